package protocol

import (
	"math/bits"
	"slices"
	"strconv"

	"github.com/gossiplab/gossiplab/internal/sim/calls"
	"github.com/gossiplab/gossiplab/internal/sim/membership"
	"github.com/gossiplab/gossiplab/internal/sim/rng"
	"github.com/gossiplab/gossiplab/internal/sim/task"
)

// The options of Swim.
var (
	SwimHelpers = &Option{
		Name: "swim-helpers", Label: "Helpers", Default: "3", Most: 10, Noun: "helper",
		Help: "How many others a node asks to ping a target that did not answer",
	}
	SwimSuspicion = &Option{
		Name: "swim-suspicion", Label: "Suspicion", Default: "4", Most: 1000, Prefix: "suspicion ",
		Help: "The periods of six steps for which a node is suspected before it is held dead",
	}
	SwimRetry = &Option{
		Name: "swim-retry", Label: "Ping the dead", Default: "yes",
		Help:    "Whether nodes that are held dead are still pinged in their turn",
		Phrases: [][2]string{{"yes", "the dead are pinged"}, {"no", "the dead are passed over"}},
	}
)

// Probing has the six stages of one period of Swim.
var Probing = [...]*calls.Stage{
	{Phase: "ping", Label: "Ping", Signal: "a ping",
		Purpose: "Each node asks its next target whether it is there."},
	{Phase: "ping", Label: "Answer", Signal: "an answer",
		Purpose: "A target that got a ping answers it."},
	{Phase: "help", Label: "Ask for help", Signal: "a request for help",
		Purpose: "Without an answer, a node asks others to try."},
	{Phase: "help", Label: "Helpers ping", Signal: "a ping",
		Purpose: "Each helper pings the target by a way of its own."},
	{Phase: "help", Label: "Answer the helpers", Signal: "an answer",
		Purpose: "The target answers each helper."},
	{Phase: "help", Label: "Probes end", Signal: "an answer",
		Purpose: "Helpers pass the answer on. Without any, the target is suspected."},
}

// Swim is after Das, Gupta and Motivala, "SWIM", 2002.
var Swim = &Algorithm{
	Name: "swim", Title: "SWIM", Task: task.Membership, Colour: [2]string{"#00707a", "#62d6d6"},
	Options: []*Option{Duration, SwimHelpers, SwimSuspicion, SwimRetry},
	Code: []Line{
		{"ping the next target", Probing[0]},
		{"  which answers", Probing[1]},
		{"no answer: ask helpers", Probing[2]},
		{"  they ping it", Probing[3]},
		{"  it answers them", Probing[4]},
		{"  they report, or: suspect", Probing[5]},
	},
	plan: planSwim,
	run:  runSwim,
}

func planSwim(p Params) Plan {
	plan, n := planMembership(p), float64(p.N)
	// A helper takes four calls, but many helpers are needed only where most calls are lost on the way.
	callsPerStep := (2 + 2.5*SwimHelpers.number(p)) / float64(period)
	plan.CallsPerNode *= callsPerStep
	// Each message may bring a piece of news and a timer about one more node.
	plan.StateBytes += 100 * n * min(n, callsPerStep*Duration.number(p))
	return plan
}

const period = len(Probing)

type swim struct {
	cluster
	helpers, suspicion int
	retries            bool
	random             rng.Key
	members            []member
	// timers lists the suspicions in the order in which they run out.
	timers []timer
	// arrived has the messages of the last step, and carried their entries.
	arrived []message
	carried []entry
}

type member struct {
	held []belief
	news news
	// turns counts its targets so far, and draws its random numbers.
	turns, draws int
	// target is the node from which it awaits an answer, or nobody.
	target int32
}

type timer struct {
	due, holder int32
	entry
}

type message struct {
	from, to, prober int32
	first, end       int
}

func runSwim(net *Network) {
	s := &swim{
		cluster: newCluster(net, "ping", "help"),
		helpers: SwimHelpers.Count(net.Params), suspicion: SwimSuspicion.Count(net.Params),
		retries: net.Options[SwimRetry.Name] != "no",
		random:  rng.New(net.Seed, rng.Probe), members: make([]member, net.N),
	}
	repeats := 3 * bits.Len(uint(net.N)) // which is 3⌈log₂(n + 1)⌉
	for v := range s.members {
		s.members[v] = member{held: make([]belief, net.N), news: make(news, repeats), target: nobody}
	}
	net.state.facts = s.facts
	s.run(s.step, Probing[:]...)
	for v := range s.members {
		s.members[v].news = nil
	}
}

func (s *swim) facts(v int32) []Fact {
	m := s.members[v]
	facts := []Fact{{Name: "Incarnation", Text: strconv.Itoa(int(m.held[v] / nextIncarnation))}}
	if m.target != nobody {
		facts = append(facts, Fact{Name: "Waits for", Nodes: []int32{m.target}})
	}
	return facts
}

