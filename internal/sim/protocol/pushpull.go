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
	Options: []*Option{avoid},
	plan:    func(p Params) Plan { return planPicking(p, 1) },
	run: func(net *Network) {
		net.Phases = []string{exchange.Phase}
		callees := net.newPicker(1)
		net.state = callees.showing(nodeView{})
		net.untilComplete(func() { net.everyoneCalls(exchange, calls.Both, callees.one) })
	},
}

// everyoneCalls is a step in which each node calls the neighbour that open picks.
func (net *Network) everyoneCalls(stage *calls.Stage, flow calls.Flow, open func(v int32) int32) {
	net.step(stage, calls.Everything, func() {
		for _, v := range net.everyone {
			net.call(v, open(v), flow)
		}
	})
}
