package node

import (
	"sync"

	"github.com/gossiplab/gossiplab/internal/sim/calls"
	"github.com/gossiplab/gossiplab/internal/sim/graph"
	"github.com/gossiplab/gossiplab/internal/sim/rng"
)

// World is what the nodes of one run share. The run fills in its exported fields.
type World struct {
	Nodes []Node
	// Step is the running step, and Calls has the calls that the nodes have placed in it.
	Step  int
	Calls []Call
	// Leader is the node for which a script's is_leader is true: a broadcast's source, or else a random node.
	Leader int32
	// Fanout is the number of calls that a node may place in one step.
	Fanout int
	// Knows counts each node's messages, of Messages in all.
	Knows    []int32
	Messages int
	// OnPrint is given every line that a node prints.
	OnPrint func(node int32, step int, text string)
	// IsMuted is true while the nodes are asked about a step that will not be taken. What they print is dropped.
	IsMuted bool
	Names   graph.Names

	graph  graph.Graph
	dialer graph.Dialer
	lists  func() graph.Lists
	random rng.Key
	// numbering says how a node sees its neighbours (see neighbours.go), and order is the key that shuffles them.
	numbering string
	order     rng.Key
}

// NewWorld makes a Node for each node of the graph.
func NewWorld(g graph.Graph, dialer graph.Dialer, seed uint64, numbering string) *World {
	w := &World{
		Nodes: make([]Node, g.Nodes()), graph: g, dialer: dialer, numbering: numbering,
		lists:  sync.OnceValue(func() graph.Lists { return graph.ListsOf(g) }),
		random: rng.New(seed, rng.Script), order: rng.New(seed, rng.Order),
	}
	for v := range w.Nodes {
		w.Nodes[v] = Node{world: w, id: int32(v), knownNeighbour: graph.Nobody}
	}
	return w
}

// BeginStep starts a step: it clears the calls and publishes the nodes' notes.
func (w *World) BeginStep(step int) {
	w.Step, w.Calls = step, w.Calls[:0]
	for v := range w.Nodes {
		me := &w.Nodes[v]
		me.VisibleNote, me.calls = me.Note, 0
	}
}

// Call is a call of the running step. The run fills in its outcome.
type Call struct {
	Caller, Callee int32
	Ways           calls.Flow
	Answered       bool
	// Pushed and Pulled count the messages that were new to the callee and to the caller.
	Pushed, Pulled int
}

// Contact is a call as one of its ends saw it.
type Contact struct {
	Partner            int32
	Outgoing, Answered bool
	// Note is the partner's note as the step began, and nil if the call did not go through.
	Note any
	// Gave and Got count the messages that were new to the partner and to this node as the step began.
	Gave, Got int
}
