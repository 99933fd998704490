package task

import (
	"fmt"
	"slices"

	"github.com/gossiplab/gossiplab/internal/sim/knowledge"
)

// singleItemProgress is the Progress of a task that spreads a single item, such as a broadcast's message or an
// election's smallest number. A node either has the item or does not.
type singleItemProgress struct {
	*Run
	steps  int
	name   string
	spread knowledge.Spread
}

func (p *singleItemProgress) has(v int32, step int) bool {
	return p.spread.Step[v] != knowledge.Unreached && int(p.spread.Step[v]) <= step
}

func (p *singleItemProgress) Survey(sample Sample) Survey {
	healthy := p.Failures.HealthyNodes()
	survey := Survey{Known: make([]float64, p.steps+1), Needed: float64(max(1, len(healthy)-1))}
	for _, v := range healthy {
		if step := p.spread.Step[v]; step != knowledge.Unreached {
			survey.Known[step]++
		}
	}
	informed, sent := 0.0, 0.0
	for step := range survey.Known {
		informed += survey.Known[step]
		survey.Known[step] = informed / float64(max(1, len(healthy)))
		if step > 0 {
			sent += float64(p.Steps[step-1].Packets()) / survey.Needed
		}
		levels := make([]Level, len(sample.cellsAt(step)))
		for i, v := range sample.cellsAt(step) {
			if p.has(v, step) {
				levels[i] = Full
			}
		}
		survey.Levels, survey.Sent = append(survey.Levels, levels), append(survey.Sent, sent)
		survey.Learned = append(survey.Learned, survey.Known[step]-survey.Known[0])
	}
	return survey
}

func (p *singleItemProgress) Contents(cells [][]int32) ([][]uint32, int) {
	masks := make([][]uint32, len(cells))
	for step, nodes := range cells {
		masks[step] = make([]uint32, len(nodes))
		for i, v := range nodes {
			if p.has(v, step) {
				masks[step][i] = 1
			}
		}
	}
	return masks, 1
}

// Matrix draws the item as one column of full width.
func (p *singleItemProgress) Matrix(nodes []int32, bin int, frames Frames) Matrix {
	size := (len(nodes) + bin - 1) / bin
	held := make([]uint32, frames.Count()*size*size)
	for i, v := range nodes {
		if !p.has(v, p.steps) || !p.Failures.Healthy(v) {
			continue
		}
		for frame := int(frames[p.spread.Step[v]]); frame < frames.Count(); frame++ {
			held[(frame*size+i/bin)*size]++
		}
	}
	for i := range held {
		held[i] = held[i-i%size]
	}
	return Matrix{Held: held, Items: slices.Repeat([]float64{1}, size), Columns: p.name}
}

func (p *singleItemProgress) Follow(int32) (knowledge.Spread, bool) { return p.spread, false }

func (p *singleItemProgress) Describe(node int32, step int, _ func([]int32) string) string {
	if p.has(node, step) {
		return fmt.Sprint(p.name, ", since step ", p.spread.Step[node])
	}
	return "not yet " + p.name
}
