package task

import (
	"context"
	"fmt"
	"math"
	"slices"

	"github.com/gossiplab/gossiplab/internal/sim/graph"
	"github.com/gossiplab/gossiplab/internal/sim/knowledge"
	"github.com/gossiplab/gossiplab/internal/sim/words"
)

// Average brings every node to the mean of the values that they start with.
var Average = &Task{
	Name: "average", Unit: "calls",
	Words: Words{
		Title:   "Averaging",
		Goal:    "In averaging, each node starts with a number. Nodes share with random neighbours until all their estimates of the mean agree.",
		Matrix:  "A cell fills once a part of the column's value has reached the row's node. The square is full long before the parts are even.",
		CloseUp: "Each node shows its estimate of the mean. An arrow is a call, which hands over half of the caller's sum and weight.",
		Known:   "on the mean",
		Done:    "on the mean",
		Origin:  "origin",
		Learned: "correct digits",
		Start:   "value",
	},
	Origins:   func(everyone []int32, _ uint64) []int32 { return everyone },
	End:       endAverage,
	Progress:  func(r *Run, steps int) Progress { return &averageProgress{gossipProgress: gossipProgress{r, steps}} },
	Fields:    []string{"error"},
	remarks:   averageRemarks,
	roles:     averageRoles,
	outcome:   averageOutcome,
	shortfall: averageShortfall,
}

// Averaging is the input of an averaging run: the nodes' starting values and the tolerance.
type Averaging struct {
	values                      []float64
	mean, valueRange, tolerance float64
}

// NewAveraging takes values that are not all the same. The tolerance is a share of their range.
func NewAveraging(values []float64, tolerance float64) *Averaging {
	sum := 0.0
	for _, value := range values {
		sum += value
	}
	return &Averaging{values, sum / float64(len(values)), slices.Max(values) - slices.Min(values), tolerance}
}

// agree reports whether the estimates in a span are within the tolerance of each other.
func (a *Averaging) agree(s span) bool { return s.width()/a.valueRange <= a.tolerance }

// errorOf returns the largest distance from the mean, as a share of the range of the values.
func (a *Averaging) errorOf(s span) float64 {
	return max(0, s.high-a.mean, a.mean-s.low) / a.valueRange
}

func endAverage(ctx context.Context, r *Run, _ knowledge.Effort) (ending Ending, _ error) {
	a, m, healthy := r.Averaging, newMasses(r.Averaging.values), r.Failures.HealthyNodes()
	for isOver := false; !isOver && ctx.Err() == nil; {
		step := r.History.Step(ending.Steps + 1)
		if step == nil {
			break
		}
		m.applyStep(step)
		ending.Steps++
		isOver = a.agree(m.spanOf(healthy))
		if !isOver && r.Failures.HealthyParts().Count > 1 {
			next := ending.Steps + 1
			ending.Stalled = !r.Failures.Healing(next) && r.canNeverAgree(m, r.Failures.Parts(next))
			isOver = ending.Stalled
		}
	}
	ending.Error = new(a.errorOf(m.spanOf(healthy)))
	ending.Complete = *ending.Error <= a.tolerance
	return ending, nil
}

// canNeverAgree reports whether each component agrees within itself, and two are too far
// apart. An estimate never leaves the span of its component.
func (r *Run) canNeverAgree(m *masses, parts graph.Parts) bool {
	spans := slices.Repeat([]span{noSpan}, r.N)
	for v, part := range parts.Of {
		if part != graph.Nobody {
			spans[part] = spans[part].with(m.of[v].estimate())
		}
	}
	between := noSpan
	for _, v := range r.Failures.HealthyNodes() {
		own := spans[parts.Of[v]]
		if !r.Averaging.agree(own) {
			return false
		}
		between = span{min(between.low, own.high), max(between.high, own.low)}
	}
	return !r.Averaging.agree(between)
}

// massesAfter replays the first steps. Unless visit is nil, it is called at the start and after each step.
func (r *Run) massesAfter(steps int, visit func(step int, m *masses)) *masses {
	m := newMasses(r.Averaging.values)
	for step := 0; step <= steps; step++ {
		if step > 0 {
			m.applyStep(r.Steps[step-1])
		}
		if visit != nil {
			visit(step, m)
		}
	}
	return m
}

func averageRemarks(r *Run, steps int) []Remark {
	if parts := r.Failures.HealthyPartsIn(steps + 1); parts.Count > 1 {
		return []Remark{{"components", func() string {
			return fmt.Sprintf(
				"The healthy nodes form %s components, and each can average only what it holds.",
				words.Count(parts.Count),
			)
		}}}
	}
	if r.StoppedEarly {
		return nil
	}
	return []Remark{{"mass", func() string {
		weight := 0.0
		m, healthy := r.massesAfter(steps, nil), r.Failures.HealthyNodes()
		for _, v := range healthy {
			_, own := m.of[v].unscaled()
			weight += own
		}
		digits := 3 + max(0, int(-math.Log10(r.Averaging.errorOf(m.spanOf(healthy)))))
		return fmt.Sprintf("A half that is lost, or at a failed node, is gone for good: %s of the weight is left. "+
			"The nodes agree on the mean of what is left, %.*g, and the true mean is %.*g.",
			words.Percent(weight/float64(r.N)), digits, m.of[healthy[0]].estimate(), digits, r.Averaging.mean)
	}}}
}

// averageRoles names the source where one node has the only value.
func averageRoles(r *Run) []NodeRole {
	holders := slices.DeleteFunc(graph.Identity(r.N), func(v int32) bool { return r.Averaging.values[v] == 0 })
	if len(holders) > 1 {
		return nil
	}
	return withRole(Source, holders)
}

func averageOutcome(r Result) string {
	switch {
	case r.Complete:
		return doneIn
	case r.Stopped == StoppedStalled:
		return stuckAfter
	}
	return "Agreed, but wrong, in"
}

func averageShortfall(r Result) string {
	off := words.Percent(*r.Error) + " of the values' range"
	switch r.Stopped {
	case StoppedMaxSteps:
		return wasCutOff + ", with an error of " + off
	case StoppedStalled:
		return "cannot agree, and is off by " + off
	}
	return "agreed on a wrong value, off by " + off
}
