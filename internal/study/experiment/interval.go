package experiment

import "math"

// z is the 97.5% quantile of the normal distribution.
const z = 1.959963984540054

func average(values []float64) float64 {
	sum := 0.0
	for _, value := range values {
		sum += value
	}
	return sum / float64(len(values))
}

// studentInterval is the 95% interval for the mean of two or more values. No
// measure is negative, so it stops at zero.
func studentInterval(values []float64) (low, high float64) {
	count, centre, squares := float64(len(values)), average(values), 0.0
	for _, value := range values {
		squares += (value - centre) * (value - centre)
	}
	reach := studentQuantile(len(values)-1) * math.Sqrt(squares/(count-1)/count)
	return max(0, centre-reach), centre + reach
}

// studentQuantile is the 97.5% quantile of Student's t to four digits: a table, then
// the expansion 26.7.5 of Abramowitz and Stegun. gonum would weigh on the wasm.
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

// wilsonInterval is the 95% interval for the share of ones among zeros and ones.
func wilsonInterval(values []float64) (low, high float64) {
	count, share := float64(len(values)), average(values)
	centre := (count*share + z*z/2) / (count + z*z)
	reach := z * math.Sqrt(count*share*(1-share)+z*z/4) / (count + z*z)
	// Rounding must not move an end past the share, or outside 0 to 1.
	return min(share, max(0, centre-reach)), max(share, min(1, centre+reach))
}
