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
		Help:  "The k of the stopping rule; a higher one costs more and leaves fewer nodes out",
		Least: 1, Most: 1000, Prefix: "k = ",
	}
)

var mongering = &calls.Stage{
	Phase:   "broadcast",
	Label:   "Hot nodes tell",
	Purpose: "A node that keeps meeting others who know loses interest. The rumor dies out by itself, perhaps before everyone has heard.",
}

var rumor = &Algorithm{
	Name: "rumor", Title: "Rumor mongering", Task: task.Broadcast, Colour: [2]string{"#a3219b", "#f58fec"},
	Options: slices.Concat([]*Option{rumorMode, rumorFeedback, rumorStop, rumorK}, picking),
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

// mongers are the nodes of a rumor. Each is susceptible, hot or removed.
type mongers struct {
	net                        *Network
	pulls, hasFeedback, tosses bool
	k                          int32
	informed                   *crowd
	hot                        []int32
	removed                    []bool
	misses                     []int32
	// sent and helped say what a node's packets did in the running step.
	sent, helped []bool
}

func runRumor(net *Network) {
	source := net.startBroadcast(mongering)
	m := mongers{
		net:         net,
		pulls:       rumorMode.value(net.Params) == "pull",
		hasFeedback: rumorFeedback.value(net.Params) == "yes",
		tosses:      rumorStop.value(net.Params) == "coin",
		k:           int32(rumorK.Count(net.Params)),
		informed:    net.newCrowd(source),
		hot:         []int32{source},
		removed:     make([]bool, net.N),
		misses:      make([]int32, net.N),
		sent:        make([]bool, net.N),
		helped:      make([]bool, net.N),
	}
	callees := net.newPicker(Fanout.Count(net.Params))
	net.state = callees.showing(nodeView{facts: m.facts, marks: func(v int32) calls.Mark {
		return markIf(v == source, calls.Star) | markIf(m.removed[v], calls.Hollow)
	}})
	for m.goesOn() {
		net.step(mongering, calls.Everything, func() {
			knew := len(m.informed.members)
			m.tell(callees)
			m.hot = append(slices.DeleteFunc(m.hot, m.givesUp), m.informed.members[knew:]...)
		})
	}
}

// goesOn reports whether a living node is hot. One that can never send again does not count, and stalls the run.
func (m *mongers) goesOn() bool {
	net, next := m.net, m.net.now+1
	m.hot = slices.DeleteFunc(m.hot, func(v int32) bool { return !net.failures.Alive(v, next) })
	canSend := func(v int32) bool { return net.graph.Degree(v) > 0 }
	if m.pulls && !net.failures.IsLasting() {
		canSend = net.failures.Parts(next).HasPeer()
	}
	if !net.StoppedEarly && len(m.hot) > 0 && (net.failures.Healing(next) || slices.ContainsFunc(m.hot, canSend)) {
		return true
	}
	net.Stalled = len(m.hot) > 0
	return false
}

func (m *mongers) tell(callees *picker) {
	if !m.pulls {
		for _, v := range m.hot {
			for _, u := range callees.pick(v) {
				m.note(v, u, m.net.call(v, u, calls.Push))
			}
		}
		return
	}
	for _, v := range m.net.everyone {
		for _, u := range callees.pick(v) {
			if m.net.call(v, u, flowIf(m.informed.had(u) && !m.removed[u], calls.Pull)) {
				m.note(u, v, true)
			}
		}
	}
}

func (m *mongers) note(sender, receiver int32, arrived bool) {
	m.sent[sender] = true
	if arrived {
		m.helped[sender] = m.helped[sender] || m.hasFeedback && !m.informed.had(receiver)
		m.informed.add(receiver)
	}
}

// givesUp counts the step as useful or as one miss, and reports whether that removes v.
func (m *mongers) givesUp(v int32) bool {
	switch {
	case m.helped[v]:
		m.misses[v] = 0
	case m.sent[v] && m.tosses:
		m.misses[v]++
		m.removed[v] = rng.New(m.net.Seed, rng.Coin).At(int(v)).At(m.net.now).Below(int(m.k)) == 0
	case m.sent[v]:
		m.misses[v]++
		m.removed[v] = m.misses[v] == m.k
	}
	m.sent[v], m.helped[v] = false, false
	return m.removed[v]
}

func (m *mongers) facts(v int32) []Fact {
	text := "susceptible"
	if m.removed[v] {
		text = "removed"
	} else if m.informed.has(v) {
		text = fmt.Sprint("hot, misses in a row: ", m.misses[v])
	}
	return []Fact{{Name: "State", Text: text}}
}
