package task

// Totals returns the sum of all sums and of all weights, at the start and after each step.
func (r *Run) Totals(steps int) (totals [][2]float64) {
	r.massesAfter(steps, func(_ int, m *masses) {
		var total [2]float64
		for _, own := range m.of {
			sum, weight := own.unscaled()
			total[0], total[1] = total[0]+sum, total[1]+weight
		}
		totals = append(totals, total)
	})
	return totals
}
