package filming

import (
	"slices"

	"github.com/gossiplab/gossiplab/internal/picture/film"
	"github.com/gossiplab/gossiplab/internal/sim/calls"
	"github.com/gossiplab/gossiplab/internal/sim/graph"
	"github.com/gossiplab/gossiplab/internal/sim/rng"
)

// This file makes the data of the calls view.

const (
	// maxCallRows leaves each row a few pixels when three panes share a laptop's screen.
	maxCallRows = 36
	// maxCallColumns is more than a pane can show unless it is zoomed.
	maxCallColumns = 2048
	maxPhases      = 24
)

// uniformSample returns size of the numbers below n in rising order, or all if there are no more. The sample is
// independent of any run's seed, so panes with the same n get the same one.
func uniformSample(n, size int) (sample []int32) {
	if n <= size {
		return graph.Identity(n)
	}
	for draw, key := 0, rng.New(0, rng.Drawing).At(n); len(sample) < size; draw++ {
		if v := int32(key.At(draw).Below(n)); !slices.Contains(sample, v) {
			sample = append(sample, v)
		}
	}
	slices.Sort(sample)
	return sample
}

// Calls counts the calls that each node of a sample made in each step.
func (r *Run) Calls() *film.Calls {
	grid := &film.Calls{StepsPerColumn: 1, Phases: r.phases()}
	rowOf := slices.Repeat([]int8{-1}, r.Params.N)
	for row, v := range uniformSample(r.Params.N, maxCallRows) {
		rowOf[v] = int8(row)
		failsAt := film.Never
		if !r.Failures.Healthy(v) {
			failsAt = int32(r.Failures.FailStep(v))
		}
		grid.Rows = append(grid.Rows, film.CallRow{Node: v, Name: r.NodeLabel(v), FailsAt: failsAt})
	}
	for r.steps > maxCallColumns*int(grid.StepsPerColumn) {
		grid.StepsPerColumn *= 2
	}
	stride := int(grid.StepsPerColumn)
	grid.Cells = make([]film.CallCell, (r.steps+stride-1)/stride*len(grid.Rows))
	for i, step := range r.Steps[:r.steps] {
		column := grid.Cells[i/stride*len(grid.Rows):]
		for flow, group := range step.ByFlow {
			for k, caller := range group.Caller {
				row := rowOf[caller]
				if row < 0 {
					continue
				}
				column[row].Made++
				if r.isLost(i+1, caller, group.Callee[k], calls.Flow(flow)) {
					column[row].Lost++
				}
			}
		}
	}
	return grid
}

// phases lists the run's phases, or none if it has only one or they take turns too often to be named.
func (r *Run) phases() []film.Phase {
	phases, first := []film.Phase{}, 0
	for i, step := range r.Steps[:r.steps] {
		if end := i + 1; end == r.steps || r.Steps[end].Stage.Phase != step.Stage.Phase {
			label := mainLabel(r.Steps[first:end])
			phases = append(phases, film.Phase{Label: label, First: int32(first + 1), Last: int32(end)})
			first = end
		}
	}
	if len(phases) == 1 || len(phases) > maxPhases {
		return phases[:0]
	}
	return phases
}

// mainLabel names a phase after its first stage that is not brief, which is one with at least half the steps of
// the longest.
func mainLabel(steps []*calls.Step) string {
	stepsOf, longest := map[string]int{}, 0
	for _, step := range steps {
		stepsOf[step.Stage.Label]++
		longest = max(longest, stepsOf[step.Stage.Label])
	}
	isMain := func(step *calls.Step) bool { return 2*stepsOf[step.Stage.Label] >= longest }
	return steps[slices.IndexFunc(steps, isMain)].Stage.Label
}
