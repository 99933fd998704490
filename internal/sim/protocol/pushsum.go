package protocol

import (
	"github.com/gossiplab/gossiplab/internal/sim/calls"
	"github.com/gossiplab/gossiplab/internal/sim/portable"
	"github.com/gossiplab/gossiplab/internal/sim/rng"
	"github.com/gossiplab/gossiplab/internal/sim/task"
)

// Push-sum is from Kempe, Dobra and Gehrke, "Gossip-Based Computation of Aggregate Information", FOCS 2003.
// Its calls do not depend on the sums, so package task computes the sums from the calls.

var (
	startingValues = &Option{
		Name:    "values",
		Label:   "Values",
		Default: "index",
		Help:    "What the nodes start with: their own number, 1 at one node and 0 elsewhere, or uniform values from 0 to 1",
		Phrases: [][2]string{{"index", "each node's number"}, {"one", "a single 1"}, {"random", "random values"}},
	}
	tolerance = &Option{
		Name: "tolerance", Label: "Tolerance", Default: "0.000001",
		Help: "How close the estimates must come, as a share of the range of the starting values",
		Min:  1e-12, Max: 1, Fraction: true, Prefix: "tolerance ",
	}
)

var halving = &calls.Stage{Phase: "push-sum", Label: "Everyone gives half away",
	Purpose: "Sums and weights only move, so their totals stay the same while every ratio mixes towards the mean."}

var pushSum = &Algorithm{
	Name: "push-sum", Title: "Push-sum", Task: task.Average, Colour: [2]string{"#4a750b", "#a9d85b"},
	Options: []*Option{startingValues, tolerance},
	Code: []Line{
		{"sum = own value, weight = 1", nil},
		{"until all estimates agree:", nil},
		{"  keep half of sum and weight", halving},
		{"  push the rest to a neighbour", halving},
		{"  estimate = sum / weight", halving},
	},
	plan: func(p Params) Plan {
		return Plan{CallsPerNode: p.log() - 2*portable.Log2(tolerance.number(p)), CellsPerNode: 0.25}
	},
	run: func(net *Network) {
		net.Phases = []string{halving.Phase}
		net.Averaging = task.NewAveraging(valuesOf(net.Params), tolerance.number(net.Params))
		net.untilComplete(func() { net.everyoneCalls(halving, calls.Push) })
	},
}

func valuesOf(p Params) []float64 {
	values, kind, random := make([]float64, p.N), startingValues.value(p), rng.New(p.Seed, rng.Values)
	for v := range values {
		switch kind {
		case "index":
			values[v] = float64(v)
		case "random":
			values[v] = random.At(v).Float()
		}
	}
	if kind == "one" {
		values[task.RandomNode(p.N, p.Seed, 0)] = 1
	}
	return values
}
