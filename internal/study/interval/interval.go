// Package interval computes means and their 95% confidence intervals.
package interval

import "math"

// z is the 97.5% quantile of the normal distribution.
const z = 1.959963984540054

// Mean returns the mean of one or more values.
func Mean(values []float64) float64 {
	sum := 0.0
	for _, value := range values {
		sum += value
	}
	return sum / float64(len(values))
}

// Student returns Student's 95% interval for the mean of two or more values. No measure is negative, so the
// interval stops at zero.
func Student(values []float64) (low, high float64) {
	centre, squares := Mean(values), 0.0
	for _, value := range values {
		squares += (value - centre) * (value - centre)
	}
	reach := Tally{len(values), centre, squares}.HalfWidth()
	return max(0, centre-reach), centre + reach
}

// Tally keeps a running mean and variance without storing the values, by Welford's method.
type Tally struct {
	Count         int
	Mean, squares float64
}

// Add takes one more value.
func (t *Tally) Add(value float64) {
	t.Count++
	gap := value - t.Mean
	t.Mean += gap / float64(t.Count)
	t.squares += gap * (value - t.Mean)
}

// HalfWidth is half the width of Student's interval for two or more values.
func (t Tally) HalfWidth() float64 {
	return studentQuantile(t.Count-1) * math.Sqrt(t.squares/float64(t.Count-1)/float64(t.Count))
}

// studentQuantile is the 97.5% quantile of Student's t to four digits: a table, then
// the expansion 26.7.5 of Abramowitz and Stegun. Using gonum would enlarge the WebAssembly.
func studentQuantile(freedom int) float64 {
	if table := [...]float64{12.7062, 4.30265, 3.18245, 2.77645, 2.57058}; freedom <= len(table) {
		return table[freedom-1]
	}
	const (
		s  = z * z
		g1 = (s + 1) / 4
		g2 = ((5*s+16)*s + 3) / 96
		g3 = (((3*s+19)*s+17)*s - 15) / 384
		g4 = ((((79*s+776)*s+1482)*s-1920)*s - 945) / 92160
	)
	f := float64(freedom)
	return z * (1 + (g1+(g2+(g3+g4/f)/f)/f)/f)
}

// Wilson is the 95% interval for the share of ones among zeros and ones.
func Wilson(values []float64) (low, high float64) {
	count, share := float64(len(values)), Mean(values)
	centre := (count*share + z*z/2) / (count + z*z)
	reach := z * math.Sqrt(count*share*(1-share)+z*z/4) / (count + z*z)
	// Rounding must not move an end past the share, or outside 0 to 1.
	return min(share, max(0, centre-reach)), max(share, min(1, centre+reach))
}
