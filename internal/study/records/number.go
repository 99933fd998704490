package records

import (
	"math"
	"strconv"
	"strings"
)

// number is a value as a spreadsheet shows it, which may be rounded.
type number struct {
	value float64
	// unit is the place value of the last digit shown: 0.01 for 1.25.
	unit float64
}

// parseNumber reads 1234.5, 1,234.5, 1 234.5 and 1.2345E+03. If decimalMark is a comma, it reads the same forms
// with a decimal comma.
func parseNumber(text, decimalMark string) (number, bool) {
	mantissa, power, scientific := strings.Cut(strings.ToLower(strings.TrimPrefix(text, "+")), "e")
	if !scientific {
		power = "0"
	}
	exponent, err := strconv.ParseInt(power, 10, 8)
	grouped, fraction, _ := strings.Cut(mantissa, decimalMark)
	digits := stripThousands(grouped)
	if err != nil || digits+fraction == "" || strings.Trim(digits+fraction, "0123456789") != "" {
		return number{}, false
	}
	value, err := strconv.ParseFloat(digits+"."+fraction+"e"+power, 64)
	return number{value, math.Pow10(int(exponent) - len(fraction))}, err == nil
}

// stripThousands removes thousands separators, and leaves text alone if they are misplaced.
func stripThousands(text string) string {
	for _, separator := range []string{",", ".", " ", "\u00a0", "\u2009", "\u202f", "'", "’"} {
		if !strings.Contains(text, separator) {
			continue
		}
		groups := strings.Split(text, separator)
		for i, group := range groups {
			shortest := 2 // as in India's 10,00,000
			switch i {
			case 0:
				shortest = 1
			case len(groups) - 1:
				shortest = 3
			}
			if len(group) < shortest || len(group) > 3 || text[0] == '0' {
				return text
			}
		}
		return strings.Join(groups, "")
	}
	return text
}

// roundsFrom reports whether rounding exact could give n. Spreadsheets keep 15 digits, however many they show.
func (n number) roundsFrom(exact float64) bool {
	return math.Abs(n.value-exact) <= n.unit/2+1e-14*exact
}

// boolWords has the words for true and false in the languages of common spreadsheets.
var boolWords = [][2]string{
	{"true", "false"}, {"1", "0"}, {"yes", "no"}, {"wahr", "falsch"}, {"vrai", "faux"}, {"waar", "onwaar"},
	{"verdadero", "falso"}, {"verdadeiro", "falso"}, {"vero", "falso"}, {"sant", "falskt"}, {"sand", "falsk"},
	{"sann", "usann"}, {"tosi", "epätosi"}, {"prawda", "fałsz"}, {"pravda", "nepravda"}, {"igaz", "hamis"},
	{"doğru", "yanliş"}, {"истина", "ложь"},
}

func parseBool(text string) (value, ok bool) {
	for _, pair := range boolWords {
		for i, word := range pair {
			if strings.EqualFold(text, word) {
				return i == 0, true
			}
		}
	}
	return false, false
}
