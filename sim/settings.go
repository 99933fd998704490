package sim

import (
	"cmp"
	"fmt"
	"maps"
	"slices"
	"strconv"

	"github.com/gossiplab/gossiplab/internal/sim/graph"
	"github.com/gossiplab/gossiplab/internal/sim/protocol"
	"github.com/gossiplab/gossiplab/internal/sim/run"
	"github.com/gossiplab/gossiplab/internal/sim/setting"
)

// Settings describe one run. Each means what the flag of the same name means (see
// docs/settings.md), and its zero value is the default, except that Seed 0 is a seed.
// Name the fields in a literal: later releases may add more.
type Settings struct {
	// Algorithm is "push-pull" (the default), "fast", "memory", "election",
	// "broadcast-push", "broadcast-pull", "broadcast-push-pull", "median-counter",
	// "rumor", "push-sum", "heartbeat" or "swim".
	Algorithm string
	// Protocol, if not nil, is your own algorithm, in place of Algorithm.
	Protocol *Protocol
	// Graph is "gnp" (the default), "regular", "complete", "ring", "grid",
	// "hypercube", "star", "barbell" or "preferential".
	Graph string
	// N is the number of nodes; 1,000 by default.
	N int
	// Degree is the mean degree; log² N by default.
	Degree float64
	// Seed is below 2⁵³. It fixes the graph whatever the algorithm.
	Seed uint64
	// Failures is how many nodes fail. They are chosen uniformly at random.
	Failures int
	// Edges, if not nil, is your own graph on the nodes 0 … N−1, in place of Graph.
	// N then defaults to the highest node plus one. Loops and repeats are dropped.
	Edges [][2]int
	// More holds any other setting as its flag would, such as "trees": "3",
	// "loss": "0.2", "failures": "5%", "fail-at": "31", "cut": "0-7@31-120" or "duration": "600".
	More map[string]string
	// Threads bounds the goroutines at work; all cores by default. It changes no result.
	Threads int
	// Memory bounds the run, in bytes; 8 GB by default. A run that needs more is an error.
	Memory int64
}

// job checks the settings and converts them to the simulator's form.
func (s Settings) job() (*run.Job, error) {
	var own *graph.UserGraph
	if s.Edges != nil {
		if s.Graph != "" {
			return nil, setting.Refuse(setting.Graph, "%q and Edges both give a graph; leave one out", s.Graph)
		}
		var err error
		if own, err = graphFromEdges(s.N, s.Edges); err != nil {
			return nil, err
		}
		s.Graph = graph.File
	}

	if s.Protocol != nil {
		if s.Algorithm != "" || s.Protocol.NewNode == nil {
			return nil, setting.Refuse(setting.Algorithm, "a Protocol needs its NewNode, and no Algorithm beside it")
		}
		s.Algorithm = protocol.Script.Name
	}
	given := map[string]string{setting.Algorithm: "push-pull", setting.Seed: "0"}
	maps.Copy(given, s.More)
	for _, field := range [][2]string{
		{setting.Algorithm, s.Algorithm}, {setting.Graph, s.Graph}, {setting.N, unlessZero(s.N)},
		{setting.Degree, unlessZero(s.Degree)}, {setting.Seed, unlessZero(s.Seed)}, {setting.Failures, unlessZero(s.Failures)},
	} {
		name, text := field[0], field[1]
		if text == "" {
			continue
		}
		if _, twice := s.More[name]; twice {
			return nil, setting.Refuse(name, "it is set both as a field and in More; leave one out")
		}
		given[name] = text
	}
	config, err := setting.ParseOne(given)
	if err != nil {
		return nil, err
	}
	if s.Protocol != nil {
		config.SetScript(s.Protocol.program())
	}
	limits := run.Native
	if s.Memory < 0 {
		return nil, setting.Refuse("memory", "%d is not allowed; use a number of bytes, or 0 for the default", s.Memory)
	}
	limits.Memory = cmp.Or(float64(s.Memory), limits.Memory)
	return run.NewJob(config, own, limits)
}

func unlessZero[Number int | uint64 | float64](number Number) string {
	if number == 0 {
		return ""
	}
	return fmt.Sprint(number)
}

// graphFromEdges builds a graph without loops or repeated edges. If n is 0, the highest node decides it.
func graphFromEdges(n int, edges [][2]int) (*graph.UserGraph, error) {
	highest := cmp.Or(n, setting.MaxNodes) - 1
	pairs := make([][2]int32, 0, len(edges))
	for i, edge := range edges {
		low, high := min(edge[0], edge[1]), max(edge[0], edge[1])
		if low < 0 || high > highest {
			return nil, setting.Refuse("edges", "edge %d is %v; nodes go from 0 to %d", i, edge, highest)
		}
		n = max(n, high+1)
		if low != high {
			pairs = append(pairs, [2]int32{int32(low), int32(high)})
		}
	}
	if _, err := setting.Named(setting.N).Parse(strconv.Itoa(n)); err != nil {
		return nil, err
	}
	slices.SortFunc(pairs, func(a, b [2]int32) int { return slices.Compare(a[:], b[:]) })
	return &graph.UserGraph{Graph: graph.FromEdges(n, slices.Compact(pairs))}, nil
}
