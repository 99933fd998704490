package filming

import (
	"slices"

	"github.com/gossiplab/gossiplab/internal/picture/film"
	"github.com/gossiplab/gossiplab/internal/sim/calls"
	"github.com/gossiplab/gossiplab/internal/sim/graph"
	"github.com/gossiplab/gossiplab/internal/sim/knowledge"
	"github.com/gossiplab/gossiplab/internal/sim/protocol"
)

// watchLinks notes which links the drawn nodes have gained and dropped in a step.
func (r *Run) watchLinks(net *protocol.Network, step int) {
	if net.Links(0) == nil {
		return
	}
	if r.links == nil {
		r.links, r.kept = make([][]film.Link, len(r.drawn)), make([][]keptLink, len(r.drawn))
		for slot := range r.kept {
			r.kept[slot] = slices.Repeat([]keptLink{noLink}, len(net.Links(0)))
		}
	}
	for slot, v := range r.drawn {
		for place, to := range net.Links(v) {
			kept := &r.kept[slot][place]
			if to == kept.to {
				continue
			}
			if kept.index >= 0 {
				r.links[slot][kept.index].Until = int32(step)
			}
			if *kept = (keptLink{to, -1}); to != graph.Nobody && r.slots[to] >= 0 {
				kept.index = int32(len(r.links[slot]))
				r.links[slot] = append(
					r.links[slot],
					film.Link{Of: uint16(slot), To: uint16(r.slots[to]), Since: int32(step), Until: film.Never},
				)
			}
		}
	}
}

// keptLink is what a node has in one place of its memory, and where that is among its drawn links.
type keptLink struct{ to, index int32 }

var noLink = keptLink{graph.Nobody, -1}

// spreadOf follows a wave through the film.
func (r *Run) spreadOf(wave *calls.Wave) knowledge.Spread {
	if _, known := r.waves[wave]; !known {
		r.waves[wave] = knowledge.FollowWave(r.Params.N, r.Steps[:r.steps], wave)
	}
	return r.waves[wave]
}

// gatheringWave returns the wave whose tree leads to the leader in work after a step, or nil.
func (r *Run) gatheringWave(step int) *calls.Wave {
	if r.Network.Gathering == nil || step == 0 {
		return nil
	}
	for _, wave := range r.Network.Gathering.Waves {
		if wave.Name == r.Steps[step-1].Wave.Name {
			return wave
		}
	}
	return nil
}

// wayToLeader lists the nodes from one to the root of its tree, if it is in the tree after that step.
func (r *Run) wayToLeader(node int32, step int) (way []int32) {
	wave := r.gatheringWave(step)
	if wave == nil {
		return nil
	}
	spread := r.spreadOf(wave)
	for v := node; v != graph.Nobody && spread.Step[v] != knowledge.Unreached && int(spread.Step[v]) <= step; v = spread.From[v] {
		way = append(way, v)
	}
	return way
}
