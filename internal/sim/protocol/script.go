package protocol

import (
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/gossiplab/gossiplab/internal/sim/calls"
	"github.com/gossiplab/gossiplab/internal/sim/task"
)

// Script is the algorithm that its user writes. It runs only as a copy made by Program.Algorithm.
var Script = &Algorithm{
	Name: "script", Title: "Your script", Task: task.Gossip, Colour: [2]string{"#8a5a2b", "#d9b08a"},
	Options: []*Option{Fanout},
	Roles:   []Role{{calls.Star, "leader"}, {calls.Hollow, "informed and asleep"}},
	plan:    planFanningOut,
	run:     func(net *Network) { net.Err = errors.New("the script is missing") },
}

// MostScriptNodes bounds a script's run, which keeps a bit for each node and message.
const MostScriptNodes = 20_000

// Program is a protocol written from the side of one node, in Starlark or in Go. Unlike the
// built-in ones it may ask how much its node knows, so its run follows every message.
type Program struct {
	// ID tells it from other programs in records.
	ID string
	// Broadcasts is false for gossip.
	Broadcasts bool
	// UntilQuiet lets the run go on after success, until all nodes sleep.
	UntilQuiet bool
	// ShowsLeader marks the leader of gossip in the picture.
	ShowsLeader bool
	// Err is set if it cannot run at all. Its runs then fail at once.
	Err error
	// Start makes the state of one run on n nodes.
	Start func(n int) Behaviour
}

// Behaviour is what the nodes of one run do. An error ends the run.
type Behaviour interface {
	// Step is asked once a step for each living node that is awake, and calls by Node.Dial.
	Step(me *Node) error
	// After hears each call that a node made, and then each that it answered, once the step is over.
	After(me *Node, call Contact) error
	// Facts is the node's state, for people.
	Facts(me *Node) []Fact
	// Output is the first lines that the nodes printed, and Work the operations that they took.
	Output() []string
	Work() uint64
}

// Contact is a call as one of its ends saw it.
type Contact struct {
	Partner            int32
	Outgoing, Answered bool
	// Note is the partner's as the step began, and nil if the call did not go through.
	Note any
	// Gave and Got count the messages that were new to the partner and to this node as the step began.
	Gave, Got int
}

// Algorithm returns Script with the program in it.
func (p *Program) Algorithm() *Algorithm {
	a := *Script
	a.Program, a.run = p, p.run
	if p.Broadcasts {
		a.Task, a.Roles = task.Broadcast, slices.Concat(sourceRole, a.Roles[1:])
	}
	return &a
}

// ScriptError is a fault in a script.
type ScriptError struct {
	// Line counts from 1, and is 0 where no line is to blame.
	Line int `json:"line"`
	// Step is 0 for a fault before the run, which has no Node either.
	Node    int    `json:"node"`
	Step    int    `json:"step"`
	Message string `json:"message"`
	// Hint is a sentence or two for someone who knows Python, or empty.
	Hint string `json:"hint"`
}

func (e *ScriptError) Error() string {
	var places []string
	if e.Line > 0 {
		places = append(places, fmt.Sprint("line ", e.Line))
	}
	if e.Step > 0 {
		places = append(places, fmt.Sprintf("node %d, step %d", e.Node, e.Step))
	}
	text := strings.TrimPrefix(strings.Join(places, ", ")+": "+e.Message, ": ")
	if e.Hint == "" {
		return text
	}
	return text + ". " + e.Hint
}
