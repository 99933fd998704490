package portable

import "math"

// These functions work with twice the digits and round once. So they agree with a good C library
// in nearly every last bit, and with themselves on every platform.

// pair is a double-double number: the sum of two floats, of which low is smaller than the last bit of high.
type pair struct{ high, low float64 }

var (
	one   = pair{1, 0}
	ln2   = pair{math.Ln2, 2.3190468138462996e-17}
	ln10  = pair{math.Ln10, -2.1707562233822494e-16}
	twoPi = pair{2 * math.Pi, 2.4492935982947064e-16}
)

func (a pair) plus(b pair) pair {
	sum := a.high + b.high
	back := sum - a.high
	return normalise(sum, (a.high-(sum-back))+(b.high-back)+a.low+b.low)
}

func (a pair) times(b pair) pair {
	product := float64(a.high * b.high)
	return normalise(product, math.FMA(a.high, b.high, -product)+float64(a.high*b.low)+float64(a.low*b.high))
}

func (a pair) over(b pair) pair {
	first := a.high / b.high
	return normalise(first, a.plus(b.times(pair{-first, 0})).high/b.high)
}

// normalise returns high + low as a pair.
func normalise(high, low float64) pair {
	sum := high + low
	return pair{sum, low - (sum - high)}
}

// exp returns e^a as a mantissa and a power of two.
func exp(a pair) (sum pair, power int) {
	whole := math.Round(a.high / math.Ln2)
	a = a.plus(ln2.times(pair{-whole, 0}))
	sum = one
	for k := 20.0; k > 0; k-- {
		sum = one.plus(sum.times(a).over(pair{k, 0}))
	}
	return sum, int(whole)
}

// roundedExp returns e^a as a float.
func roundedExp(a pair) float64 {
	if math.IsNaN(a.high) || math.Abs(a.high) > 1000 {
		return math.Exp(a.high) // exactly 0, infinity or NaN on every platform
	}
	mantissa, power := exp(a)
	return math.Ldexp(mantissa.high, power)
}

// ln refines Ln by one step of Newton's method.
func ln(x float64) pair {
	guess := Ln(x)
	mantissa, power := exp(pair{-guess, 0})
	return pair{guess, 0}.plus(mantissa.times(pair{math.Ldexp(x, power), 0}).plus(pair{-1, 0}))
}

// Exp returns e to the power x.
func Exp(x float64) float64 { return roundedExp(pair{x, 0}) }

// Log10 returns the base-10 logarithm of a finite x > 0.
func Log10(x float64) float64 { return ln(x).over(ln10).high }

// Pow returns x to the power y, with the special cases of math.Pow.
func Pow(x, y float64) float64 {
	rough := math.Pow(x, y)
	if rough == 0 || x == 0 || y == 0 || y == 0.5 || math.IsNaN(rough+x+y) || math.IsInf(rough+x+y, 0) {
		return rough
	}
	return math.Copysign(roundedExp(ln(math.Abs(x)).times(pair{y, 0})), rough)
}

// sinCos reduces x to [−π, π] and sums the Taylor series.
func sinCos(x float64) (sin, cos pair) {
	a := pair{x, 0}.plus(twoPi.times(pair{-math.Round(x / twoPi.high), 0}))
	minusSquare := a.times(pair{-a.high, -a.low})
	sin, cos = one, one
	for k := 44.0; k > 0; k -= 2 {
		sin = one.plus(sin.times(minusSquare).over(pair{k * (k + 1), 0}))
		cos = one.plus(cos.times(minusSquare).over(pair{k * (k - 1), 0}))
	}
	return sin.times(a), cos
}

// Trig returns the sine, cosine and tangent of x.
func Trig(x float64) (sin, cos, tan float64) {
	s, c := sinCos(x)
	return s.high, c.high, s.over(c).high
}
