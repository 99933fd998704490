package protocol

import (
	"github.com/gossiplab/gossiplab/internal/sim/calls"
	"github.com/gossiplab/gossiplab/internal/sim/failure"
	"github.com/gossiplab/gossiplab/internal/sim/node"
	"github.com/gossiplab/gossiplab/internal/sim/task"
)

// This is what a protocol in another package has of the network.

// RunBy returns a copy of the algorithm that the function runs.
func (a *Algorithm) RunBy(run func(*Network)) *Algorithm {
	copied := *a
	copied.run = run
	return &copied
}

// Step runs body as one step, and reports whether the run may go on.
func (net *Network) Step(stage *calls.Stage, body func(step int)) bool {
	net.step(stage, calls.Token, func() { body(net.now) })
	return !net.StoppedEarly
}

// Push sends v's message to u on behalf of a node, or of nobody, after earlier ones to u in this step.
// It reports whether the message arrived.
func (net *Network) Push(v, u, errand int32, earlier int) bool {
	arrived := net.failures.Delivers(net.now, v, u, earlier)
	group := &net.pending[flowIf(arrived, calls.Push)]
	group.Caller, group.Callee = append(group.Caller, v), append(group.Callee, u)
	if errand != nobody {
		group.Errand = append(group.Errand, errand)
	}
	return arrived
}

// Dial picks a uniform neighbour of v, or nobody if v has failed.
func (net *Network) Dial(v int32) int32 { return net.open(v) }

// Failures returns who fails when.
func (net *Network) Failures() *failure.Plan { return net.failures }

// Describe says where the inspector finds a node's state.
func (net *Network) Describe(facts func(v int32) []Fact) { net.state.facts = facts }

// NewWorld makes the nodes of a script.
func (net *Network) NewWorld() *node.World {
	w := node.NewWorld(net.graph, net.dialer, net.Seed, Neighbours.value(net.Params))
	w.Leader, w.Fanout = task.RandomNode(net.N, net.Seed, 0), Fanout.Count(net.Params)
	w.Hear = func(v int32, step int, text string) {
		if net.Hear != nil { // an observer sets it as the first step begins
			net.Hear(v, step, text)
		}
	}
	return w
}
