package protocol

import (
	"strconv"

	"github.com/gossiplab/gossiplab/internal/sim/calls"
	"github.com/gossiplab/gossiplab/internal/sim/membership"
	"github.com/gossiplab/gossiplab/internal/sim/task"
)

// HeartbeatTimeout is the option of Heartbeat.
var HeartbeatTimeout = &Option{
	Name: "heartbeat-timeout", Label: "Timeout", Default: "20", Least: 1, Most: 10_000, Prefix: "timeout ",
	Help: "The steps without a higher counter after which a node is held dead",
}

var beating = &calls.Stage{Phase: "heartbeat", Label: "Counters spread", Signal: "its counters",
	Purpose: "A counter that keeps rising shows that its node is alive."}

// Heartbeat is after van Renesse, Minsky and Hayden, "A Gossip-Style Failure Detection Service", 1998.
var Heartbeat = &Algorithm{
	Name: "heartbeat", Title: "Heartbeats", Task: task.Membership, Colour: [2]string{"#5247b5", "#b3acff"},
	Options: []*Option{Duration, HeartbeatTimeout},
	Code: []Line{
		{"raise your own counter", beating},
		{"push all live counters", beating},
		{"keep the higher of each", beating},
		{"no rise by the timeout: dead", beating},
	},
	plan: planMembership,
	run:  runHeartbeat,
}

// heartbeats has a row for each node in each of its tables. A run's steps fit in 16 bits.
type heartbeats struct {
	cluster
	timeout int
	// heard is the highest counter of each other node, and risen the step in which that came.
	heard, risen []uint16
	// told is the message of the coming step, with 0 for those left out, and sizes counts its entries.
	told  []uint16
	sizes []int
}

func runHeartbeat(net *Network) {
	n := net.N
	h := &heartbeats{
		cluster: newCluster(net, beating.Phase), timeout: HeartbeatTimeout.Count(net.Params),
		heard: make([]uint16, n*n), risen: make([]uint16, n*n), told: make([]uint16, n*n), sizes: make([]int, n),
	}
	for v := range int32(n) {
		h.prepare(v, 0)
	}
	net.state.facts = func(v int32) []Fact {
		return []Fact{{Name: "Counter", Text: strconv.Itoa(min(len(h.Tallies), h.net.failures.FailStep(v)) - 1)}}
	}
	h.run(func(step int) {
		for v := range h.living(step) {
			h.Entries += int64(h.sizes[v])
			if u := net.open(v); h.push(v, u, nobody) {
				h.receive(u, h.row(h.told, v), uint16(step))
			}
		}
		for v := range h.living(step) {
			h.prepare(v, step)
		}
	}, beating)
	h.heard, h.risen, h.told = nil, nil, nil
}

func (h *heartbeats) row(table []uint16, v int32) []uint16 { return table[int(v)*h.net.N:][:h.net.N] }

func (h *heartbeats) receive(v int32, message []uint16, step uint16) {
	heard, risen := h.row(h.heard, v)[:len(message)], h.row(h.risen, v)[:len(message)]
	for of, counter := range message {
		when := risen[of]
		if counter > heard[of] { // written so that it needs no branch, which would often be guessed wrong
			when = step
		}
		heard[of], risen[of] = max(heard[of], counter), when
	}
}

// prepare checks a node's timers after a step, and raises its counter for the next.
func (h *heartbeats) prepare(v int32, step int) {
	heard, risen, told, states := h.row(h.heard, v), h.row(h.risen, v), h.row(h.told, v), h.Row(v)
	heard[v], risen[v] = uint16(step+1), uint16(step)
	copy(told, heard)
	size := h.net.N
	for of, when := range risen {
		state := membership.Alive
		if step-int(when) >= h.timeout {
			state, told[of], size = membership.Dead, 0, size-1
		}
		if states[of] != state {
			h.Set(v, int32(of), state)
		}
	}
	h.sizes[v] = size
}
