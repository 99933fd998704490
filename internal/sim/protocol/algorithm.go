// Package protocol holds the algorithms. A protocol decides who calls whom from
// its own small state and never sees which messages a node has collected.
package protocol

import (
	"cmp"
	"slices"

	"github.com/gossiplab/gossiplab/internal/sim/calls"
	"github.com/gossiplab/gossiplab/internal/sim/task"
)

// Algorithms lists every algorithm in the order in which it is offered.
var Algorithms = []*Algorithm{
	pushPull, fast, memory, election,
	broadcastPush, broadcastPull, broadcastPushPull, medianCounter, rumor, pushSum,
}

// Detectors lists the failure detectors: the algorithms of the membership task, which run only on the complete
// graph.
var Detectors = []*Algorithm{Heartbeat, Swim}

// All lists Algorithms, Detectors, and the two algorithms whose code or calls the user supplies.
var All = slices.Concat(Algorithms, Detectors, []*Algorithm{Script, ByHand})

// Algorithm is a protocol together with its settings and the text that describes it.
type Algorithm struct {
	Name, Title string
	Task        *task.Task
	// Colour is for the light and the dark theme; each must be readable as text.
	Colour [2]string
	// Options and Constants become settings.
	Options   []*Option
	Constants []*Constant
	Code      []Line
	Roles     []Role
	// Gathers is true if every run has a phase that gathers the messages at a root (see task.Gathering).
	Gathers bool
	// Program is nil except in a script that can run.
	Program *Program

	// includes lists the algorithms that run as part of it, if any do.
	includes func(Params) []*Algorithm
	plan     func(Params) Plan
	run      func(*Network)
}

// Line is a line of pseudocode, which the page highlights while its stage runs.
type Line struct {
	Text  string
	Stage *calls.Stage
}

// Plan is what is known of a run before it starts.
type Plan struct {
	// Steps counts the steps of the phases of fixed length.
	Steps int
	// HasFixedLength is true if every run takes exactly those steps, however many calls are lost.
	HasFixedLength bool
	// FailureSteps is the number of initial steps within which random failures occur. If it is 0, Span uses a
	// default.
	FailureSteps int
	// BeforeGather counts the steps before Phase II, if there is one.
	BeforeGather int
	// FailsAtGather makes the start of Phase II the default time for failures.
	FailsAtGather bool
	// CallsPerNode and CellsPerNode are generous estimates for the memory limit. CellsPerNode counts the
	// stores of messages other than the nodes themselves, such as random walks.
	CallsPerNode, CellsPerNode float64
	// StateBytes estimates the protocol's own state, where that is more than a few numbers for each node.
	StateBytes float64
}

// Plan returns the plan of a run with these parameters.
func (a *Algorithm) Plan(p Params) Plan { return a.plan(p) }

// Parts returns the algorithm, and those that run as part of it with these parameters.
func (a *Algorithm) Parts(p Params) []*Algorithm {
	if a.includes == nil {
		return []*Algorithm{a}
	}
	return append([]*Algorithm{a}, a.includes(p)...)
}

// FailureSpan returns the number of initial steps within which random failures occur. By default that is the planned
// length of the run, or ⌈log n⌉ for an algorithm that has no planned steps.
func (plan Plan) FailureSpan(p Params) int {
	return cmp.Or(plan.FailureSteps, plan.Steps, int(ceil(p.log())))
}

// Named returns the algorithm of that name, or nil.
func Named(name string) *Algorithm {
	for _, algorithm := range All {
		if algorithm.Name == name {
			return algorithm
		}
	}
	return nil
}
