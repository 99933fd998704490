package protocol

import "github.com/gossiplab/gossiplab/internal/sim/calls"

// Role is something that a node can be for a while, and its mark in the picture.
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

// nodeView lets observers read a protocol's state. Any part may be nil.
type nodeView struct {
	marks func(v int32) calls.Mark
	facts func(v int32) []Fact
	links func(v int32) []int32
}

// Marks returns the roles that v has now.
func (net *Network) Marks(v int32) calls.Mark {
	if net.state.marks == nil {
		return 0
	}
	return net.state.marks(v)
}

// Links returns the neighbours that v remembers now, with graph.Nobody in the
// free places. It is nil while nodes remember none. Do not write to it.
func (net *Network) Links(v int32) []int32 {
	if net.state.links == nil {
		return nil
	}
	return net.state.links(v)
}

// Facts returns the state that the protocol keeps at v now.
func (net *Network) Facts(v int32) []Fact {
	if net.state.facts == nil {
		return nil
	}
	return net.state.facts(v)
}
