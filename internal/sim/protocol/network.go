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
	// Err is the fault in a script that ended the run. Output is the first lines that it printed, and Work its operations.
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
	// now is the running step, or the last one between steps.
	now     int
	pending [4]calls.Group
	wave    *calls.Wave
	tail    func()
	state   nodeView
}

// Observer follows a run.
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

// Continue takes one more step of that phase, and reports whether it could.
func (net *Network) Continue() bool {
	before := net.now
	if net.OpenEnded {
		net.tail()
	}
	return net.now > before
}

// untilComplete leaves the last phase to the caller of Start, who can tell when to stop.
func (net *Network) untilComplete(step func()) { net.tail, net.OpenEnded = step, true }

// step runs body as one synchronous step. Once the run has stopped early it does nothing.
func (net *Network) step(stage *calls.Stage, cargo calls.Cargo, body func()) *calls.Step {
	if !net.StoppedEarly {
		net.StoppedEarly = !net.begin()
	}
	if net.StoppedEarly {
		return &calls.Step{Stage: stage, Cargo: cargo, Wave: net.wave}
	}
	return net.take(stage, cargo, body)
}

// begin reports whether the next step may be taken.
func (net *Network) begin() bool { return net.observer.Begin(net, net.now+1) }

func (net *Network) take(stage *calls.Stage, cargo calls.Cargo, body func()) *calls.Step {
	step := &calls.Step{Stage: stage, Cargo: cargo, Wave: net.wave}
	net.now++
	body()
	for flow := range net.pending {
		group := &net.pending[flow]
		if len(group.Caller) > 0 {
			step.ByFlow[flow] = calls.Group{
				Caller: net.keep(group.Caller),
				Callee: net.keep(group.Callee),
				Walk:   net.keep(group.Walk),
				Prober: net.keep(group.Prober),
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

// keep copies a list of nodes, or shares one where it lists everyone in order.
func (net *Network) keep(nodes []int32) []int32 {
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
		for i := 0; i < count && !net.StoppedEarly && yield(i); i++ {
			continue
		}
	}
}

func (net *Network) alive(v int32) bool { return net.failures.Alive(v, net.now) }

// open picks a uniform neighbour for v to call: nobody if v has failed or has none.
func (net *Network) open(v int32) int32 {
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
