package protocol

import "github.com/gossiplab/gossiplab/internal/sim/calls"

func roleIf(has bool, role calls.Role) calls.Role {
	if has {
		return role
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

// nodeView lets observers read a protocol's state. Either function may be nil.
type nodeView struct {
	role  func(v int32) calls.Role
	facts func(v int32) []Fact
}

// Role returns what v is now.
func (net *Network) Role(v int32) calls.Role {
	if net.state.role == nil {
		return 0
	}
	return net.state.role(v)
}

// Facts returns the state that the protocol keeps at v now.
func (net *Network) Facts(v int32) []Fact {
	if net.state.facts == nil {
		return nil
	}
	return net.state.facts(v)
}
