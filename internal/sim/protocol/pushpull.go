package protocol

import (
	"slices"

	"github.com/gossiplab/gossiplab/internal/sim/calls"
	"github.com/gossiplab/gossiplab/internal/sim/task"
)

var exchange = &calls.Stage{
	Phase:   "push-pull",
	Label:   "Everyone exchanges",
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
		net.view = callees.extendView(nodeView{})
		net.untilComplete(func() {
			if callees.avoid == 0 {
				net.everyoneCalls(exchange, calls.Both)
				return
			}
			net.step(exchange, calls.Everything, func() { net.callFromEach(calls.Both, callees.pickOne) })
		})
	},
}

// everyoneCalls is a step in which each node calls a uniform neighbour.
func (net *Network) everyoneCalls(stage *calls.Stage, flow calls.Flow) {
	net.step(stage, calls.Everything, func() {
		if !net.failures.AllConnect(net.now) {
			net.callFromEach(flow, net.dial)
			return
		}
		// Checking each call would take as long as dialling it.
		group := &net.pending[flow]
		group.Caller, group.Callee = append(group.Caller, net.everyone...), slices.Grow(group.Callee, net.N)[:net.N]
		net.dialer.DialAll(group.Callee)
		if slices.Contains(group.Callee, nobody) {
			group.Caller = slices.DeleteFunc(group.Caller, func(v int32) bool { return group.Callee[v] == nobody })
			group.Callee = slices.DeleteFunc(group.Callee, func(u int32) bool { return u == nobody })
		}
	})
}

func (net *Network) callFromEach(flow calls.Flow, dial func(v int32) int32) {
	for _, v := range net.everyone {
		net.call(v, dial(v), flow)
	}
}
