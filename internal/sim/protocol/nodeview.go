package protocol

import "github.com/gossiplab/gossiplab/internal/sim/calls"

// This file lets observers read a protocol's state at each node, for the picture and the inspector.

// Role is a temporary part that a node plays, such as leader, and its mark in the picture.
type Role struct {
	Mark calls.Mark
	Name string
}

func markIf(has bool, marks calls.Mark) calls.Mark {
	if has {
		return marks
	}
	return 0
}

// Fact is one line of a node's own state, for the inspector.
type Fact struct {
	Name string `json:"name"`
	Text string `json:"text,omitempty"`
	// Nodes follow the text, and are shown by name.
	Nodes []int32 `json:"nodes,omitempty"`
}

// nodeView has the functions through which the running protocol exposes its state. Any of them may be nil.
type nodeView struct {
	marks func(v int32) calls.Mark
	facts func(v int32) []Fact
	links func(v int32) []int32
}

// Marks returns the roles that v has now.
func (net *Network) Marks(v int32) calls.Mark {
	if net.view.marks == nil {
		return 0
	}
	return net.view.marks(v)
}

// Links returns the neighbours that v remembers, with graph.Nobody in the empty entries. It is nil if the
// protocol remembers none. Do not write to it.
func (net *Network) Links(v int32) []int32 {
	if net.view.links == nil {
		return nil
	}
	return net.view.links(v)
}

// Facts returns the state that the protocol keeps at v now.
func (net *Network) Facts(v int32) []Fact {
	if net.view.facts == nil {
		return nil
	}
	return net.view.facts(v)
}
