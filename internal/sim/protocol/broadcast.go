package protocol

import (
	"github.com/gossiplab/gossiplab/internal/sim/calls"
	"github.com/gossiplab/gossiplab/internal/sim/task"
)

// The three plain ways to broadcast one message (Demers et al., 1987).

var (
	pushing = &calls.Stage{Phase: "broadcast", Label: "The informed push",
		Purpose: "The informed nodes double at first. Near the end almost every packet goes to a node that already knows."}
	pulling = &calls.Stage{Phase: "broadcast", Label: "The uninformed pull",
		Purpose: "Asking starts slowly and ends very quickly, and no packet goes to a node that already knows."}
	pushingAndPulling = &calls.Stage{Phase: "broadcast", Label: "Everyone calls",
		Purpose: "Pushing gives the quick start and pulling the quick end."}
)

var sourceRole = []Role{{calls.Star, "source"}}

const untilInformed = "until all are informed:"

var broadcastPush = &Algorithm{
	Name: "broadcast-push", Title: "Push broadcast", Task: task.Broadcast, Colour: [2]string{"#bd2a6b", "#ff92bf"},
	Code:  []Line{{untilInformed, nil}, {"  each informed node calls", pushing}, {"  and sends the message", pushing}},
	Roles: sourceRole, plan: openEnded,
	run: func(net *Network) {
		net.broadcast(pushing, func(informed *crowd) { informed.push(informed.members, net.open) })
	},
}

var broadcastPull = &Algorithm{
	Name: "broadcast-pull", Title: "Pull broadcast", Task: task.Broadcast, Colour: [2]string{"#07738a", "#5ad0e8"},
	Code:  []Line{{untilInformed, nil}, {"  each uninformed node calls", pulling}, {"  an informed callee answers", pulling}},
	Roles: sourceRole, plan: openEnded,
	run: func(net *Network) {
		net.broadcast(pulling, func(informed *crowd) { informed.pull(net.open) })
	},
}

var broadcastPushPull = &Algorithm{
	Name: "broadcast-push-pull", Title: "Push-pull broadcast", Task: task.Broadcast, Colour: [2]string{"#826500", "#e6c545"},
	Code:  []Line{{untilInformed, nil}, {"  each node calls", pushingAndPulling}, {"  each informed end sends", pushingAndPulling}},
	Roles: sourceRole, plan: openEnded,
	run: func(net *Network) {
		net.broadcast(pushingAndPulling, func(informed *crowd) {
			for _, v := range net.everyone {
				if u := net.open(v); net.call(v, u, flowIf(informed.had(v), calls.Push)|flowIf(informed.had(u), calls.Pull)) {
					informed.add(v)
					informed.add(u)
				}
			}
		})
	},
}

// broadcast repeats a step until the source's message can reach no further node.
func (net *Network) broadcast(stage *calls.Stage, step func(informed *crowd)) {
	source := net.startBroadcast(stage)
	informed := net.newCrowd(source)
	net.state = nodeView{marks: func(v int32) calls.Mark { return markIf(v == source, calls.Star) }}
	for informed.growing() {
		net.step(stage, calls.Everything, func() { step(informed) })
	}
	net.Stalled = !informed.whole()
}

func (net *Network) startBroadcast(stage *calls.Stage) (source int32) {
	net.Phases, net.wave = []string{stage.Phase}, &calls.Wave{Roots: net.Origins}
	return net.Origins[0]
}
