package filming

import (
	"github.com/gossiplab/gossiplab/internal/picture/film"
)

// This file makes the data of the density view, which shows one node (the hub) with its edges as spokes.

// Spokes returns the edges of a node, with the steps in which they were used. It also returns the share of all
// the graph's edges that have carried a call, at the start and after each step. Parallel edges count once, and
// loops not at all. In a sampled picture the share is estimated from the drawn nodes.
func (r *Run) Spokes(hub int32) (*film.Spokes, []float64) {
	spokes := &film.Spokes{Hub: r.NodeName(hub), Count: int32(r.Nodes.Neighbours(hub))}
	spokeOf, taken := map[int32]int32{}, map[int32]bool{}
	for i, step := range r.Steps[:r.steps] {
		for call := range step.All {
			if (call.Caller == hub) == (call.Callee == hub) {
				continue
			}
			other := call.Caller + call.Callee - hub
			spoke, isKnown := spokeOf[other]
			if !isKnown {
				// Neighbours stand roughly in the order of their numbers, which spares a pass over the graph.
				for spoke = int32(int64(other) * int64(spokes.Count) / int64(r.Params.N)); taken[spoke]; {
					spoke = (spoke + 1) % spokes.Count
				}
				spokeOf[other], taken[spoke] = spoke, true
			}
			spokes.Calls = append(
				spokes.Calls,
				film.SpokeCall{Spoke: spoke, Step: int32(i + 1), IsFirst: !isKnown, IsOutward: call.Caller == hub},
			)
		}
	}
	if r.usedShare == nil {
		r.countUsedEdges()
	}
	return spokes, r.usedShare
}

// countUsedEdges fills in usedShare. It counts the ends of edges at drawn nodes, so each edge twice if all are drawn.
func (r *Run) countUsedEdges() {
	ends := 0.0
	for _, v := range r.drawn {
		ends += float64(r.Nodes.Neighbours(v))
	}
	used := map[[2]int32]bool{}
	r.usedShare = []float64{0}
	for _, step := range r.Steps[:r.steps] {
		for call := range step.All {
			for _, end := range [2][2]int32{{call.Caller, call.Callee}, {call.Callee, call.Caller}} {
				if r.slots[end[0]] >= 0 && end[0] != end[1] {
					used[end] = true
				}
			}
		}
		r.usedShare = append(r.usedShare, float64(len(used))/max(1, ends))
	}
}
