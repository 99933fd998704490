package core

import (
	"bytes"
	"cmp"
	"math"
	"strconv"
	"strings"
)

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
