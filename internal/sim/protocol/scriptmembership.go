package protocol

import (
	"github.com/gossiplab/gossiplab/internal/sim/calls"
	"github.com/gossiplab/gossiplab/internal/sim/membership"
	"github.com/gossiplab/gossiplab/internal/sim/node"
)

// This file runs scripts for the membership task. Their nodes send messages of their own design and set
// beliefs, where the nodes of other scripts only choose calls.

// Message is what a script's node sends.
type Message struct {
	To      int32
	Body    any
	Entries int
}

// MembershipScript is what the nodes of one run do. An error ends the run.
type MembershipScript interface {
	// Send is called once per step for each living node that is awake.
	Send(me *node.Node) ([]Message, error)
	// Receive is called for each message that arrives, after all messages of the step are sent.
	Receive(me *node.Node, sender int32, body any) error
	Inspectable
}

// BeliefBuffer buffers the beliefs that a script's nodes set during a step. Only the values at the end of the step
// count, so a timer that expires as the step begins is in effect checked after the step's messages.
type BeliefBuffer struct {
	n       int
	states  []membership.State
	changed []bool
}

// Of returns what one node believes about another.
func (d *BeliefBuffer) Of(holder, subject int32) membership.State {
	return d.states[int(holder)*d.n+int(subject)]
}

// Set changes what one node believes about another.
func (d *BeliefBuffer) Set(holder, subject int32, state membership.State) {
	if held := &d.states[int(holder)*d.n+int(subject)]; *held != state {
		*held, d.changed[holder] = state, true
	}
}

func (d *BeliefBuffer) commit(beliefs *membership.Beliefs) {
	for v := range int32(d.n) {
		for u := int32(0); d.changed[v] && int(u) < d.n; u++ {
			beliefs.Set(v, u, d.Of(v, u))
		}
	}
	clear(d.changed)
}

var scriptedMembership = &calls.Stage{Phase: "script", Label: "Your script runs",
	Purpose: "In each step, every node decides what to send, and then reads what has come."}

// RunMembershipScript runs the script that start makes.
func RunMembershipScript(net *Network, start func(*BeliefBuffer) MembershipScript) {
	drafts := &BeliefBuffer{n: net.N, states: make([]membership.State, net.N*net.N), changed: make([]bool, net.N)}
	c, world, script := newCluster(net, scriptedMembership.Phase), net.newWorld(), start(drafts)
	net.view.facts = func(v int32) []Fact { return script.Facts(&world.Nodes[v]) }
	net.Output = script.Output() // observers can tell what was printed before the first step
	c.run(func(step int) {
		net.Err = c.exchange(step, world, script)
		net.StoppedEarly = net.Err != nil
		drafts.commit(c.Beliefs)
	}, scriptedMembership)
	net.Output, net.Work = script.Output(), script.Work()
}

func (c cluster) exchange(step int, world *node.World, script MembershipScript) error {
	world.BeginStep(step)
	sent := make([][]Message, c.net.N)
	for v := range c.living(step) {
		if me := &world.Nodes[v]; !me.IsAsleep {
			var err error
			if sent[v], err = script.Send(me); err != nil {
				return err
			}
		}
	}
	for v := range c.living(step) {
		for _, message := range sent[v] {
			c.Entries += int64(message.Entries)
			if arrived := c.push(v, message.To, nobody); !arrived {
				continue
			}
			receiver := &world.Nodes[message.To]
			receiver.IsAsleep = false
			if err := script.Receive(receiver, v, message.Body); err != nil {
				return err
			}
		}
	}
	return nil
}