// step sends all its messages before any is read, so that they tell what was believed as it began.
func (s *swim) step(step int) {
	stage, earlier := (step-1)%period, s.arrived
	s.arrived, s.carried = nil, s.carried[:0]
	switch stage {
	case 0:
		for v := range s.living(step) {
			s.ping(step, v)
		}
	case 1, 4:
		for _, ping := range earlier {
			s.send(step, ping.to, ping.from, ping.prober)
		}
	case 2:
		for v := range s.living(step) {
			for _, helper := range s.pickHelpers(v) {
				s.send(step, v, helper, v)
			}
		}
	case 3:
		for _, request := range earlier {
			s.send(step, request.to, s.members[request.prober].target, request.prober)
		}
	case 5:
		for _, answer := range earlier {
			s.send(step, answer.to, answer.prober, answer.prober)
		}
	}
	for _, m := range s.arrived {
		for _, heard := range s.carried[m.first:m.end] {
			s.take(step, m.to, heard)
		}
		if stage == 1 || stage == 5 {
			s.members[m.to].target = nobody
		}
	}
	if stage == period-1 {
		s.suspectTheSilent(step)
	}
	s.checkTimers(step)
	if stage == period-1 {
		s.forgetTheOverruled()
	}
}

// forgetTheOverruled bounds the memory. Under heavy loss, news and timers come faster than they are used up.
func (s *swim) forgetTheOverruled() {
	for v := range s.members {
		s.members[v].news.prune(s.members[v].held)
	}
	if len(s.timers) > 2*s.net.N*s.net.N {
		s.timers = slices.DeleteFunc(s.timers, func(t timer) bool { return s.members[t.holder].held[t.of] != t.belief })
	}
}

// ping starts a probe. One of a node held dead ends there: no answer is awaited, so it brings neither helpers nor suspicion.
func (s *swim) ping(step int, v int32) {
	target := s.nextTarget(v)
	if target == nobody {
		return
	}
	s.send(step, v, target, v)
	if s.Row(v)[target] != membership.Dead {
		s.members[v].target = target
	}
}

// nextTarget is nobody if all others are passed over.
func (s *swim) nextTarget(v int32) int32 {
	m, others := &s.members[v], s.net.N-1
	for range 2 * others { // which hold a whole pass
		u := int32(s.random.At(0).At(int(v)).At(m.turns/others).Shuffle(m.turns%others, others))
		m.turns++
		if u >= v {
			u++
		}
		if s.retries || s.Row(v)[u] != membership.Dead {
			return u
		}
	}
	return nobody
}

func (s *swim) draw(v int32) rng.Key {
	s.members[v].draws++
	return s.random.At(1).At(int(v)).At(s.members[v].draws)
}

func (s *swim) pickHelpers(v int32) (helpers []int32) {
	target, states := s.members[v].target, s.Row(v)
	if target == nobody {
		return nil
	}
	for u, state := range states {
		if u := int32(u); state == membership.Alive && u != v && u != target {
			helpers = append(helpers, u)
		}
	}
	count := min(s.helpers, len(helpers))
	for i := range count {
		j := i + s.draw(v).Below(len(helpers)-i)
		helpers[i], helpers[j] = helpers[j], helpers[i]
	}
	return helpers[:count]
}

func (s *swim) send(step int, from, to, prober int32) {
	if !s.net.failures.Alive(from, step) {
		return
	}
	m, first := &s.members[from], len(s.carried)
	s.carried = m.news.pick(s.carried, m.held, func() rng.Key { return s.draw(from) })
	s.carried = withEntry(s.carried, first, entry{from, m.held[from]})
	s.carried = withEntry(s.carried, first, entry{to, m.held[to]})
	s.Entries += int64(len(s.carried) - first)
	if s.push(from, to, prober) {
		s.arrived = append(s.arrived, message{from, to, prober, first, len(s.carried)})
	}
}

// take makes a node take up a belief, if that wins.
func (s *swim) take(step int, v int32, heard entry) {
	m := &s.members[v]
	switch {
	case heard.belief <= m.held[heard.of]:
		return
	case heard.of == v:
		heard.belief = heard.with(membership.Alive) + nextIncarnation
	case heard.state() == membership.Suspect && s.suspicion == 0:
		heard.belief = heard.with(membership.Dead)
	case heard.state() == membership.Suspect:
		s.timers = append(s.timers, timer{int32(step + period*s.suspicion), v, heard})
	}
	m.held[heard.of], m.news[0] = heard.belief, append(m.news[0], heard)
	s.Set(v, heard.of, heard.state())
}

func (s *swim) suspectTheSilent(step int) {
	for v := range s.living(step) {
		if m := &s.members[v]; m.target != nobody {
			s.take(step, v, entry{m.target, m.held[m.target].with(membership.Suspect)})
			m.target = nobody
		}
	}
}

func (s *swim) checkTimers(step int) {
	for ; len(s.timers) > 0 && int(s.timers[0].due) <= step; s.timers = s.timers[1:] {
		// This loses if the node has heard a higher incarnation since.
		if t := s.timers[0]; s.net.failures.Alive(t.holder, step) {
			s.take(step, t.holder, entry{t.of, t.with(membership.Dead)})
		}
	}
}
