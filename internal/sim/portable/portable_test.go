package portable

import (
	"math"
	"testing"
)

func TestLog2IsExactForPowersOfTwo(t *testing.T) {
	for exponent := -60; exponent <= 60; exponent++ {
		if got := Log2(math.Ldexp(1, exponent)); got != float64(exponent) {
			t.Errorf("Log2(2^%d) = %v", exponent, got)
		}
	}
}

func TestLogarithmsAgreeWithTheMathPackage(t *testing.T) {
	for x := 1e-15; x < 1e9; x *= 1.01 {
		if got, want := Ln(x), math.Log(x); math.Abs(got-want) > 1e-15*math.Abs(want) {
			t.Fatalf("Ln(%v) = %v, want %v", x, got, want)
		}
		if got, want := LnOneMinus(min(x, 0.99)), math.Log1p(-min(x, 0.99)); math.Abs(got-want) > 1e-15*-want {
			t.Fatalf("LnOneMinus(%v) = %v, want %v", x, got, want)
		}
	}
}
