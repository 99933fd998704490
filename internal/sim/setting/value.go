package setting

import (
	"math"
	"slices"
	"strconv"
	"strings"

	"github.com/gossiplab/gossiplab/internal/sim/protocol"
	"github.com/gossiplab/gossiplab/internal/sim/words"
)

// Value is a word or, where Word is empty, a number. A share of the nodes has both, as in 5% and 0.05.
type Value struct {
	Word   string
	Number float64
	// script is set only in the setting script, where Word is the script's fingerprint.
	script *protocol.Algorithm
}

// String returns the canonical spelling of the value, which links and records use.
func (v Value) String() string {
	if v.Word != "" {
		return v.Word
	}
	return strconv.FormatFloat(v.Number, 'f', -1, 64)
}

// Allowed describes the values of the setting, as the end of a sentence.
func (s *Setting) Allowed() string {
	options := slices.Clone(s.Words)
	if s.Text != nil {
		options = append(options, s.Text.Allowed)
	}
	if r := s.Numbers; r != nil {
		kind := "a whole number"
		if r.Fraction {
			kind = "a number"
		}
		to := " to "
		if r.Below {
			to = " to below "
		}
		options = append(options, kind+" from "+Value{Number: r.Min}.String()+to+words.Count(r.Max))
	}
	if s.Name == Failures {
		options = append(options, "a share from 0% to 100%")
	}
	return words.List(options, "or")
}

// TakesText reports whether the setting is an algorithm's option with a grammar of its own, such as a list of calls.
// Such an option has no field on the page and none in records.
func (s *Setting) TakesText() bool { return s.Option != nil && s.Option.Text != nil }

func (s *Setting) refuse(text string) error {
	return Refuse(s.Name, "%s is not allowed; use %s", words.Quote(text), s.Allowed())
}

// Parse reads one value.
func (s *Setting) Parse(text string) (Value, error) {
	if word := strings.ToLower(text); slices.Contains(s.Words, word) {
		return Value{Word: word}, nil
	}
	if s.Text != nil {
		if tidied, ok := s.Text.Normalize(text); ok {
			return Value{Word: tidied}, nil
		}
		if s.Text.Fault != nil {
			return Value{}, Refuse(s.Name, "%s", s.Text.Fault(text))
		}
	}
	if s.isPercentage(text) {
		percent, err := percentages.Parse(withoutPercent(text))
		if value, ok := s.fromPercent(percent); ok && err == nil {
			return value, nil
		}
		return Value{}, s.refuse(text)
	}
	if err := s.checkAmbiguousPoint(text); err != nil {
		return Value{}, err
	}
	if number, ok := parseNumber(text); ok && s.allows(number) {
		return Value{Number: number}, nil
	}
	return Value{}, s.refuse(text)
}

// checkAmbiguousPoint refuses a count such as 10.000, which is ten thousand in much of the world and ten elsewhere.
func (s *Setting) checkAmbiguousPoint(text string) error {
	if s.Numbers == nil || s.Numbers.Fraction || !IsGrouped(text, ".") {
		return nil
	}
	return Refuse(
		s.Name,
		"%s is ambiguous, since a point may mark thousands or decimals; write it without one, as in %s",
		words.Quote(text),
		strings.ReplaceAll(text, ".", ""),
	)
}

func (s *Setting) allows(number float64) bool {
	r := s.Numbers
	return r != nil && r.Min <= number && (number < r.Max || number == r.Max && !r.Below) &&
		(r.Fraction || number == math.Trunc(number))
}

// parseNumber reads 10000, 1e4, 10k, 0.01M, 10_000, 10 000 and 10^4.
func parseNumber(text string) (float64, bool) {
	if base, exponent, isPower := strings.Cut(text, "^"); isPower {
		return parsePower(base, exponent)
	}
	for _, separator := range []string{" ", "\u00a0", "\u2009", "\u202f", "_", "'", "’"} {
		if IsGrouped(text, separator) {
			text = strings.ReplaceAll(text, separator, "")
		}
	}
	for suffix, exponent := range map[string]string{"k": "e3", "m": "e6"} {
		if number, found := strings.CutSuffix(strings.ToLower(text), suffix); found {
			text = strings.TrimSpace(number) + exponent
		}
	}
	if strings.Trim(text, "0123456789.eE+-") != "" {
		return 0, false
	}
	number, err := strconv.ParseFloat(text, 64)
	if number == 0 {
		number = 0 // and not −0
	}
	return number, err == nil
}

// parsePower multiplies whole numbers, which is exact on every platform.
func parsePower(baseText, exponentText string) (float64, bool) {
	base, baseErr := strconv.ParseUint(baseText, 10, 32)
	exponent, exponentErr := strconv.ParseUint(exponentText, 10, 6)
	power := 1.0
	for range exponent {
		power *= float64(base)
	}
	return power, baseErr == nil && exponentErr == nil
}

// IsGrouped reports whether text is a whole number in groups of three digits.
func IsGrouped(text, separator string) bool {
	groups := strings.Split(text, separator)
	for i, group := range groups {
		if strings.Trim(group, "0123456789") != "" || group == "" || len(group) > 3 || i > 0 && len(group) < 3 {
			return false
		}
	}
	return len(groups) > 1 && groups[0][0] != '0'
}
