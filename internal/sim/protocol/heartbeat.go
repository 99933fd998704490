package protocol

import (
	"strconv"

	"github.com/gossiplab/gossiplab/internal/sim/calls"
	"github.com/gossiplab/gossiplab/internal/sim/membership"
	"github.com/gossiplab/gossiplab/internal/sim/task"
)

// HeartbeatTimeout is the number of steps without a higher counter after which Heartbeat declares a node dead.
var HeartbeatTimeout = &Option{
	Name: "heartbeat-timeout", Label: "Timeout", Default: "20", Min: 1, Max: 10_000, Prefix: "timeout ",
	Help: "The steps without a higher counter after which a node is held dead",
}

var heartbeatStage = &calls.Stage{Phase: "heartbeat", Label: "Counters spread", Signal: "its counters",
	Purpose: "A counter that keeps rising shows that its node is alive."}

// Heartbeat is the failure detector of van Renesse, Minsky and Hayden, "A Gossip-Style Failure Detection
// Service", 1998.
var Heartbeat = &Algorithm{
	Name: "heartbeat", Title: "Heartbeats", Task: task.Membership, Colour: [2]string{"#5247b5", "#b3acff"},
	Options: []*Option{Duration, HeartbeatTimeout},
	Code: []Line{
		{"raise your own counter", heartbeatStage},
		{"push all live counters", heartbeatStage},
		{"keep the higher of each", heartbeatStage},
		{"no rise by the timeout: dead", heartbeatStage},
	},
	plan: planMembership,
	run:  runHeartbeat,
}

// heartbeats is the state of one run. Each table is an n × n matrix with a row for each node. Steps and
// counters fit in 16 bits.
type heartbeats struct {
	cluster
	timeout int
	// counters has the highest counter received for each node, and raisedAt the step in which it arrived.
	counters, raisedAt []uint16
	// outgoing has each node's message for the next step, with 0 for nodes believed dead. sizes counts its
	// entries.
	outgoing []uint16
	sizes    []int
}

func runHeartbeat(net *Network) {
	n := net.N
	h := &heartbeats{
		cluster: newCluster(net, heartbeatStage.Phase),
		timeout: HeartbeatTimeout.Count(net.Params),
		counters: make(
			[]uint16,
			n*n,
		),
		raisedAt: make([]uint16, n*n),
		outgoing: make([]uint16, n*n),
		sizes:    make([]int, n),
	}
	for v := range int32(n) {
		h.prepare(v, 0)
	}
	net.view.facts = func(v int32) []Fact {
		return []Fact{{Name: "Counter", Text: strconv.Itoa(min(len(h.Tallies), h.net.failures.FailStep(v)) - 1)}}
	}
	h.run(func(step int) {
		for v := range h.living(step) {
			h.Entries += int64(h.sizes[v])
			u := net.dial(v)
			if arrived := h.push(v, u, nobody); arrived {
				h.receive(u, h.row(h.outgoing, v), uint16(step))
			}
		}
		for v := range h.living(step) {
			h.prepare(v, step)
		}
	}, heartbeatStage)
	h.counters, h.raisedAt, h.outgoing = nil, nil, nil
}

func (h *heartbeats) row(table []uint16, v int32) []uint16 { return table[int(v)*h.net.N:][:h.net.N] }

func (h *heartbeats) receive(v int32, message []uint16, step uint16) {
	counters, raisedAt := h.row(h.counters, v)[:len(message)], h.row(h.raisedAt, v)[:len(message)]
	for subject, counter := range message {
		when := raisedAt[subject]
		if counter > counters[subject] { // compiles without a branch, which would often be mispredicted
			when = step
		}
		counters[subject], raisedAt[subject] = max(counters[subject], counter), when
	}
}

// prepare checks a node's timers after a step, and raises its counter for the next.
func (h *heartbeats) prepare(v int32, step int) {
	counters, raisedAt, outgoing, states := h.row(h.counters, v), h.row(h.raisedAt, v), h.row(h.outgoing, v), h.Row(v)
	counters[v], raisedAt[v] = uint16(step+1), uint16(step)
	copy(outgoing, counters)
	size := h.net.N
	for subject, when := range raisedAt {
		state := membership.Alive
		if step-int(when) >= h.timeout {
			state = membership.Dead
			outgoing[subject] = 0
			size--
		}
		if states[subject] != state {
			h.Set(v, int32(subject), state)
		}
	}
	h.sizes[v] = size
}
