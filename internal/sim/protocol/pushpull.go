package protocol

import (
	"slices"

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
		open := net.open
		if callees.avoid > 0 {
			open = callees.one
		}
		net.untilComplete(func() { net.everyoneCalls(exchange, calls.Both, open) })
	},
}

// everyoneCalls is a step in which each node calls the neighbour that open picks.
func (net *Network) everyoneCalls(stage *calls.Stage, flow calls.Flow, open func(v int32) int32) {
	net.step(stage, calls.Everything, func() { net.callFromAll(flow, open) })
}

func (net *Network) callFromAll(flow calls.Flow, open func(v int32) int32) {
	if !net.failures.AllConnect(net.now) {
		for _, v := range net.everyone {
			net.call(v, open(v), flow)
		}
		return
	}
	// Checking each call would take as long as dialling it.
	group := &net.pending[flow]
	callers, callees := slices.Grow(group.Caller, net.N), slices.Grow(group.Callee, net.N)
	for _, v := range net.everyone {
		if u := open(v); u != nobody {
			callers, callees = append(callers, v), append(callees, u)
		}
	}
	group.Caller, group.Callee = callers, callees
}
