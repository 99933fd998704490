package run

import (
	"math"

	"github.com/gossiplab/gossiplab/internal/sim/graph"
	"github.com/gossiplab/gossiplab/internal/sim/knowledge"
	"github.com/gossiplab/gossiplab/internal/sim/rng"
	"github.com/gossiplab/gossiplab/internal/sim/task"
)

// CurvePoint has the totals of a run after one step. docs/command-line.md describes its fields.
type CurvePoint struct {
	Step           int
	Phase          string
	Calls, Packets int64
	Known          float64
	Sent           int64
	Exact          bool
	// Error is 0 unless the task has that field.
	Error float64
}

// maxExactCurveNodes is the largest run for which a curve follows every message, which takes n² bits per step.
const maxExactCurveNodes = 20_000

// Curve returns a point for each of the first steps.
func (r *Run) Curve(steps int) []CurvePoint {
	healthy, sample := r.Failures.HealthyNodes(), task.Sample{Nodes: graph.Identity(r.Params.N)}
	if len(healthy) > maxExactCurveNodes {
		sample.Nodes = nil
		for _, i := range rng.New(r.Params.Seed, rng.Drawing).Sample(len(healthy), knowledge.Block) {
			sample.Nodes = append(sample.Nodes, healthy[i])
		}
	}
	survey := r.Algorithm.Task.Survey(r.ForTask(), steps, sample)
	curve, point := make([]CurvePoint, steps), CurvePoint{Exact: survey.Followed == nil}
	for i, step := range r.Steps[:steps] {
		point.Step, point.Phase = i+1, step.Stage.Phase
		point.Calls += step.Count()
		point.Packets += step.Packets()
		point.Known, point.Sent = survey.Known[i+1], int64(math.Round(survey.Sent[i+1]*survey.Needed))
		if survey.Error != nil {
			point.Error = survey.Error[i+1]
		}
		curve[i] = point
	}
	return curve
}

// Roles lists the run's source, roots, leaders and failed nodes.
func (r *Run) Roles() []task.NodeRole { return r.Algorithm.Task.Roles(r.ForTask()) }

// Remarks explains the result of the run, where the record alone would mislead.
func (r *Run) Remarks(record Record) []task.Remark {
	return r.Algorithm.Task.Remarks(r.ForTask(), record.Result, record.Steps)
}
