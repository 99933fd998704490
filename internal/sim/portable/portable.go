// Package portable holds the floating-point functions that decide a run.
//
// The math package uses assembly on some processors, and compilers may fuse a
// multiplication with an addition, so last bits differ between platforms. Here
// every product is rounded by an explicit float64 conversion, which forbids fusing.
package portable

import "math"

// Log2 returns the base-2 logarithm of x > 0. It is exact for powers of two.
func Log2(x float64) float64 {
	mantissa, exponent := math.Frexp(x)
	if mantissa < math.Sqrt2/2 {
		mantissa, exponent = 2*mantissa, exponent-1
	}
	return float64(exponent) + float64(twiceAtanh((mantissa-1)/(mantissa+1))*math.Log2E)
}

// Ln returns the natural logarithm of x > 0.
func Ln(x float64) float64 { return float64(Log2(x) * math.Ln2) }

// LnOneMinus returns ln(1 − p) for 0 ≤ p < 1, without losing digits when p is tiny.
func LnOneMinus(p float64) float64 {
	if p < 0.25 {
		return twiceAtanh(-p / (2 - p))
	}
	return Ln(1 - p)
}

// twiceAtanh returns ln((1+s)/(1−s)) by its series, to full precision for |s| < 0.18.
func twiceAtanh(s float64) float64 {
	square, sum := float64(s*s), 0.0
	for _, coefficient := range [...]float64{1. / 23, 1. / 21, 1. / 19, 1. / 17, 1. / 15, 1. / 13, 1. / 11, 1. / 9, 1. / 7, 1. / 5, 1. / 3, 1} {
		sum = float64(sum*square) + coefficient
	}
	return float64(2 * s * sum)
}

// slack absorbs rounding errors, so that a product such as 6 × 0.1 × 10 counts as the whole number that it is on
// paper.
const slack = 1e-9

// Ceil rounds up, unless x is above a whole number only by a rounding error.
func Ceil(x float64) float64 { return math.Ceil(float64(x) - slack) }

// Floor rounds down, unless x is below a whole number only by a rounding error.
func Floor(x float64) float64 { return math.Floor(float64(x) + slack) }
