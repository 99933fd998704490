package graphfile

import (
	"cmp"
	"strconv"
	"strings"
)

// plainNumber reads digits that are the one usual spelling of an int64: no
// sign and no leading zero.
func plainNumber[T string | []byte](s T) (value int64, ok bool) {
	if len(s) == 0 || len(s) > 18 || s[0] == '0' && len(s) > 1 {
		return 0, false
	}
	for i := range len(s) {
		digit := s[i] - '0'
		if digit > 9 {
			return 0, false
		}
		value = value*10 + int64(digit)
	}
	return value, true
}

func isDigit(b byte) bool { return '0' <= b && b <= '9' }

func isDigits(s string) bool {
	for i := range len(s) {
		if !isDigit(s[i]) {
			return false
		}
	}
	return s != ""
}

// startsLikeNumber also accepts dates, times, percentages and decimal commas.
func startsLikeNumber[T string | []byte](s T) bool {
	for i := range min(len(s), 3) {
		if b := s[i]; b != '-' && b != '+' && b != '.' {
			return isDigit(b)
		}
	}
	return false
}

func isNumber(s string) bool {
	if !startsLikeNumber(s) {
		return false
	}
	_, err := strconv.ParseFloat(s, 64)
	return err == nil
}

// isZero accepts any spelling, Fortran's 0.0D+00 too.
func isZero[T string | []byte](s T) bool {
	for i := range len(s) {
		switch s[i] {
		case '0', '.', '-', '+':
		case 'e', 'E', 'd', 'D':
			return startsLikeNumber(s)
		default:
			return false
		}
	}
	return startsLikeNumber(s)
}

// wholeNumber is an integer of any size, however it was spelled.
type wholeNumber struct {
	digits   string // without leading zeros, so empty for 0
	negative bool
	padded   bool // 007
	rounded  bool // 1.23457E+11, whose last digits are not in the file
}

func parseWhole(s string) (n wholeNumber, ok bool) {
	if n.negative = strings.HasPrefix(s, "-"); n.negative || strings.HasPrefix(s, "+") {
		s = s[1:]
	}
	if isDigits(s) {
		n.padded = len(s) > 1 && s[0] == '0'
	} else if s, n.rounded, ok = expandDecimal(s); !ok {
		return n, false
	}
	n.digits = strings.TrimLeft(s, "0")
	n.negative = n.negative && n.digits != ""
	return n, true
}

// expandDecimal turns 1.0 or 1.20e+01 into digits without going through a
// float, which would merge large ids.
func expandDecimal(s string) (digits string, rounded, ok bool) {
	const largestExponent = 40
	exponent := 0
	if at := strings.IndexAny(s, "eE"); at >= 0 {
		var err error
		if exponent, err = strconv.Atoi(s[at+1:]); err != nil || exponent < 0 || exponent > largestExponent {
			return "", false, false
		}
		s = s[:at]
	}
	whole, fraction, _ := strings.Cut(s, ".")
	if !isDigits(whole) || fraction != "" && !isDigits(fraction) {
		return "", false, false
	}
	if missing := exponent - len(fraction); missing > 0 {
		return whole + fraction + strings.Repeat("0", missing), fraction != "", true
	}
	return whole + fraction[:exponent], false, strings.Trim(fraction[exponent:], "0") == ""
}

func (n wholeNumber) compare(other wholeNumber) int {
	bySize := cmp.Or(cmp.Compare(len(n.digits), len(other.digits)), strings.Compare(n.digits, other.digits))
	switch {
	case n.negative && other.negative:
		return -bySize
	case n.negative:
		return -1
	case other.negative:
		return 1
	}
	return bySize
}

// sortKey orders as compare does, but ties for negative and very large numbers.
func (n wholeNumber) sortKey() int64 {
	if n.negative {
		return -1
	}
	if value, ok := plainNumber(n.digits); ok || n.digits == "" {
		return value
	}
	return 1e18
}
