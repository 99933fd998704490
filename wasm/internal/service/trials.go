package service

import (
	"context"
	"slices"

	"github.com/gossiplab/gossiplab/internal/sim/graph"
	"github.com/gossiplab/gossiplab/internal/sim/knowledge"
	"github.com/gossiplab/gossiplab/internal/sim/protocol"
	"github.com/gossiplab/gossiplab/internal/sim/run"
	"github.com/gossiplab/gossiplab/internal/sim/setting"
	"github.com/gossiplab/gossiplab/internal/sim/task"
	"github.com/gossiplab/gossiplab/internal/site/link"
	"github.com/gossiplab/gossiplab/wasm/internal/filming"
	"github.com/gossiplab/gossiplab/wasm/internal/verdict"
	"github.com/gossiplab/gossiplab/wasm/internal/worker"
)

// This file chooses and makes trials: repeats of a pane's run with other seeds and sizes, for comparison.

// Others has the queries of the runs to compare a pane's run with. Runs that would be too slow are left out.
type Others struct {
	// Seeds differ from the pane's run only in the seed, and Sizes also in n.
	Seeds []string `json:"seeds"`
	Sizes []string `json:"sizes"`
	// IsPlain is true if all its other settings are at their defaults, as in the cost experiment.
	IsPlain bool `json:"isPlain"`
}

// These bound the work of one further run, in units of about 0.1 µs in a browser.
const (
	maxWorkForManySeeds = 1.6e6
	maxWorkForFewSeeds  = 6e6
)

const (
	fewSeeds     = 10
	seedsPerSize = 3
)

func othersOf(r *run.Run, record run.Record) Others {
	n := float64(record.N)
	edges, _ := r.Graph.Cost()
	perBlock := float64(record.Calls) + n*float64(record.Steps)/20
	work := perBlock*(1+n/knowledge.Block) + 2*edges + 2*float64(r.Network.Work)
	if record.EntriesPerNode != nil {
		work = n*(*record.EntriesPerNode/10+3*record.CallsPerNode) + 2*float64(r.Network.Work)
	}
	with := func(n, seed int) string {
		config := slices.Clone(r.Config)
		config.Set(setting.N, float64(n))
		config.Set(setting.Seed, float64(seed))
		return config.Query()
	}
	others := Others{Seeds: []string{}, Sizes: []string{}}
	others.IsPlain = with(2, 1) == "algorithm="+r.Algorithm.Name+"&n=2&seed=1"
	seeds := link.SeedsPerPane
	if work > maxWorkForFewSeeds || r.Algorithm == protocol.ByHand {
		return others
	} else if work > maxWorkForManySeeds {
		seeds = fewSeeds
	}
	for seed := 1; seed <= seeds; seed++ {
		others.Seeds = append(others.Seeds, with(record.N, seed))
	}
	if r.Algorithm.Task == task.Membership { // Its cost is set by its duration, whatever the size.
		return others
	}
	for _, factor := range []float64{1.0 / 16, 0.25, 1, 4} {
		// An even size suits every regular degree.
		size := 2 * int(n*factor/2)
		isWorthRunning := size >= 4 && r.Graph.Model != graph.File && work*factor*factor*factor <= 4*maxWorkForFewSeeds
		for seed := 1; isWorthRunning && seed <= seedsPerSize; seed++ {
			others.Sizes = append(others.Sizes, with(size, seed))
		}
	}
	return others
}

type trialArguments struct {
	Query string `json:"query"`
	Unit  string `json:"unit"`
}

func (s *Service) trial(arguments trialArguments, request worker.Request) (verdict.Trial, []byte, error) {
	job, err := s.newJob(arguments.Query, request)
	if err != nil {
		return verdict.Trial{}, nil, err
	}
	r := job.Start(context.Background(), 1, nil)
	defer r.Recycle()
	record, err := r.Finish(knowledge.Effort{})
	if err != nil {
		return verdict.Trial{}, nil, err
	}
	result := verdict.Trial{
		Seed:     record.Seed,
		N:        record.N,
		Steps:    record.Steps,
		Cost:     record.CallsPerNode,
		Complete: verdict.Succeeded(record),
	}
	result.Uninformed, result.IsWhole = record.Uninformed, result.Complete || record.Stopped == task.StoppedSchedule
	switch {
	case job.Algorithm.Task == task.Membership:
		result.Cost = float64(*record.Mistakes)
	case arguments.Unit == "packets":
		result.Cost = record.PacketsPerNode
	case arguments.Unit == "messages":
		result.Cost = r.Sent(record.Steps, filming.Sample(job.Params))
	}
	return result, nil, nil
}
