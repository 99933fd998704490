package task

import (
	"fmt"
	"math"
)

// averageProgress is the Progress of averaging: how far each node's estimate is from the mean. Shares of a
// node's value travel along the same calls as its message would, so the other views reuse gossipProgress.
type averageProgress struct {
	gossipProgress
	// cached has the mass of cachedNode after each step, for repeated calls of Holds.
	cached     []mass
	cachedNode int32
}

func (p *averageProgress) Survey(sample Sample) Survey {
	a, healthy := p.Averaging, p.Failures.HealthyNodes()
	survey, sent := Survey{IsSigned: true, Needed: float64(max(1, len(healthy)-1))}, 0.0
	p.massesAfter(p.steps, func(step int, m *masses) {
		levels, values := make([]Level, len(sample.cellsAt(step))), []float64(nil)
		for i, v := range sample.cellsAt(step) {
			levels[i] = a.levelOf(m.of[v].estimate())
			if sample.WithValues {
				values = append(values, m.of[v].estimate())
			}
		}
		off := 0
		for _, v := range healthy {
			if math.Abs(m.of[v].estimate()-a.mean)/a.valueRange > a.tolerance {
				off++
			}
		}
		if step > 0 {
			sent += float64(p.Steps[step-1].Packets()) / survey.Needed
		}
		all := m.spanOf(healthy)
		survey.Levels = append(survey.Levels, levels)
		survey.Values = append(survey.Values, values)
		survey.Sent = append(survey.Sent, sent)
		survey.Known = append(survey.Known, 1-float64(off)/float64(max(1, len(healthy))))
		survey.Error, survey.Gap = append(survey.Error, a.errorOf(all)), append(survey.Gap, all.width()/a.valueRange)
		gain := max(survey.Error[0], a.tolerance) / max(survey.Error[step], a.tolerance)
		survey.Learned = append(survey.Learned, math.Log10(gain))
	})
	return survey
}

// levelOf returns Full for an estimate within the tolerance. Other levels differ from Even by the logarithm of
// the error, so that colours keep fading until the end of the run.
func (a *Averaging) levelOf(estimate float64) Level {
	off := (estimate - a.mean) / a.valueRange
	if math.Abs(off) <= a.tolerance {
		return Full
	}
	far := min(1, math.Log(math.Abs(off)/a.tolerance)/math.Log(max(2, 0.5/a.tolerance)))
	return Level(math.Round(float64(Even) + math.Copysign(float64(Even)*far, off)))
}

func (p *averageProgress) Contents(cells [][]int32) ([][]uint32, int) {
	masks := make([][]uint32, len(cells))
	for step := range cells {
		masks[step] = make([]uint32, len(cells[step]))
	}
	return masks, 1
}

func (p *averageProgress) Matrix(nodes []int32, bin int, frames Frames) Matrix {
	matrix := p.gossipProgress.Matrix(nodes, bin, frames)
	matrix.Columns = "values"
	return matrix
}

func (p *averageProgress) Describe(node int32, step int, _ func([]int32) string) string {
	if p.cached == nil || p.cachedNode != node {
		p.cached, p.cachedNode = nil, node
		p.massesAfter(p.steps, func(_ int, m *masses) { p.cached = append(p.cached, m.of[node]) })
	}
	sum, weight := p.cached[step].unscaled()
	return fmt.Sprintf("sum %.4g / weight %.4g = estimate %.8g; the true mean is %.8g",
		sum, weight, p.cached[step].estimate(), p.Averaging.mean)
}
