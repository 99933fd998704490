package filming

import (
	"slices"

	"github.com/gossiplab/gossiplab/internal/sim/calls"
	"github.com/gossiplab/gossiplab/internal/sim/graph"
	"github.com/gossiplab/gossiplab/internal/sim/knowledge"
	"github.com/gossiplab/gossiplab/internal/sim/protocol"
	"github.com/gossiplab/gossiplab/wasm/internal/film"
	"github.com/gossiplab/gossiplab/wasm/internal/layout"
)

// Reach says how a followed message fared.
type Reach struct {
	// Name is that of the node asked about.
	Name string `json:"name"`
	// Nodes counts those that have it, at the start and after each step.
	Nodes []int `json:"nodes"`
}

// Focus returns the neighbours of a node and the spread of its message. A task about
// one message or identifier follows that one, whichever node is selected.
func (r *Run) Focus(node int32) (*film.Focus, Reach) {
	spread := r.oneThing
	if r.Algorithm.Task == protocol.Gossip {
		spread = r.History.Follow(node, r.steps)
	}
	reach := Reach{Name: r.name(node), Nodes: make([]int, r.steps+1)}
	for _, step := range spread.Step {
		if step != knowledge.Unreached {
			reach.Nodes[step]++
		}
	}
	for step := range r.steps {
		reach.Nodes[step+1] += reach.Nodes[step]
	}

	focus := &film.Focus{Message: r.drawable(spread)}
	for v, row := range r.Nodes.Rows {
		if r.sampled() || v > node {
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

func (r *Run) followOneThing() knowledge.Spread {
	switch r.Algorithm.Task {
	case protocol.Broadcast:
		return r.History.Follow(r.Network.Roots[0][0], r.steps)
	case protocol.Elect:
		return r.alongCalls(act{phase: "election"})
	default:
		return knowledge.Spread{}
	}
}

// act is a stretch of a run in which one signal spreads from its roots.
type act struct {
	phase string
	tree  int
}

// alongCalls passes the act's signal along every packet that a holder sends in it.
func (r *Run) alongCalls(a act) knowledge.Spread {
	roots := r.Network.Roots[a.tree]
	if a.phase == "election" {
		roots = slices.DeleteFunc([]int32{r.Network.Favourite}, func(v int32) bool { return v == graph.Nobody })
	}
	spread := knowledge.NewSpread(r.Params.N, roots...)
	for i, step := range r.Steps[:r.steps] {
		if (act{step.Stage.Phase, step.Tree}) != a {
			continue
		}
		for call := range step.All {
			from, to := call.Caller, call.Callee
			if call.Flow == calls.Pull {
				from, to = to, from
			}
			if had := spread.Step[from]; call.Flow != calls.None && had != knowledge.Unreached && int(had) <= i && spread.Step[to] == knowledge.Unreached {
				spread.Step[to], spread.From[to] = int32(i+1), from
			}
		}
	}
	return spread
}

// Trees returns the memory model's trees: those that it builds and gathers along,
// and those of its broadcasts. Other algorithms have none.
func (r *Run) Trees() *film.Trees {
	trees := &film.Trees{}
	if r.Network.Gathered < 0 || r.steps == 0 {
		return trees
	}
	var acts []act
	for _, step := range slices.Concat(r.Steps[:1], r.Steps[:r.steps]) {
		a := act{step.Stage.Phase, step.Tree}
		if a.phase == "II" {
			a.phase = "I"
		}
		if !slices.Contains(acts, a) {
			acts = append(acts, a)
			trees.Spreads = append(trees.Spreads, r.drawable(r.alongCalls(a)))
		}
		trees.Shown = append(trees.Shown, int32(slices.Index(acts, a)))
	}
	// A run that left messages behind ends on the tree that shows where.
	_, cutAt := r.troubles()
	if first := slices.Index(acts, act{phase: "I"}); first >= 0 && slices.Min(cutAt) != film.Never {
		trees.Shown[r.steps] = int32(first)
	}
	return trees
}

func (r *Run) drawable(spread knowledge.Spread) (drawn film.Spread) {
	drawn.Layout, drawn.Rings = layout.Rings(spread, r.drawn)
	for _, v := range r.drawn {
		heard, from := spread.Step[v], int32(-1)
		if heard == knowledge.Unreached {
			heard = film.Never
		}
		if parent := spread.From[v]; parent != graph.Nobody {
			from = r.slots[parent]
		}
		drawn.Heard, drawn.From = append(drawn.Heard, heard), append(drawn.From, from)
	}
	return drawn
}
