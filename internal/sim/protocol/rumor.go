package protocol

import (
	"fmt"
	"slices"

	"github.com/gossiplab/gossiplab/internal/sim/calls"
	"github.com/gossiplab/gossiplab/internal/sim/rng"
	"github.com/gossiplab/gossiplab/internal/sim/task"
)

// Rumor mongering is from Demers et al., "Epidemic Algorithms for Replicated Database Maintenance", PODC 1987.

var (
	rumorMode = &Option{
		Name: "rumor-mode", Label: "Rumor mode", Default: "push",
		Help:    "Whether hot nodes call and send, or every node calls and a hot callee sends",
		Phrases: [][2]string{{"push", "hot nodes push"}, {"pull", "all nodes pull"}},
	}
	rumorFeedback = &Option{
		Name: "rumor-feedback", Label: "Feedback", Default: "yes",
		Help:    "Whether only a packet to a node that knew is a miss, or every packet is",
		Phrases: [][2]string{{"yes", "with feedback"}, {"no", "without feedback"}},
	}
	rumorStop = &Option{
		Name: "rumor-stop", Label: "Stop by", Default: "counter",
		Help:    "Whether a node is removed after k misses in a row, or with chance 1/k after each",
		Phrases: [][2]string{{"counter", "a counter"}, {"coin", "a coin"}},
	}
	rumorK = &Option{
		Name: "rumor-k", Label: "Patience k", Default: "2",
		Help: "The k of the stopping rule; a higher one costs more and leaves fewer nodes out",
		Min:  1, Max: 1000, Prefix: "k = ",
	}
)

var mongering = &calls.Stage{
	Phase:   "broadcast",
	Label:   "Hot nodes tell",
	Purpose: "A node that keeps meeting others who know loses interest. The rumor dies out by itself, perhaps before everyone has heard.",
}

var rumor = &Algorithm{
	Name: "rumor", Title: "Rumor mongering", Task: task.Broadcast, Colour: [2]string{"#a3219b", "#f58fec"},
	Options: slices.Concat([]*Option{rumorMode, rumorFeedback, rumorStop, rumorK}, pickerOptions),
	Code: []Line{
		{"while any node is hot:", nil},
		{"  each hot node tells another", mongering},
		{"  who hears it turns hot", mongering},
		{"  old news is a miss", mongering},
		{"  k misses: removed for good", mongering},
	},
	Roles: []Role{{calls.Star, "source"}, {calls.Filled, "hot"}, {calls.Hollow, "removed"}},
	plan: func(p Params) Plan {
		steps := 2 + rumorK.number(p)
		if rumorMode.value(p) == "pull" {
			steps += 2 * p.log()
		}
		return Plan{CallsPerNode: steps*Fanout.number(p) + avoid.number(p)/2}
	},
	run: runRumor,
}

// rumorState is the state of one run. Each node is susceptible (uninformed), hot (spreading the rumor) or
// removed (informed, but no longer spreading it).
type rumorState struct {
	net                          *Network
	pulls, hasFeedback, usesCoin bool
	k                            int32
	informed                     *growingSet
	hot                          []int32
	removed                      []bool
	misses                       []int32
	// sent records whether a node sent a packet in this step, and helped whether it learned that one was news.
	sent, helped []bool
}

func runRumor(net *Network) {
	source := net.startBroadcast(mongering)
	r := rumorState{
		net:         net,
		pulls:       rumorMode.value(net.Params) == "pull",
		hasFeedback: rumorFeedback.value(net.Params) == "yes",
		usesCoin:    rumorStop.value(net.Params) == "coin",
		k:           int32(rumorK.Count(net.Params)),
		informed:    net.newGrowingSet(source),
		hot:         []int32{source},
		removed:     make([]bool, net.N),
		misses:      make([]int32, net.N),
		sent:        make([]bool, net.N),
		helped:      make([]bool, net.N),
	}
	callees := net.newPicker(Fanout.Count(net.Params))
	net.view = callees.extendView(nodeView{facts: r.facts, marks: func(v int32) calls.Mark {
		return markIf(v == source, calls.Star) | markIf(r.removed[v], calls.Hollow)
	}})
	for r.continueRun() {
		net.step(mongering, calls.Everything, func() {
			knew := len(r.informed.members)
			r.makeCalls(callees)
			r.hot = append(slices.DeleteFunc(r.hot, r.applyStopRule), r.informed.members[knew:]...)
		})
	}
}

// continueRun drops failed nodes from the hot ones, and reports whether a hot node can still send. If only hot
// nodes that can never send again are left, it marks the run as stalled.
func (r *rumorState) continueRun() bool {
	net, next := r.net, r.net.now+1
	r.hot = slices.DeleteFunc(r.hot, func(v int32) bool { return !net.failures.Alive(v, next) })
	canSend := func(v int32) bool { return net.graph.Degree(v) > 0 }
	if r.pulls && !net.failures.IsLasting() {
		canSend = net.failures.Parts(next).HasPeer()
	}
	if !net.StoppedEarly && len(r.hot) > 0 && (net.failures.Healing(next) || slices.ContainsFunc(r.hot, canSend)) {
		return true
	}
	net.Stalled = len(r.hot) > 0
	return false
}

func (r *rumorState) makeCalls(callees *picker) {
	if !r.pulls {
		for _, v := range r.hot {
			for _, u := range callees.pick(v) {
				arrived := r.net.call(v, u, calls.Push)
				r.recordPacket(v, u, arrived)
			}
		}
		return
	}
	for _, v := range r.net.everyone {
		for _, u := range callees.pick(v) {
			isHot := r.informed.hadBeforeStep(u) && !r.removed[u]
			if sent := r.net.call(v, u, flowIf(isHot, calls.Pull)); sent {
				r.recordPacket(u, v, true)
			}
		}
	}
}

func (r *rumorState) recordPacket(sender, receiver int32, arrived bool) {
	r.sent[sender] = true
	if arrived {
		r.helped[sender] = r.helped[sender] || r.hasFeedback && !r.informed.hadBeforeStep(receiver)
		r.informed.add(receiver)
	}
}

// applyStopRule counts v's step as useful or as one miss, and reports whether v is removed as a result.
func (r *rumorState) applyStopRule(v int32) bool {
	switch {
	case r.helped[v]:
		r.misses[v] = 0
	case r.sent[v] && r.usesCoin:
		r.misses[v]++
		r.removed[v] = rng.New(r.net.Seed, rng.Coin).At(int(v)).At(r.net.now).Below(int(r.k)) == 0
	case r.sent[v]:
		r.misses[v]++
		r.removed[v] = r.misses[v] == r.k
	}
	r.sent[v], r.helped[v] = false, false
	return r.removed[v]
}

func (r *rumorState) facts(v int32) []Fact {
	text := "susceptible"
	if r.removed[v] {
		text = "removed"
	} else if r.informed.has(v) {
		text = fmt.Sprint("hot, misses in a row: ", r.misses[v])
	}
	return []Fact{{Name: "State", Text: text}}
}
