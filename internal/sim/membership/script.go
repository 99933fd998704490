package membership

import (
	"github.com/gossiplab/gossiplab/internal/sim/calls"
	"github.com/gossiplab/gossiplab/internal/sim/graph"
	"github.com/gossiplab/gossiplab/internal/sim/node"
	"github.com/gossiplab/gossiplab/internal/sim/protocol"
)

// Message is what a script's node sends.
type Message struct {
	To      int32
	Body    any
	Entries int
}

// Script is what the nodes of one run do. An error ends the run.
type Script interface {
	// Send is asked once a step for each living node that is awake.
	Send(me *node.Node) ([]Message, error)
	// Receive hears each message that arrives, once all are sent.
	Receive(me *node.Node, sender int32, body any) error
	protocol.Inspected
}

// Drafts are the beliefs of a script's nodes. They count as they stand when a step ends, so a
// timer that runs out as the step begins is in effect checked after its messages.
type Drafts struct {
	n       int
	states  []State
	changed []bool
}

// Of returns what a node holds of another.
func (d *Drafts) Of(holder, subject int32) State { return d.states[int(holder)*d.n+int(subject)] }

// Set changes that.
func (d *Drafts) Set(holder, subject int32, state State) {
	if held := &d.states[int(holder)*d.n+int(subject)]; *held != state {
		*held, d.changed[holder] = state, true
	}
}

func (d *Drafts) commit(beliefs *Beliefs) {
	for v := range int32(d.n) {
		for u := int32(0); d.changed[v] && int(u) < d.n; u++ {
			beliefs.set(v, u, d.Of(v, u))
		}
	}
	clear(d.changed)
}

var scripted = &calls.Stage{Phase: "script", Label: "Your script runs",
	Purpose: "In each step, every node decides what to send, and then reads what has come."}

// RunScript runs the script that start makes.
func RunScript(net *protocol.Network, start func(*Drafts) Script) {
	drafts := &Drafts{n: net.N, states: make([]State, net.N*net.N), changed: make([]bool, net.N)}
	c, world, script := newCluster(net, scripted.Phase), net.NewWorld(), start(drafts)
	net.Describe(func(v int32) []protocol.Fact { return script.Facts(&world.Nodes[v]) })
	net.Output = script.Output() // observers can tell what was printed before the first step
	c.run(func(step int) {
		net.Err = c.exchange(step, world, script)
		net.StoppedEarly = net.Err != nil
		drafts.commit(c.Beliefs)
	}, scripted)
	net.Output, net.Work = script.Output(), script.Work()
}

func (c cluster) exchange(step int, world *node.World, script Script) error {
	world.Begin(step)
	sent := make([][]Message, c.n)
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
			if c.entries += int64(message.Entries); !c.push(v, message.To, graph.Nobody) {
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
