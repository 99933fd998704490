package filming

import (
	"slices"

	"github.com/gossiplab/gossiplab/internal/picture/film"
	"github.com/gossiplab/gossiplab/internal/sim/calls"
	"github.com/gossiplab/gossiplab/internal/sim/graph"
	"github.com/gossiplab/gossiplab/internal/sim/knowledge"
	"github.com/gossiplab/gossiplab/wasm/internal/layout"
)

// This file makes the data of the follow and tree views. A spread records when, and from whom, each node got a
// message.

// Reach says how far a followed message has spread.
type Reach struct {
	// Name is the selected node's name, or empty if the followed message is not that node's own.
	Name string `json:"name"`
	// Nodes counts the nodes that have the message, at the start and after each step.
	Nodes []int `json:"nodes"`
	// Walks counts the drawn random walks that hold it, at the same moments. It is empty if the run has no walks.
	Walks []int `json:"walks,omitempty"`
}

// Focus returns the neighbours of a node and the spread of its message. A task about
// one message or identifier follows that one, whichever node is selected.
func (r *Run) Focus(node int32) (*film.Focus, *Reach) {
	if r.beliefs != nil {
		return r.beliefs.follow(node)
	}
	spread, isOwn := r.progress.Follow(node)
	reach := &Reach{Nodes: make([]int, r.steps+1)}
	if isOwn {
		reach.Name = r.NodeName(node)
	}
	for _, step := range spread.Step {
		if step != knowledge.Unreached {
			reach.Nodes[step]++
		}
	}
	for step := range r.steps {
		reach.Nodes[step+1] += reach.Nodes[step]
	}

	focus := &film.Focus{Message: r.filmSpread(spread), Carriers: r.carriers(node)}
	if focus.Carriers != nil {
		for _, frame := range r.frames() {
			reach.Walks = append(reach.Walks, len(focus.Carriers[frame]))
		}
	}
	for v, row := range r.Nodes.Rows {
		if r.isSampled() || v > node {
			break
		}
		for _, w := range row {
			if v == node || w == node {
				focus.Neighbours = append(focus.Neighbours, uint16(v+w-node))
			}
		}
	}
	return focus, reach
}

// Trees returns the trees of an algorithm that gathers along them, and those of its
// other waves. Other algorithms have none.
func (r *Run) Trees() *film.Trees {
	trees, gathering := &film.Trees{}, r.Network.Gathering
	if gathering == nil || r.steps == 0 {
		return trees
	}
	var waves []*calls.Wave
	for _, step := range slices.Concat(r.Steps[:1], r.Steps[:r.steps]) {
		if !slices.Contains(waves, step.Wave) {
			waves = append(waves, step.Wave)
			trees.Spreads = append(trees.Spreads, r.filmSpread(r.spreadOf(step.Wave)))
		}
		trees.Shown = append(trees.Shown, int32(slices.Index(waves, step.Wave)))
	}
	for step := range trees.Shown {
		trees.Gathering = append(trees.Gathering, int32(slices.Index(waves, r.gatheringWave(step))))
	}
	// A run that left messages behind ends on the tree that shows where.
	if _, leftOutAt := r.failureSteps(); slices.Min(leftOutAt) != film.Never {
		trees.Shown[r.steps] = trees.Shown[gathering.After+1]
	}
	return trees
}

// filmSpread converts a spread from nodes to slots, and lays it out on rings.
func (r *Run) filmSpread(spread knowledge.Spread) (drawn film.Spread) {
	drawn.Layout, drawn.Rings = layout.Rings(spread, r.drawn)
	drawn.LastArrival = slices.Max(spread.Step)
	for _, v := range r.drawn {
		heard, from := spread.Step[v], int32(-1)
		if heard == knowledge.Unreached {
			heard = film.Never
		}
		if parent := spread.From[v]; parent != graph.Nobody {
			from = r.slots[parent]
		}
		drawn.ReachedAt, drawn.From = append(drawn.ReachedAt, heard), append(drawn.From, from)
	}
	return drawn
}
