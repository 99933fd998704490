package sim

import (
	"fmt"

	"github.com/gossiplab/gossiplab/internal/sim/node"
	"github.com/gossiplab/gossiplab/internal/sim/protocol"
)

// program wraps the protocol as the kind of program that a compiled script is.
func (p *Protocol) program() *protocol.Program {
	return &protocol.Program{
		ID:         "go",
		Broadcasts: p.Broadcast,
		UntilQuiet: p.UntilQuiet,
		Start: func(n int) protocol.Behaviour {
			all := make(nodeAdapter, n)
			for v := range all {
				all[v] = p.NewNode()
			}
			return all
		},
	}
}

// nodeAdapter holds each node's state, and adapts it to the interface through which the simulator runs scripts.
type nodeAdapter []Node

func (all nodeAdapter) Step(me *node.Node) error {
	for _, dial := range all[me.ID()].Step(Me{me}) {
		if dial.callee == Nobody {
			continue
		}
		err := me.CheckNeighbour(dial.callee)
		if err == nil {
			err = me.Dial(int32(dial.callee), dial.ways)
		}
		if err != nil {
			return fmt.Errorf("node %d, step %d: %w", me.ID(), me.Step(), err)
		}
	}
	return nil
}

func (all nodeAdapter) After(me *node.Node, call node.Contact) error {
	if listener, listens := all[me.ID()].(Listener); listens {
		listener.After(Me{me}, Contact{int(call.Partner), call.Outgoing, call.Answered, call.Note, call.Gave, call.Got})
	}
	return nil
}

func (nodeAdapter) Facts(*node.Node) []protocol.Fact { return nil }
func (nodeAdapter) Output() []string                 { return nil }
func (nodeAdapter) Work() uint64                     { return 0 }
