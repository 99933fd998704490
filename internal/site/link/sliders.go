package link

import (
	"slices"
	"strconv"
	"strings"

	"github.com/gossiplab/gossiplab/internal/sim/protocol"
	"github.com/gossiplab/gossiplab/internal/sim/run"
	"github.com/gossiplab/gossiplab/internal/sim/setting"
)

// Stops returns the values that a setting's slider steps through. They are round numbers, such as a person would
// type. It returns nil for a setting that takes no number.
func Stops(s *setting.Setting) (stops []string) {
	if s.Numbers == nil {
		return nil
	}
	candidates := slices.Concat(upTo(16), roundNumbers(10, 1000))
	switch {
	case s.Name == setting.N:
		candidates = roundNumbers(4, run.Browser.Nodes)
	case s.Name == setting.Degree:
		return roundNumbers(1, run.Browser.Nodes)
	case s.Option == protocol.SwimSuspicion:
		candidates = upTo(12)
	case s.Option == protocol.HeartbeatTimeout:
		candidates = slices.Concat(upTo(24), roundNumbers(30, 100))
	case s.Name == setting.Seed:
		candidates = upTo(SeedsPerPane)[1:]
	case s.Name == setting.Failures:
		candidates = strings.Fields("0 1% 2% 3% 5% 7% 10% 15% 20% 30% 40% 50% 60% 70% 80% 90%")
	case s.Numbers.Max <= 1 && s.Numbers.Min > 0:
		candidates = nil
		for zeros := 11; zeros >= 0; zeros-- {
			candidates = append(candidates, "0."+strings.Repeat("0", zeros)+"1")
		}
	case s.Numbers.Max <= 1:
		candidates = strings.Fields("0 0.01 0.02 0.05 0.1 0.15 0.2 0.3 0.4 0.5 0.6 0.7 0.8 0.9 1")
	}
	for _, text := range slices.Concat(candidates, s.Words) {
		if _, err := s.Parse(text); err == nil && !slices.Contains(stops, text) {
			stops = append(stops, text)
		}
	}
	return stops
}

// upTo returns the whole numbers from 0 to highest.
func upTo(highest int) (numbers []string) {
	for number := range highest + 1 {
		numbers = append(numbers, strconv.Itoa(number))
	}
	return numbers
}

// roundNumbers returns the whole numbers in a range that are 1, 1.5, 2, 3, 4, 5 or 7 times a power of ten.
func roundNumbers(lowest, highest int) (numbers []string) {
	for power := 1; power <= highest; power *= 10 {
		for _, tenths := range []int{10, 15, 20, 30, 40, 50, 70} {
			if number := tenths * power / 10; tenths*power%10 == 0 && lowest <= number && number <= highest {
				numbers = append(numbers, strconv.Itoa(number))
			}
		}
	}
	return numbers
}
