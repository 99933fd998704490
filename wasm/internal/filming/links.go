package filming

import (
	"slices"

	"github.com/gossiplab/gossiplab/internal/picture/film"
	"github.com/gossiplab/gossiplab/internal/sim/calls"
	"github.com/gossiplab/gossiplab/internal/sim/graph"
	"github.com/gossiplab/gossiplab/internal/sim/knowledge"
	"github.com/gossiplab/gossiplab/internal/sim/protocol"
)

// This file records links, which are the neighbours that nodes remember, and finds paths in the trees that they form.

// watchLinks notes which links the drawn nodes have gained and dropped in a step.
func (r *Run) watchLinks(net *protocol.Network, step int) {
	if net.Links(0) == nil {
		return
	}
	if r.links == nil {
		r.links, r.memory = make([][]film.Link, len(r.drawn)), make([][]memoryEntry, len(r.drawn))
		for slot := range r.memory {
			r.memory[slot] = slices.Repeat([]memoryEntry{noLink}, len(net.Links(0)))
		}
	}
	for slot, v := range r.drawn {
		for place, to := range net.Links(v) {
			kept := &r.memory[slot][place]
			if to == kept.to {
				continue
			}
			if kept.index >= 0 {
				r.links[slot][kept.index].Until = int32(step)
			}
			*kept = memoryEntry{to, -1}
			if to != graph.Nobody && r.slots[to] >= 0 {
				kept.index = int32(len(r.links[slot]))
				r.links[slot] = append(
					r.links[slot],
					film.Link{From: uint16(slot), To: uint16(r.slots[to]), Since: int32(step), Until: film.Never},
				)
			}
		}
	}
}

// memoryEntry is the neighbour in one place of a node's memory, and the index of its film.Link, or −1 if it is not
// drawn.
type memoryEntry struct{ to, index int32 }

var noLink = memoryEntry{graph.Nobody, -1}

// spreadOf returns the tree that a wave grew, and caches it. A wave is a stretch of steps in which one thing spreads
// from a few roots.
func (r *Run) spreadOf(wave *calls.Wave) knowledge.Spread {
	if _, known := r.waves[wave]; !known {
		r.waves[wave] = knowledge.FollowWave(r.Params.N, r.Steps[:r.steps], wave)
	}
	return r.waves[wave]
}

// gatheringWave returns the wave whose tree leads to the leader that is active after a step, or nil.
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

// pathToLeader lists the path from a node to the root of its tree. It is empty if the node is not in the tree after
// that step.
func (r *Run) pathToLeader(node int32, step int) (way []int32) {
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
