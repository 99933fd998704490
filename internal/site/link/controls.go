package link

import (
	"math"
	"slices"
	"strconv"
	"strings"

	"github.com/gossiplab/gossiplab/internal/sim/graph"
	"github.com/gossiplab/gossiplab/internal/sim/run"
	"github.com/gossiplab/gossiplab/internal/sim/setting"
	"github.com/gossiplab/gossiplab/internal/sim/words"
)

// This file reads the parameter controls. It lists names, and a slider's name may have bounds, as in n:4..32.

// controlNames lists what a figure can have a control for.
func controlNames() []string {
	names := []string{"none", "view"}
	for _, s := range setting.Table {
		names = append(names, s.Name)
	}
	return names
}

// slider is the control of a number, with the lowest and the highest value that it may reach.
type slider struct {
	*setting.Setting
	low, high float64
}

// checkControls returns a list of controls in its canonical spelling. s is the parameter controls.
func checkControls(s *setting.Setting, text string) (string, error) {
	var names []string
	bounds := map[string]string{}
	for item := range strings.SplitSeq(text, ",") {
		name, own, isBounded := strings.Cut(strings.TrimSpace(item), ":")
		if names = append(names, name); !isBounded {
			continue
		}
		bounded, err := parseSlider(name, own)
		if err != nil {
			return "", err
		}
		bounds[name] = ":" + formatNumber(bounded.low) + ".." + formatNumber(bounded.high)
	}
	list, err := s.ParseList(strings.Join(names, ","))
	if err != nil {
		return "", err
	}
	names = names[:0]
	for _, value := range list {
		names = append(names, value.Word+bounds[value.Word])
	}
	return strings.Join(names, ","), nil
}

func formatNumber(number float64) string { return strconv.FormatFloat(number, 'f', -1, 64) }

func parseSlider(name, bounds string) (slider, error) {
	s := setting.Named(name)
	if s == nil || s.Numbers == nil {
		return slider{}, setting.Refuse("controls", "%s has no slider, so it takes no bounds", words.Quote(name))
	}
	from, to, _ := strings.Cut(bounds, "..")
	low, lowErr := strconv.ParseFloat(from, 64)
	high, highErr := strconv.ParseFloat(to, 64)
	if lowErr != nil || highErr != nil || !(0 <= low && low < high && high <= setting.MaxSeed) {
		return slider{}, setting.Refuse(
			"controls",
			"the bounds %s are not allowed; write the lower number and then the higher, as in n:4..32",
			words.Quote(bounds),
		)
	}
	return slider{s, low, high}, nil
}

// slidersIn returns the sliders of a list of controls that has passed checkControls.
func slidersIn(controls string) (sliders []slider) {
	for item := range strings.SplitSeq(controls, ",") {
		name, bounds, isBounded := strings.Cut(item, ":")
		if isBounded {
			bounded, _ := parseSlider(name, bounds) // It has been checked.
			sliders = append(sliders, bounded)
		} else if s := setting.Named(name); s != nil && s.Numbers != nil {
			sliders = append(sliders, slider{s, 0, math.Inf(1)})
		}
	}
	return sliders
}

// number returns the number that a value stands for, in a run on n nodes. It is NaN for a word that has none.
func (s slider) number(v setting.Value, n float64) float64 {
	switch {
	case v.Word == "":
		return v.Number
	case s.Name == setting.Degree && v.Word == setting.Auto:
		return math.Pow(math.Log2(n), 2)
	case s.Name == setting.Degree && v.Word == graph.Complete:
		return n
	case strings.HasSuffix(v.Word, "%"):
		percent, _ := strconv.ParseFloat(strings.TrimSuffix(v.Word, "%"), 64) // The setting has parsed it.
		return percent * n / 100
	}
	return math.NaN()
}

// reaches reports whether a value is within the bounds. A bounded slider has no words such as auto.
func (s slider) reaches(v setting.Value, n float64) bool {
	number := s.number(v, n)
	return math.IsInf(s.high, 1) || s.low <= number && number <= s.high
}

// checkBounds refuses bounds that leave a slider nowhere to go.
func checkBounds(controls string, panes setting.Sweep) error {
	n := float64(panes.At(0).Int(setting.N))
	for _, s := range slidersIn(controls) {
		stops, _ := s.ParseList(strings.Join(Stops(s.Setting), ",")) // A stop is always allowed.
		if len(slices.DeleteFunc(stops, func(v setting.Value) bool { return !s.reaches(v, n) })) < 2 {
			return setting.Refuse(
				"controls",
				"the slider of %s stops at round numbers, and fewer than two of them are from %s to %s; widen the bounds",
				s.Name,
				formatNumber(s.low),
				formatNumber(s.high),
			)
		}
	}
	return nil
}

// usable keeps the values that the slider reaches, and at which every pane can run.
func (s slider) usable(values []setting.Value, panes setting.Sweep, userGraph *graph.UserGraph) []setting.Value {
	n := float64(panes.At(0).Int(setting.N))
	return slices.DeleteFunc(values, func(v setting.Value) bool {
		for pane := range panes.Len() {
			config := panes.At(pane)
			config[slices.Index(setting.Table, s.Setting)] = v
			if _, err := run.NewJob(config, userGraph, run.Browser); err != nil {
				return true
			}
		}
		return !s.reaches(v, n)
	})
}

// maxFigureNodes is where a figure's slider for n ends.
const maxFigureNodes = 10_000

// SliderValues returns the values that each slider of a checked link can take, by the name of its setting.
func SliderValues(params map[string]string, panes setting.Sweep) map[string][]string {
	all := map[string][]string{}
	n := float64(panes.At(0).Int(setting.N))
	for _, s := range slidersIn(params["controls"]) {
		stops := Stops(s.Setting)
		if s.Name == setting.Degree {
			stops = append(stops, setting.Auto, graph.Complete)
		}
		values, _ := s.ParseList(strings.Join(stops, ",")) // A stop is always allowed.
		for _, v := range s.usable(values, panes, nil) {
			isTooLarge := s.Name == setting.N && v.Number > max(n, maxFigureNodes)
			isPoorDegree := s.Name == setting.Degree && v.Word == "" && (v.Number < 3 || v.Number >= n-1)
			if !isTooLarge && !isPoorDegree {
				all[s.Name] = append(all[s.Name], v.String())
			}
		}
	}
	if trend, _ := CheckFigure(params, panes, nil); trend != nil { // The link has been checked.
		all[trend.Setting] = trend.Values
	}
	return all
}
