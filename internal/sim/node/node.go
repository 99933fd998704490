// Package node is the simulator's side of the scripting API: what a script may ask of its node and do with it.
// It does not depend on the script's language or task.
package node

import (
	"fmt"
	"slices"

	"github.com/gossiplab/gossiplab/internal/sim/calls"
	"github.com/gossiplab/gossiplab/internal/sim/graph"
	"github.com/gossiplab/gossiplab/internal/sim/words"
)

// Node is one node of a scripted run.
type Node struct {
	// Note is an immutable value that the node's partners will see from the next step on.
	Note any
	// VisibleNote is the note that partners see in this step: Note as the step began.
	VisibleNote any
	IsAsleep    bool

	world *World
	id    int32
	// knownNeighbour is the neighbour that was last handed to the script. It saves most look-ups in CheckNeighbour.
	knownNeighbour int32
	// draws counts the node's random numbers in the run, and calls its calls in this step.
	draws int
	calls int
}

// ID is the node's number, from 0 to N-1.
func (me *Node) ID() int32 { return me.id }

// N is the number of nodes.
func (me *Node) N() int { return len(me.world.Nodes) }

// Step is the running step, from 1.
func (me *Node) Step() int { return me.world.Step }

// Fanout is how many calls the node may make in a step.
func (me *Node) Fanout() int { return me.world.Fanout }

// Degree counts the node's edges.
func (me *Node) Degree() int { return me.world.graph.Degree(me.id) }

// Knows counts the messages that the node holds.
func (me *Node) Knows() int { return int(me.world.Knows[me.id]) }

// Informed reports whether the node holds every message, including those of failed nodes.
func (me *Node) Informed() bool { return me.Knows() == me.world.Messages }

// IsLeader is true at one node: a broadcast's source, which is also the memory model's first root.
func (me *Node) IsLeader() bool { return me.id == me.world.Leader }

// Sleep makes the node skip its steps until a call reaches it.
func (me *Node) Sleep() { me.IsAsleep = true }

// Print passes a line on to whoever watches the run, and reports whether it is to be shown.
func (me *Node) Print(text string) bool {
	if !me.world.IsMuted {
		me.world.OnPrint(me.id, me.Step(), text)
	}
	return !me.world.IsMuted
}

// Label returns the node's name in the user's graph, or else its id.
func (me *Node) Label() string { return me.world.Names.Of(me.id) }

// RandomNeighbour draws the same neighbour as a built-in algorithm would, or graph.Nobody for an isolated node.
func (me *Node) RandomNeighbour() int32 {
	me.knownNeighbour = me.world.dialer.Dial(me.id)
	return me.NameOf(me.knownNeighbour)
}

// RandomNeighbours draws until it has count distinct neighbours, or all that the node has.
func (me *Node) RandomNeighbours(count int) (picked []int32) {
	for len(picked) < count {
		u := me.RandomNeighbour()
		if u == graph.Nobody ||
			slices.Contains(picked, u) && !me.world.graph.HasMoreNeighboursThan(me.id, len(picked)) {
			break
		}
		for slices.Contains(picked, u) {
			u = me.RandomNeighbour()
		}
		picked = append(picked, u)
	}
	return picked
}

// Random returns the node's next uniform number in [0, 1).
func (me *Node) Random() float64 {
	me.draws++
	return me.world.random.At(int(me.id)).At(me.draws).Float()
}

// Dial places a call to u, which must have passed CheckNeighbour. ways says which ends may send.
func (me *Node) Dial(u int32, ways calls.Flow) error {
	me.calls++
	if me.calls > me.Fanout() {
		return fmt.Errorf("a node may make %s in a step, as fanout is %d",
			words.Counted(me.Fanout(), "call"), me.Fanout())
	}
	me.world.Calls = append(me.world.Calls, Call{Caller: me.id, Callee: me.idOf(u), Ways: ways})
	return nil
}
