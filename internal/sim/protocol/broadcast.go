package protocol

import (
	"github.com/gossiplab/gossiplab/internal/sim/calls"
	"github.com/gossiplab/gossiplab/internal/sim/task"
)

// The three plain ways to broadcast one message (Demers et al., 1987).

var (
	pushing = &calls.Stage{
		Phase:   "broadcast",
		Label:   "The informed push",
		Purpose: "The informed nodes double at first. Near the end almost every packet goes to a node that already knows.",
	}
	pulling = &calls.Stage{Phase: "broadcast", Label: "The uninformed pull",
		Purpose: "Asking starts slowly and ends very quickly, and no packet goes to a node that already knows."}
	pushingAndPulling = &calls.Stage{Phase: "broadcast", Label: "Everyone calls",
		Purpose: "Pushing gives the quick start and pulling the quick end."}
)

var (
	sourceRole    = []Role{{calls.Star, "source"}}
	pickerOptions = []*Option{Fanout, avoid}
)

const untilInformed = "until all are informed:"

var broadcastPush = &Algorithm{
	Name: "broadcast-push", Title: "Push broadcast", Task: task.Broadcast, Colour: [2]string{"#bd2a6b", "#ff92bf"},
	Code:  []Line{{untilInformed, nil}, {"  each informed node calls", pushing}, {"  and sends the message", pushing}},
	Roles: sourceRole, Options: pickerOptions, plan: planWithFanout,
	run: func(net *Network) {
		net.broadcast(pushing, func(informed *growingSet) []int32 { return informed.members }, calls.Push)
	},
}

var broadcastPull = &Algorithm{
	Name: "broadcast-pull", Title: "Pull broadcast", Task: task.Broadcast,
	Colour: [2]string{"#07738a", "#5ad0e8"},
	Code: []Line{
		{untilInformed, nil},
		{"  each uninformed node calls", pulling},
		{"  an informed callee answers", pulling},
	},
	Roles: sourceRole, Options: pickerOptions, plan: planWithFanout,
	run: func(net *Network) {
		net.broadcast(pulling, (*growingSet).outsiders, calls.Pull)
	},
}

var broadcastPushPull = &Algorithm{
	Name: "broadcast-push-pull", Title: "Push-pull broadcast", Task: task.Broadcast,
	Colour: [2]string{"#826500", "#e6c545"},
	Code: []Line{
		{untilInformed, nil},
		{"  each node calls", pushingAndPulling},
		{"  each informed end sends", pushingAndPulling},
	},
	Roles: sourceRole, Options: pickerOptions, plan: planWithFanout,
	run: func(net *Network) {
		net.broadcast(pushingAndPulling, func(*growingSet) []int32 { return net.everyone }, calls.Both)
	},
}

// broadcast lets the callers call until the source's message can reach no further node.
// The informed end of a call sends the message if directions includes that direction.
func (net *Network) broadcast(stage *calls.Stage, callers func(informed *growingSet) []int32, directions calls.Flow) {
	source := net.startBroadcast(stage)
	informed, callees := net.newGrowingSet(source), net.newPicker(Fanout.Count(net.Params))
	net.view = callees.extendView(nodeView{marks: func(v int32) calls.Mark { return markIf(v == source, calls.Star) }})
	for informed.canGrow() {
		net.step(stage, calls.Everything, func() {
			for _, v := range callers(informed) {
				for _, u := range callees.pick(v) {
					possible := flowIf(informed.hadBeforeStep(v), calls.Push) |
						flowIf(informed.hadBeforeStep(u), calls.Pull)
					if sent := net.call(v, u, directions&possible); sent {
						informed.add(v)
						informed.add(u)
					}
				}
			}
		})
	}
	net.Stalled = !informed.hasAllHealthy()
}

func (net *Network) startBroadcast(stage *calls.Stage) (source int32) {
	net.Phases, net.wave = []string{stage.Phase}, &calls.Wave{Roots: net.Origins}
	return net.Origins[0]
}
