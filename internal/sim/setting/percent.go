package setting

import (
	"strings"

	"github.com/gossiplab/gossiplab/internal/sim/portable"
	"github.com/gossiplab/gossiplab/internal/sim/words"
)

// This file lets the settings failures and loss be given as percentages.

// percentages reads the numbers before a percent sign.
var percentages = &Setting{Numbers: &Range{Max: 100, Fraction: true}}

func (s *Setting) isPercentage(text string) bool {
	return (s.Name == Failures || s.Name == Loss) && strings.Contains(text, "%")
}

// withoutPercent drops the sign from the end of each number in a value or a range.
func withoutPercent(text string) string {
	return strings.NewReplacer("%..", "..", "%:", ":").Replace(strings.TrimSpace(strings.TrimSuffix(text, "%")))
}

// fromPercent converts a percentage to a value, and reports whether it is allowed. A percentage of failed
// nodes keeps its percent sign, since it means a different count for each n.
func (s *Setting) fromPercent(percent Value) (Value, bool) {
	share := percentages.round(percent.Number / 100)
	if s.Name == Failures && share > 0 {
		return Value{Word: percent.String() + "%", Number: share}, true
	}
	return Value{Number: share}, s.allows(share)
}

// percentRange reads a range such as 0..30%:5%.
func (s *Setting) percentRange(text string) ([]Value, error) {
	values, err := percentages.parseItem(withoutPercent(text))
	if err != nil {
		return nil, Refuse(
			s.Name,
			"%s is not a range of percentages; write one such as 0%%..30%%:5%%, rising",
			words.Quote(text),
		)
	}
	for i, percent := range values {
		value, ok := s.fromPercent(percent)
		if !ok {
			return nil, s.refuse(text)
		}
		values[i] = value
	}
	return values, nil
}

// FailureCount returns how many of n nodes the setting failures marks. A share is rounded to the nearest node.
func (c Config) FailureCount(n int) int {
	if value := c.Get(Failures); value.Word != "" {
		return int(portable.Floor(float64(value.Number*float64(n)) + 0.5))
	}
	return c.Int(Failures)
}
