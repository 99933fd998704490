// This file recognises numbers in the many ways that files spell them, as node names and as entries of a matrix.

package core

import (
	"bytes"
	"cmp"
	"math"
	"strconv"
	"strings"
)

// PlainNumber reads digits that are the one usual spelling of an int64: no
// sign and no leading zero.
func PlainNumber[T string | []byte](s T) (value int64, ok bool) {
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

// IsDigit reports whether b is an ASCII digit.
func IsDigit(b byte) bool { return '0' <= b && b <= '9' }

// IsDigits reports whether s consists of one or more ASCII digits.
func IsDigits(s string) bool {
	return s != "" && !strings.ContainsFunc(s, func(c rune) bool { return c < '0' || c > '9' })
}

// StartsLikeNumber is a loose test for a number. It also accepts dates, times, percentages and decimal commas.
func StartsLikeNumber[T string | []byte](s T) bool {
	for i := range min(len(s), 3) {
		if b := s[i]; b != '-' && b != '+' && b != '.' {
			return IsDigit(b)
		}
	}
	return false
}

// IsNumber reports whether s is a finite decimal number.
func IsNumber(s string) bool {
	if !StartsLikeNumber(s) {
		return false
	}
	_, err := strconv.ParseFloat(s, 64)
	return err == nil
}

// WholeNumber is an integer of any size, however it was spelled.
type WholeNumber struct {
	Digits   string // without leading zeros, so empty for 0
	Negative bool
	paddedTo int  // 3 for 007, and 0 for 7
	rounded  bool // 1.23457E+11, whose last digits are not in the file
}

// ParseWhole reads 12, +12, 012, 12.0 and 1.2e1.
func ParseWhole(s string) (n WholeNumber, ok bool) {
	length := len(s)
	n.Negative = strings.HasPrefix(s, "-")
	if n.Negative || strings.HasPrefix(s, "+") {
		s = s[1:]
	}
	if !IsDigits(s) {
		s, n.rounded, ok = expandDecimal(s)
		if !ok {
			return n, false
		}
	} else if len(s) > 1 && s[0] == '0' {
		n.paddedTo = length
	}
	n.Digits = strings.TrimLeft(s, "0")
	n.Negative = n.Negative && n.Digits != ""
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
	if !IsDigits(whole) || fraction != "" && !IsDigits(fraction) {
		return "", false, false
	}
	if missing := exponent - len(fraction); missing > 0 {
		return whole + fraction + strings.Repeat("0", missing), fraction != "", true
	}
	return whole + fraction[:exponent], false, strings.Trim(fraction[exponent:], "0") == ""
}

// compare orders two numbers that have the same sortKey, and so the same sign.
func (n WholeNumber) compare(other WholeNumber) int {
	if n.Negative {
		n, other = other, n
	}
	return cmp.Or(cmp.Compare(len(n.Digits), len(other.Digits)), strings.Compare(n.Digits, other.Digits))
}

// sortKey returns a key that orders by value, except that all negative numbers tie, as do all very large ones.
func (n WholeNumber) sortKey() int64 {
	if n.Negative {
		return -1
	}
	if value, ok := PlainNumber(n.Digits); ok || n.Digits == "" {
		return value
	}
	return 1e18
}

// MatrixValue reads an entry: a number, also with a decimal comma, or true or false.
func MatrixValue(cell []byte) (value float64, ok bool) {
	switch {
	case len(cell) == 1:
		return float64(cell[0] - '0'), IsDigit(cell[0])
	case StartsLikeNumber(cell):
		value, err := strconv.ParseFloat(strings.Replace(string(cell), ",", ".", 1), 64)
		return value, err == nil
	case bytes.EqualFold(cell, []byte("true")):
		return 1, true
	}
	return 0, bytes.EqualFold(cell, []byte("false"))
}

// SymmetrySum tests a matrix for symmetry without storing it. An entry adds its hash above the diagonal and subtracts
// it below, so the sum of a symmetric matrix is 0.
type SymmetrySum uint64

// Add takes the entry in row i and column j.
func (m *SymmetrySum) Add(i, j int, value float64) {
	hash := (uint64(min(i, j))<<32 | uint64(max(i, j))) * 0x9e3779b97f4a7c15
	hash = (hash ^ hash>>29 ^ math.Float64bits(value)) * 0xbf58476d1ce4e5b9
	hash = (hash ^ hash>>32) * 0x94d049bb133111eb
	*m += SymmetrySum(hash^hash>>31) * SymmetrySum(cmp.Compare(i, j))
}

// Numbered returns n names that count up from first.
func Numbered(first, n int) []string {
	names := make([]string, n)
	for i := range names {
		names[i] = strconv.Itoa(first + i)
	}
	return names
}
