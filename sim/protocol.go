package sim

import (
	"github.com/gossiplab/gossiplab/internal/sim/calls"
	"github.com/gossiplab/gossiplab/internal/sim/node"
)

// Protocol is an algorithm of your own, written from the side of one node. It follows the
// rules of scripts (see docs/scripts.md), and takes up to 20,000 nodes.
type Protocol struct {
	// Broadcast makes the task a broadcast. Otherwise it is gossip.
	Broadcast bool
	// UntilQuiet lets the run go on after success, until all nodes sleep.
	UntilQuiet bool
	// NewNode is called once for each node of a run. What it returns holds that node's state.
	NewNode func() Node
}

// Node is the state and the behaviour of one node.
type Node interface {
	// Step is called once a step while the node is alive and awake. It returns up to
	// "fanout" calls. Calling a node that is no neighbour ends the run with an error.
	Step(me Me) []Dial
}

// Listener is a Node that hears, after each step, the calls that it made and then those that it answered.
type Listener interface {
	Node
	After(me Me, call Contact)
}

// Dial is a call to be made.
type Dial struct {
	callee int
	ways   calls.Flow
}

// Nobody is the neighbour of a node that has none. A call to it is not made.
const Nobody = -1

// Push sends neighbour v all that the caller knows.
func Push(v int) Dial { return Dial{v, calls.Push} }

// Pull fetches all that v knows.
func Pull(v int) Dial { return Dial{v, calls.Pull} }

// Exchange pushes to v and pulls from v in one call.
func Exchange(v int) Dial { return Dial{v, calls.Both} }

// Signal carries no message. It wakes v, and each end sees the other's note.
func Signal(v int) Dial { return Dial{v, calls.None} }

// Contact is a call as one of its ends saw it.
type Contact struct {
	Partner int
	// Outgoing is true at the caller. Answered is false if the call was lost or the partner has failed.
	Outgoing, Answered bool
	// Note is the partner's note at the start of the step, or nil. See [Me.SetNote].
	Note any
	// Gave and Got count the messages that were new to the partner, and to this node, as the step began.
	Gave, Got int
}

// Me is all that a node may know. It is valid during Step and After.
type Me struct{ node *node.Node }

// ID is the node's number, from 0.
func (me Me) ID() int { return int(me.node.ID()) }

// N is the number of nodes.
func (me Me) N() int { return me.node.N() }

// Step is the running step, from 1.
func (me Me) Step() int { return me.node.Step() }

// Degree counts the node's neighbours.
func (me Me) Degree() int { return me.node.Degree() }

// Knows counts the messages that the node holds.
func (me Me) Knows() int { return me.node.Knows() }

// Informed reports whether the node holds every message.
func (me Me) Informed() bool { return me.node.Informed() }

// IsLeader is true at one node, which in a broadcast is the source.
func (me Me) IsLeader() bool { return me.node.IsLeader() }

// Neighbour returns the node's i-th neighbour, or Nobody unless 0 ≤ i < Degree.
func (me Me) Neighbour(i int) int {
	v, _ := me.node.Neighbour(i)
	return int(v)
}

// RandomNeighbour picks a neighbour in the same way as the built-in algorithms.
func (me Me) RandomNeighbour() int { return int(me.node.RandomNeighbour()) }

// Random returns a seeded number in [0, 1).
func (me Me) Random() float64 { return me.node.Random() }

// SetNote shows a value to the node's partners from the next step on. Do not change the value afterwards.
func (me Me) SetNote(note any) { me.node.Note = note }

// Sleep skips the node's Step until another node calls it. It returns no calls, so that Step can return its
// result.
func (me Me) Sleep() []Dial {
	me.node.Sleep()
	return nil
}
