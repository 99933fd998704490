// Package sweep executes many runs on all cores within a memory limit. It splits them into shards, and keeps
// their records in a file that a later sweep can resume.
package sweep

import (
	"github.com/gossiplab/gossiplab/internal/sim/graph"
	"github.com/gossiplab/gossiplab/internal/sim/run"
	"github.com/gossiplab/gossiplab/internal/sim/setting"
	"github.com/gossiplab/gossiplab/internal/study/records"
)

// Plan is a list of runs, all of them checked. It makes each job when asked, since
// there may be millions.
type Plan struct {
	// at returns the settings of the run at a position in the whole sweep.
	at func(i int) setting.Config
	// own is the user's graph, or nil.
	own    *graph.UserGraph
	limits run.Limits
	// total counts the runs before any were dropped, and repeats is the value of --runs.
	total, repeats int
	// positions lists the runs that are still in the plan, as arguments for at.
	positions []int32
}

// NewPlan checks every combination of a sweep. own is nil, or the graph of every run.
func NewPlan(sweep setting.Sweep, own *graph.UserGraph, limits run.Limits) (Plan, error) {
	// No seed makes a run pass a limit, so one of each combination is enough.
	repeats := sweep.Seeds() / len(sweep.List(setting.Seed))
	return Plan{at: sweep.At, own: own, limits: limits, repeats: repeats}.checked(sweep.Len(), sweep.Seeds())
}

// PlanOf checks a list of runs on generated graphs.
func PlanOf(configs []setting.Config, limits run.Limits) (Plan, error) {
	plan := Plan{at: func(i int) setting.Config { return configs[i] }, limits: limits, repeats: 1}
	return plan.checked(len(configs), 1)
}

// checked checks every stride-th of count runs, and returns the plan with all of them.
func (p Plan) checked(count, stride int) (Plan, error) {
	for i := 0; i < count; i += stride {
		if _, err := run.NewJob(p.at(i), p.own, p.limits); err != nil {
			return Plan{}, err
		}
	}
	p.positions, p.total = graph.Identity(count), count
	return p, nil
}

// Len returns the number of runs.
func (p Plan) Len() int { return len(p.positions) }

// Job returns the i-th run.
func (p Plan) Job(i int) *run.Job {
	job, err := run.NewJob(p.at(int(p.positions[i])), p.own, p.limits)
	if err != nil {
		panic("sweep: a checked run was refused: " + err.Error())
	}
	return job
}

// keys yields the position and the records.Key of each run.
func (p Plan) keys(yield func(int32, string) bool) {
	var graphID string
	for i, position := range p.positions {
		job := p.Job(i)
		// All runs have the same graph ID, and computing it takes a pass over the edges.
		if i == 0 {
			graphID = job.GraphID()
		}
		if !yield(position, records.Key(job.Query(), graphID)) {
			return
		}
	}
}

// Without drops the runs whose records.Key is in done.
func (p Plan) Without(done map[string]bool) Plan {
	if len(done) == 0 {
		return p
	}
	var left []int32
	for position, key := range p.keys {
		if !done[key] {
			left = append(left, position)
		}
	}
	p.positions = left
	return p
}
