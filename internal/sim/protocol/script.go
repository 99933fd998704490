package protocol

import (
	"errors"
	"slices"

	"github.com/gossiplab/gossiplab/internal/sim/calls"
	"github.com/gossiplab/gossiplab/internal/sim/node"
	"github.com/gossiplab/gossiplab/internal/sim/task"
)

// Script is the algorithm that the user writes. Only a copy made by Program.Algorithm can run.
var Script = &Algorithm{
	Name: "script", Title: "Your script", Task: task.Gossip, Colour: [2]string{"#8a5a2b", "#d9b08a"},
	// It has the options of every task that a script can have.
	Options: []*Option{Fanout, Neighbours, Duration},
	Roles:   []Role{{calls.Star, "leader"}, {calls.Hollow, "informed and asleep"}},
	plan:    planWithFanout,
	run:     func(net *Network) { net.Err = errors.New("the script is missing") },
}

// Neighbours sets how a Program sees a node's neighbours. The order matters: sorted lists all begin with the
// same few nodes, which lets a script agree on central nodes without making a call.
var Neighbours = &Option{
	Name:    "neighbours",
	Label:   "Neighbours",
	Default: node.Sorted,
	Help:    "How a script sees a node's neighbours: by their ids, sorted or shuffled, or by private numbers from 0 that hide the ids",
	Phrases: [][2]string{
		{node.Sorted, "sorted neighbours"}, {node.Shuffled, "shuffled neighbours"}, {node.Private, "private numbers"},
	},
}

// MaxScriptNodes bounds a script's run, which keeps a bit for each node and message.
const MaxScriptNodes = 20_000

// Program is a protocol written from the side of one node, in Starlark or in Go. Unlike the
// built-in ones it may ask how much its node knows, so its run follows every message.
type Program struct {
	// ID identifies the program in records.
	ID string
	// Broadcasts is true if the task is a broadcast, and false for gossip.
	Broadcasts bool
	// Membership is set only if the task is membership. It then performs the run, and Start is not used.
	Membership func(*Network)
	// UntilQuiet lets the run go on after success, until all nodes sleep.
	UntilQuiet bool
	// ShowsLeader marks the leader of gossip in the picture.
	ShowsLeader bool
	// Err is set if the program cannot run at all. Its runs then fail at once.
	Err error
	// Start makes the state of one run on n nodes.
	Start func(n int) Behaviour
}

// Behaviour is what the nodes of one run do. An error ends the run.
type Behaviour interface {
	// Step is called once per step for each living node that is awake. The node makes its calls with
	// Node.Dial.
	Step(me *node.Node) error
	// After is called at the end of a step for each call that a node made, and then for each call that it
	// answered.
	After(me *node.Node, call node.Contact) error
	Inspectable
}

// Inspectable is the part of a script's state that is shown to the user.
type Inspectable interface {
	// Facts describes a node's state for the inspector.
	Facts(me *node.Node) []Fact
	// Output returns the first lines that the nodes printed, and Work the number of operations that they ran.
	Output() []string
	Work() uint64
}

// Algorithm returns a copy of Script that runs the program.
func (p *Program) Algorithm() *Algorithm {
	a := *Script
	a.Program, a.run = p, p.run
	if p.Broadcasts {
		a.Task, a.Roles = task.Broadcast, slices.Concat(sourceRole, a.Roles[1:])
	}
	if p.Membership != nil {
		a.Task, a.Options, a.Roles = task.Membership, []*Option{Neighbours, Duration}, nil
		a.plan, a.run = planMembership, p.Membership
	}
	return &a
}

// Placeholder takes the place of a script whose settings are checked without it. It cannot run.
func Placeholder(id string, isMembership bool) *Program {
	p := &Program{ID: id}
	if isMembership {
		p.Membership = Script.run
	}
	return p
}

// newWorld makes the nodes of a script.
func (net *Network) newWorld() *node.World {
	w := node.NewWorld(net.graph, net.dialer, net.Seed, Neighbours.value(net.Params))
	w.Leader, w.Fanout = task.RandomNode(net.N, net.Seed, 0), Fanout.Count(net.Params)
	w.Names = net.Names
	w.OnPrint = func(v int32, step int, text string) {
		if net.OnPrint != nil { // an observer sets it as the first step begins
			net.OnPrint(v, step, text)
		}
	}
	return w
}
