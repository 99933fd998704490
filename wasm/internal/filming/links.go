package filming

import (
	"slices"
	"sort"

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

// tokenTrees returns the trees along which the run gathers messages. Most algorithms have none.
func (r *Run) tokenTrees() (trees []film.TokenTree) {
	if r.Network.Gathering == nil {
		return nil
	}
	for _, wave := range r.Network.Gathering.Waves {
		trees = append(trees, r.tokenTree(wave))
	}
	return trees
}

// maxBranches limits the branches of a tree, as maxPulsesPerStep limits the calls. A larger tree loses its outermost
// twigs, which would only colour the whole pane.
const maxBranches = 1000

func (r *Run) tokenTree(wave *calls.Wave) film.TokenTree {
	tree := film.TokenTree{GatherAt: film.Never}
	for i, step := range r.Steps[:r.steps] {
		if step.Wave == wave && step.Payload == calls.Token {
			tree.GrownAt = int32(i + 1)
		} else if step.Wave == wave {
			tree.GatherAt = min(tree.GatherAt, int32(i+1))
		}
	}
	spread := r.spreadOf(wave)
	loads := subtreeSizes(spread)
	for slot, v := range r.drawn {
		parent := spread.From[v]
		if parent == graph.Nobody || r.slots[parent] < 0 {
			continue
		}
		link := film.Link{From: uint16(r.slots[parent]), To: uint16(slot), Since: spread.Step[v], Until: film.Never}
		if tree.GatherAt != film.Never { // Gathering repeats the steps of the growth in reverse order.
			link.Until = tree.GatherAt + tree.GrownAt - link.Since
		}
		tree.Branches = append(tree.Branches, film.Branch{Link: link, Load: loads[v]})
	}
	sort.SliceStable(tree.Branches, func(i, j int) bool { return tree.Branches[i].Load > tree.Branches[j].Load })
	tree.Branches = tree.Branches[:min(len(tree.Branches), maxBranches)]
	return tree
}

// subtreeSizes counts, for each node, itself and the nodes that the spread reached through it.
func subtreeSizes(spread knowledge.Spread) []int32 {
	sizes := make([]int32, len(spread.From))
	for v := range int32(len(sizes)) {
		for ancestor := v; ancestor != graph.Nobody; ancestor = spread.From[ancestor] {
			sizes[ancestor]++
		}
	}
	return sizes
}

// hasBranch reports whether the picture has a branch of some tree after a step.
func hasBranch(f *film.Film, step int) bool {
	return slices.ContainsFunc(f.TokenTrees, func(tree film.TokenTree) bool {
		return slices.ContainsFunc(tree.Branches, func(branch film.Branch) bool { return branch.ExistsAfter(step) })
	})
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
