package protocol

import (
	"slices"

	"github.com/gossiplab/gossiplab/internal/sim/calls"
)

// tree is one tree of the memory model: the nodes reached from its root, and the calls that reached them.
type tree struct {
	net      *Network
	wave     *calls.Wave
	informed *growingSet
	links    *links
	// active lists the nodes that push in the current long-step, which is a group of four steps.
	active []int32
	steps  []*calls.Step
}

// newTree starts a tree and a new wave, which copies the roots and the name of the given wave.
func (net *Network) newTree(wave calls.Wave) *tree {
	net.wave = &wave
	t := &tree{net: net, wave: &wave, informed: net.newGrowingSet(wave.Roots...), links: net.newLinks()}
	t.setView(noMark)
	return t
}

func noMark(int32) calls.Mark { return 0 }

func (t *tree) setView(marks func(v int32) calls.Mark) {
	t.net.view = nodeView{
		marks: func(v int32) calls.Mark {
			return markIf(slices.Contains(t.net.Gathering.Roots, v), calls.Star) | marks(v)
		},
		links: t.links.at,
		facts: func(v int32) []Fact { return []Fact{t.links.fact(v)} },
	}
}

// grow is Phase I. A node that was first reached in one long-step pushes in the four steps of the next.
// Afterwards the nodes that were not reached pull.
func (t *tree) grow(push, pull *calls.Stage, cargo calls.Payload) {
	net, done := t.net, 0
	// A node is active if it was added in the steps after activeFrom up to activeTo.
	activeFrom, activeTo := int32(0), int32(0)
	t.setView(func(v int32) calls.Mark {
		since := t.informed.since[v]
		return markIf(activeFrom < since && since <= activeTo, calls.Ring) |
			markIf(cargo == calls.Token && t.informed.has(v), calls.Triangle)
	})
	for i := range net.times(treePushSteps.count(net.Params)) {
		if i%4 == 0 {
			t.active, done = t.informed.members[done:], len(t.informed.members)
			activeFrom, activeTo = activeTo, int32(net.now)+1
		}
		t.steps = append(t.steps, net.step(push, cargo, func() { t.informed.push(t.active, t.links.dialAvoiding) }))
	}
	activeFrom = activeTo
	for range net.times(treePullSteps.count(net.Params)) {
		t.steps = append(t.steps, net.step(pull, cargo, func() { t.informed.pull(t.links.dialAvoiding) }))
	}
}

// gather is Phase II: every push and every pull that succeeded is made again, last
// first, by the same caller and with the flow reversed.
func (t *tree) gather() {
	net := t.net
	net.wave = t.wave
	t.setView(noMark)
	first, later := calls.Everything, calls.Everything
	if gathersApart(net.Params) {
		first, later = calls.NewPile, calls.Pile
	}
	cargo := first
	for _, built := range slices.Backward(t.steps) {
		net.step(gathering, cargo, func() {
			for call := range built.All {
				if built.Stage == treePush {
					net.call(call.Caller, call.Callee, calls.Pull)
				} else if call.Flow == calls.Pull {
					net.call(call.Caller, call.Callee, calls.Push)
				}
			}
		})
		cargo = later
	}
}

// broadcast is Phase III. It returns false if it stopped with healthy nodes that it could not reach.
func (t *tree) broadcast() bool {
	net := t.net
	if spreadSteps.count(net.Params) == likePhaseI {
		t.grow(spreadPush, spreadPull, calls.Everything)
		return true
	}
	for range net.times(spreadSteps.count(net.Params)) {
		net.step(spreadPush, calls.Everything, func() { t.informed.push(t.informed.members, t.links.dialAvoiding) })
	}
	for t.informed.canGrow() {
		net.step(spreadPull, calls.Everything, func() { t.informed.pull(t.links.dialAvoiding) })
	}
	return t.informed.hasAllHealthy()
}
