package protocol

import (
	"slices"

	"github.com/gossiplab/gossiplab/internal/sim/calls"
	"github.com/gossiplab/gossiplab/internal/sim/failure"
	"github.com/gossiplab/gossiplab/internal/sim/graph"
	"github.com/gossiplab/gossiplab/internal/sim/rng"
	"github.com/gossiplab/gossiplab/internal/sim/task"
)

const nobody = graph.Nobody

// Network runs a protocol: it keeps the clock, dials neighbours, silences failed
// nodes and collects the calls of each step.
type Network struct {
	Params
	task.Report
	// Phases names the phases in order, also those that took no step.
	Phases []string
	// Err is the script error that ended the run, if any. Output has the first lines that the script printed,
	// and Work counts its operations.
	Err    error
	Output []string
	Work   uint64
	// OnPrint, if an observer sets it, is given every line that a node prints.
	OnPrint func(node int32, step int, text string)

	graph    graph.Graph
	failures *failure.Plan
	observer Observer
	dialer   graph.Dialer
	everyone []int32
	// now is the current step or, between steps, the last one.
	now int
	// pending collects the calls of the current step, by flow.
	pending [4]calls.Group
	wave    *calls.Wave
	// openEndedStep takes one step of the last phase, if that phase runs until complete.
	openEndedStep func()
	view          nodeView
}

// Observer is told of each step of a run, and may end the run.
type Observer interface {
	// Begin is asked before each step; false ends the run.
	Begin(net *Network, step int) bool
	// End receives the step just taken.
	End(net *Network, step *calls.Step)
}

// Start runs the algorithm as far as it can go without knowing who knows what.
func Start(a *Algorithm, p Params, g graph.Graph, failures *failure.Plan, observer Observer) *Network {
	net := &Network{
		Params: p,
		graph:  g, failures: failures, observer: observer,
		dialer: g.Dialer(rng.New(p.Seed, rng.Dial)), everyone: graph.Identity(p.N),
	}
	net.Origins = a.Task.Origins(net.everyone, p.Seed)
	if a.Task.HasSource && p.Source != nil {
		net.Origins = []int32{*p.Source}
	}
	a.run(net)
	if !net.OpenEnded {
		net.dialer = nil // frees a streamed graph's table
	}
	return net
}

// Failures returns who fails when.
func (net *Network) Failures() *failure.Plan { return net.failures }

// Continue takes one more step of an open-ended last phase, and reports whether it could.
func (net *Network) Continue() bool {
	before := net.now
	if net.OpenEnded {
		net.openEndedStep()
	}
	return net.now > before
}

// untilComplete makes the last phase open-ended. The caller of Start, which can tell when the task is
// complete, takes its steps by calling Continue.
func (net *Network) untilComplete(step func()) { net.openEndedStep, net.OpenEnded = step, true }

// step runs body as one synchronous step. Once the run has stopped early it does nothing.
func (net *Network) step(stage *calls.Stage, cargo calls.Payload, body func()) *calls.Step {
	if !net.StoppedEarly {
		net.StoppedEarly = !net.beginStep()
	}
	if net.StoppedEarly {
		return &calls.Step{Stage: stage, Payload: cargo, Wave: net.wave}
	}
	return net.runStep(stage, cargo, body)
}

// beginStep tells the observer that a step is due, and reports whether it may be taken.
func (net *Network) beginStep() bool { return net.observer.Begin(net, net.now+1) }

// runStep advances the clock, runs body, and passes the calls that it made to the observer.
func (net *Network) runStep(stage *calls.Stage, cargo calls.Payload, body func()) *calls.Step {
	step := &calls.Step{Stage: stage, Payload: cargo, Wave: net.wave}
	net.now++
	body()
	for flow := range net.pending {
		group := &net.pending[flow]
		if len(group.Caller) > 0 {
			step.ByFlow[flow] = calls.Group{
				Caller: net.snapshot(group.Caller),
				Callee: net.snapshot(group.Callee),
				Walk:   net.snapshot(group.Walk),
				Prober: net.snapshot(group.Prober),
			}
		}
		*group = calls.Group{
			Caller: group.Caller[:0],
			Callee: group.Callee[:0],
			Walk:   group.Walk[:0],
			Prober: group.Prober[:0],
		}
	}
	net.observer.End(net, step)
	return step
}

// snapshot returns a copy of a list of nodes. To save memory, all lists of every node in order share one
// slice.
func (net *Network) snapshot(nodes []int32) []int32 {
	switch {
	case len(nodes) == 0:
		return nil
	case slices.Equal(nodes, net.everyone):
		return net.everyone
	}
	return slices.Clone(nodes)
}

// times counts from 0 to count−1, or until the run stops early.
func (net *Network) times(count int) func(yield func(int) bool) {
	return func(yield func(int) bool) {
		for i := 0; i < count && !net.StoppedEarly; i++ {
			if !yield(i) {
				return
			}
		}
	}
}

func (net *Network) alive(v int32) bool { return net.failures.Alive(v, net.now) }

// dial picks a uniformly random neighbour for v to call. It returns nobody if v has failed or has no
// neighbour.
func (net *Network) dial(v int32) int32 {
	if !net.alive(v) {
		return nobody
	}
	return net.dialer.Dial(v)
}

// call records that v calls u, and reports whether something was transmitted. A
// call that is lost, or goes to a failed node, counts, but nothing flows.
func (net *Network) call(v, u int32, flow calls.Flow) bool {
	if u == nobody || !net.alive(v) {
		return false
	}
	if !net.failures.Connects(net.now, v, u) {
		flow = calls.None
	}
	group := &net.pending[flow]
	group.Caller, group.Callee = append(group.Caller, v), append(group.Callee, u)
	return flow != calls.None
}

// sendWalk pushes a walk from v to u, and reports whether it arrived.
func (net *Network) sendWalk(v, u, walk int32) bool {
	if u == nobody {
		return false
	}
	arrived := net.call(v, u, calls.Push)
	group := &net.pending[flowIf(arrived, calls.Push)]
	group.Walk = append(group.Walk, walk)
	return arrived
}

func flowIf(sends bool, flow calls.Flow) calls.Flow {
	if sends {
		return flow
	}
	return calls.None
}
