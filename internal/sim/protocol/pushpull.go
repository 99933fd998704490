package protocol

import (
	"github.com/gossiplab/gossiplab/internal/sim/calls"
	"github.com/gossiplab/gossiplab/internal/sim/task"
)

var exchange = &calls.Stage{
	Phase: "push-pull", Label: "Everyone exchanges",
	Purpose: "Every node calls in every step, so each message reaches about three times as many nodes per step. Nobody ever rests.",
}

var pushPull = &Algorithm{
	Name: "push-pull", Title: "Push-pull", Task: task.Gossip, Colour: [2]string{"#b8480a", "#ff9f5a"},
	Code: []Line{
		{"until all know everything:", nil},
		{"  each node calls a neighbour", exchange},
		{"  both ends send all they know", exchange},
	},
	plan: openEnded,
	run: func(net *Network) {
		net.Phases = []string{exchange.Phase}
		net.untilComplete(func() { net.everyoneCalls(exchange, calls.Both) })
	},
}

// everyoneCalls is a step in which each node calls a uniform neighbour.
func (net *Network) everyoneCalls(stage *calls.Stage, flow calls.Flow) {
	net.step(stage, calls.Everything, func() {
		for _, v := range net.everyone {
			net.call(v, net.open(v), flow)
		}
	})
}
