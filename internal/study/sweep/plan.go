// Package sweep runs many runs on all cores within a memory limit, and keeps their
// records in a file that a later sweep can resume.
package sweep

import (
	"cmp"
	"slices"

	"github.com/gossiplab/gossiplab/internal/sim/graph"
	"github.com/gossiplab/gossiplab/internal/sim/run"
	"github.com/gossiplab/gossiplab/internal/sim/setting"
	"github.com/gossiplab/gossiplab/internal/study/records"
)

// Plan is a list of runs, all of them checked. It makes each job when asked, since
// there may be millions.
type Plan struct {
	at     func(i int) setting.Config
	own    *graph.Own
	limits run.Limits
	// picks are the positions, for at, of the runs still in the plan.
	picks []int32
}

// NewPlan checks every combination of a sweep. own is nil, or the graph of every run.
func NewPlan(sweep setting.Sweep, own *graph.Own, limits run.Limits) (Plan, error) {
	// No seed makes a run pass a limit, so one of each combination is enough.
	return Plan{at: sweep.At, own: own, limits: limits}.checked(sweep.Len(), sweep.Seeds())
}

// PlanOf checks a list of runs on generated graphs.
func PlanOf(configs []setting.Config, limits run.Limits) (Plan, error) {
	return Plan{at: func(i int) setting.Config { return configs[i] }, limits: limits}.checked(len(configs), 1)
}

func (p Plan) checked(count, stride int) (Plan, error) {
	for i := 0; i < count; i += stride {
		if _, err := run.NewJob(p.at(i), p.own, p.limits); err != nil {
			return Plan{}, err
		}
	}
	p.picks = graph.Identity(count)
	return p, nil
}

// Len returns the number of runs.
func (p Plan) Len() int { return len(p.picks) }

// Job returns the i-th run.
func (p Plan) Job(i int) *run.Job {
	job, err := run.NewJob(p.at(int(p.picks[i])), p.own, p.limits)
	if err != nil {
		panic("sweep: a checked run was refused: " + err.Error())
	}
	return job
}

// Shard returns share i of k, counted from 1. Runs are dealt like cards in order of
// size. Each round starts one shard later, so that no pattern in the lists sends all
// the costly runs to one shard.
func (p Plan) Shard(i, k int) Plan {
	type card struct{ nodes, pick int32 }
	deck := make([]card, p.Len())
	for at, pick := range p.picks {
		deck[at] = card{int32(p.at(int(pick)).Int(setting.N)), pick}
	}
	slices.SortFunc(deck, func(a, b card) int { return int(cmp.Or(b.nodes-a.nodes, a.pick-b.pick)) })
	p.picks = nil
	for at, c := range deck {
		if (at+at/k)%k == i-1 {
			p.picks = append(p.picks, c.pick)
		}
	}
	slices.Sort(p.picks)
	return p
}

// Without drops the runs whose records.Key is in done.
func (p Plan) Without(done map[string]bool) Plan {
	if len(done) == 0 || p.Len() == 0 {
		return p
	}
	// A plan with a supplied graph has no other, and its identifier takes a pass over the edges.
	graphID := p.Job(0).GraphID()
	var left []int32
	for i, pick := range p.picks {
		if !done[records.Key(p.Job(i).Query(), graphID)] {
			left = append(left, pick)
		}
	}
	p.picks = left
	return p
}
