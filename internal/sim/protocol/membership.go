package protocol

import (
	"iter"

	"github.com/gossiplab/gossiplab/internal/sim/calls"
	"github.com/gossiplab/gossiplab/internal/sim/membership"
)

// This file has what the algorithms of the task membership share: heartbeats, SWIM and scripts.

// Duration is the length of a run of the membership task, which has no natural end.
var Duration = &Option{
	Name: "duration", Label: "Duration", Default: "300", Min: 1, Max: 10_000, Noun: "step",
	Help: "How many steps a run of the task membership lasts",
}

func planMembership(p Params) Plan {
	steps, n := Duration.Count(p), float64(p.N)
	return Plan{
		Steps: steps, HasFixedLength: true,
		// Failures fall in the first half, which leaves time to notice them.
		FailureSteps: (steps + 1) / 2,
		// A call counts twice, since it may also store the node whose probe it belongs to.
		CallsPerNode: 2 * float64(steps),
		StateBytes:   8 * n * n,
	}
}

// cluster is a network whose nodes hold beliefs about each other.
type cluster struct {
	*membership.Beliefs
	net *Network
	// sent counts the current step's messages for each sender and receiver, so that each is lost
	// independently.
	sent map[[2]int32]int
}

func newCluster(net *Network, phases ...string) cluster {
	net.Phases = phases
	net.Beliefs = membership.NewBeliefs(net.N, Duration.Count(net.Params), net.failures)
	return cluster{net.Beliefs, net, map[[2]int32]int{}}
}

// push sends a message, and reports whether it arrived. prober is the node whose probe it belongs to, or nobody.
func (c cluster) push(from, to, prober int32) bool {
	net, earlier := c.net, 0
	if net.failures.IsLossy() {
		earlier = c.sent[[2]int32{from, to}]
		c.sent[[2]int32{from, to}]++
	}
	arrived := net.failures.Delivers(net.now, from, to, earlier)
	group := &net.pending[flowIf(arrived, calls.Push)]
	group.Caller, group.Callee = append(group.Caller, from), append(group.Callee, to)
	if prober != nobody {
		group.Prober = append(group.Prober, prober)
	}
	return arrived
}

// run calls body for each step of the run's duration. The steps take the stages in turn.
func (c cluster) run(body func(step int), stages ...*calls.Stage) {
	for i := range c.net.times(Duration.Count(c.net.Params)) {
		c.net.step(stages[i%len(stages)], calls.Token, func() {
			clear(c.sent)
			body(c.net.now)
			c.EndStep()
		})
	}
}

// living yields the nodes that take part in a step.
func (c cluster) living(step int) iter.Seq[int32] {
	return func(yield func(int32) bool) {
		for _, v := range c.net.everyone {
			if c.net.failures.Alive(v, step) && !yield(v) {
				return
			}
		}
	}
}
