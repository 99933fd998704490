package setting

import (
	"cmp"
	"math"
	"slices"
	"strconv"
	"strings"

	"github.com/gossiplab/gossiplab/internal/sim/words"
)

// This file parses lists and ranges of values, such as 100,200 or 256..65536:x2.

// maxListLength bounds what one setting's ranges may expand to.
const maxListLength = 1_000_000

// ParseList reads values and ranges separated by commas. Repeats are dropped.
func (s *Setting) ParseList(text string) ([]Value, error) {
	items := strings.Split(text, ",")
	if err := s.checkThousands(text, items); err != nil {
		return nil, err
	}
	var list []Value
	for _, item := range items {
		values, err := s.parseItem(strings.TrimSpace(item))
		if err != nil {
			return nil, err
		}
		list = append(list, values...)
		if len(list) > maxListLength {
			return nil, s.tooLongError()
		}
	}
	seen := make(map[Value]bool, len(list))
	return slices.DeleteFunc(list, func(v Value) bool {
		repeat := seen[v]
		seen[v] = true
		return repeat
	}), nil
}

// checkThousands refuses 10,000, which as a list would silently mean 10 and 0.
func (s *Setting) checkThousands(text string, items []string) error {
	for i := 1; i < len(items) && s.Numbers != nil; i++ {
		pair := strings.TrimSpace(items[i-1]) + "," + items[i]
		_, err := s.Parse(strings.TrimSpace(items[i-1]))
		if IsGrouped(pair, ",") && (items[i][0] == '0' || err != nil) {
			hint := "write numbers without them, such as 10000 or 10k"
			if IsGrouped(strings.TrimSpace(text), ",") {
				hint = "for one number, write " + strings.ReplaceAll(strings.TrimSpace(text), ",", "")
			}
			return Refuse(s.Name, "in %s the commas separate a list; %s", words.Quote(text), hint)
		}
	}
	return nil
}

// parseItem reads one value or a range: 1..5, 0..4000:500 or 256..65536:x2.
func (s *Setting) parseItem(text string) ([]Value, error) {
	fromText, rest, isRange := strings.Cut(text, "..")
	if !isRange || s.Numbers == nil {
		value, err := s.Parse(text)
		return []Value{value}, err
	}
	if s.isPercentage(text) {
		return s.percentRange(text)
	}
	toText, strideText, hasStride := strings.Cut(rest, ":")
	if !hasStride {
		strideText = "1"
	}
	strideText, multiplies := strings.CutPrefix(strideText, "x")
	if err := cmp.Or(s.checkAmbiguousPoint(fromText), s.checkAmbiguousPoint(toText)); err != nil {
		return nil, err
	}
	if err := s.checkAmbiguousPoint(strideText); err != nil && !multiplies {
		return nil, err
	}
	from, fromOK := parseNumber(fromText)
	to, toOK := parseNumber(toText)
	stride, strideOK := parseNumber(strideText)
	if !fromOK || !toOK || !strideOK || from > to || stride <= 0 || multiplies && (stride <= 1 || from <= 0) {
		return nil, Refuse(
			s.Name,
			"%s is not a range; write from..to, from..to:step or from..to:xFACTOR, rising",
			words.Quote(text),
		)
	}
	if !s.allows(from) || !s.allows(to) || !multiplies && !s.Numbers.Fraction && stride != math.Trunc(stride) {
		return nil, s.refuse(text)
	}

	var values []Value
	for i, exact := 1, from; s.round(exact) <= to; i++ {
		values = append(values, Value{Number: s.round(exact)})
		if i > maxListLength {
			return nil, s.tooLongError()
		}
		if multiplies {
			exact *= stride
		} else {
			exact = from + float64(float64(i)*stride)
		}
	}
	return values, nil
}

// round rounds a point of a range, so that 0.1 + 0.2 is 0.3.
func (s *Setting) round(number float64) float64 {
	if !s.Numbers.Fraction {
		return math.Round(number)
	}
	tidied, _ := strconv.ParseFloat(strconv.FormatFloat(number, 'g', 12, 64), 64)
	return tidied
}

func (s *Setting) tooLongError() error {
	return Refuse(s.Name, "the list is too long; use at most %s values", words.Count(maxListLength))
}

// NormalizeTyped turns what someone typed into a field into a list. There, unlike in a flag
// or a URL, 10,000 is one number, and a list needs a space: 100, 200.
func NormalizeTyped(text string) string {
	items := strings.Split(text, ", ")
	for i, item := range items {
		items[i] = strings.TrimSpace(item)
		if IsGrouped(items[i], ",") {
			items[i] = strings.ReplaceAll(items[i], ",", "")
		} else if strings.ReplaceAll(item, " ", "") == "log²n" { // as the degree field shows it
			items[i] = Auto
		}
	}
	return strings.Join(items, ", ")
}

// Format formats a list in the form that ParseList reads.
func Format(list []Value) string {
	texts := make([]string, len(list))
	for i, value := range list {
		texts[i] = value.String()
	}
	return strings.Join(texts, ",")
}
