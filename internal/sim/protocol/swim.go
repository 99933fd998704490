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
		Name: "swim-helpers", Label: "Helpers", Default: "3", Max: 10, Noun: "helper",
		Help: "How many others a node asks to ping a target that did not answer",
	}
	SwimSuspicion = &Option{
		Name: "swim-suspicion", Label: "Suspicion", Default: "4", Max: 1000, Prefix: "suspicion ",
		Help: "The periods of six steps for which a node is suspected before it is held dead",
	}
	SwimRetry = &Option{
		Name: "swim-retry", Label: "Ping the dead", Default: "yes",
		Help:    "Whether nodes that are held dead are still pinged in their turn",
		Phrases: [][2]string{{"yes", "the dead are pinged"}, {"no", "the dead are passed over"}},
	}
)

// SwimStages has the six stages of one period of Swim.
var SwimStages = [...]*calls.Stage{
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

// Swim is the failure detector of Das, Gupta and Motivala, "SWIM", 2002. In each period a node pings one
// target, asks helpers to try if there is no answer, and suspects the target if they fail too. Changes of
// belief travel on the same messages.
var Swim = &Algorithm{
	Name: "swim", Title: "SWIM", Task: task.Membership, Colour: [2]string{"#00707a", "#62d6d6"},
	Options: []*Option{Duration, SwimHelpers, SwimSuspicion, SwimRetry},
	Code: []Line{
		{"ping the next target", SwimStages[0]},
		{"  which answers", SwimStages[1]},
		{"no answer: ask helpers", SwimStages[2]},
		{"  they ping it", SwimStages[3]},
		{"  it answers them", SwimStages[4]},
		{"  they report, or: suspect", SwimStages[5]},
	},
	plan: planSwim,
	run:  runSwim,
}

func planSwim(p Params) Plan {
	plan, n := planMembership(p), float64(p.N)
	// A helper takes four calls, but many helpers are needed only where most calls are lost on the way.
	callsPerStep := (2 + 2.5*SwimHelpers.number(p)) / float64(period)
	plan.CallsPerNode *= callsPerStep
	// Each message may bring an update and a timer about one more node.
	plan.StateBytes += 100 * n * min(n, callsPerStep*Duration.number(p))
	return plan
}

// period is the number of steps that one probe takes.
const period = len(SwimStages)

// swim is the state of one run.
type swim struct {
	cluster
	helpers, suspicion int
	retries            bool
	random             rng.Key
	members            []member
	// timers lists the suspicions in the order in which they run out.
	timers []timer
	// arrived has the messages that arrived in the last step, and entries has their contents.
	arrived []message
	entries []entry
}

// member is the state of one node.
type member struct {
	beliefs []belief
	updates updateQueue
	// turns counts the targets that the node has picked, and draws the random numbers that it has used.
	turns, draws int
	// target is the node from which it awaits an answer, or nobody.
	target int32
}

// timer is a suspicion that turns into a belief of death at step due, unless it is refuted first.
type timer struct {
	due, holder int32
	entry
}

// message is a ping, a request for help or an answer. Its contents are swim.entries[first:end].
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
		s.members[v] = member{beliefs: make([]belief, net.N), updates: make(updateQueue, repeats), target: nobody}
	}
	net.view.facts = s.facts
	s.run(s.step, SwimStages[:]...)
	for v := range s.members {
		s.members[v].updates = nil
	}
}

func (s *swim) facts(v int32) []Fact {
	m := s.members[v]
	facts := []Fact{{Name: "Incarnation", Text: strconv.Itoa(int(m.beliefs[v] / nextIncarnation))}}
	if m.target != nobody {
		facts = append(facts, Fact{Name: "Waits for", Nodes: []int32{m.target}})
	}
	return facts
}

// step sends all messages of a step before any is read, so that they carry the beliefs from the start of the
// step.
func (s *swim) step(step int) {
	stage, earlier := (step-1)%period, s.arrived
	s.arrived, s.entries = nil, s.entries[:0]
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
		for _, received := range s.entries[m.first:m.end] {
			s.applyEntry(step, m.to, received)
		}
		if stage == 1 || stage == 5 {
			s.members[m.to].target = nobody
		}
	}
	if stage == period-1 {
		s.suspectUnanswered(step)
	}
	s.checkTimers(step)
	if stage == period-1 {
		s.pruneStale()
	}
}

// pruneStale drops updates and timers whose belief has been replaced. That bounds the memory under heavy loss,
// when they are created faster than they are used up.
func (s *swim) pruneStale() {
	for v := range s.members {
		s.members[v].updates.prune(s.members[v].beliefs)
	}
	if len(s.timers) > 2*s.net.N*s.net.N {
		isStale := func(t timer) bool { return s.members[t.holder].beliefs[t.subject] != t.belief }
		s.timers = slices.DeleteFunc(s.timers, isStale)
	}
}

// ping starts a probe. If the target is believed dead, no answer is awaited, so neither helpers nor a
// suspicion follow.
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

// nextTarget returns the next node in v's shuffled round-robin order, or nobody if all are skipped as dead.
func (s *swim) nextTarget(v int32) int32 {
	m, others := &s.members[v], s.net.N-1
	for range 2 * others { // enough turns to include one whole pass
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

func (s *swim) nextRandom(v int32) rng.Key {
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
		j := i + s.nextRandom(v).Below(len(helpers)-i)
		helpers[i], helpers[j] = helpers[j], helpers[i]
	}
	return helpers[:count]
}

func (s *swim) send(step int, from, to, prober int32) {
	if !s.net.failures.Alive(from, step) {
		return
	}
	m, first := &s.members[from], len(s.entries)
	s.entries = m.updates.pick(s.entries, m.beliefs, func() rng.Key { return s.nextRandom(from) })
	s.entries = withEntry(s.entries, first, entry{from, m.beliefs[from]})
	s.entries = withEntry(s.entries, first, entry{to, m.beliefs[to]})
	s.Entries += int64(len(s.entries) - first)
	if arrived := s.push(from, to, prober); arrived {
		s.arrived = append(s.arrived, message{from, to, prober, first, len(s.entries)})
	}
}

// applyEntry makes v adopt a belief if it overrides the current one. A node refutes a belief about itself by
// raising its incarnation.
func (s *swim) applyEntry(step int, v int32, received entry) {
	m := &s.members[v]
	switch {
	case received.belief <= m.beliefs[received.subject]:
		return
	case received.subject == v:
		received.belief = received.with(membership.Alive) + nextIncarnation
	case received.state() == membership.Suspect && s.suspicion == 0:
		received.belief = received.with(membership.Dead)
	case received.state() == membership.Suspect:
		s.timers = append(s.timers, timer{int32(step + period*s.suspicion), v, received})
	}
	m.beliefs[received.subject] = received.belief
	m.updates[0] = append(m.updates[0], received)
	s.Set(v, received.subject, received.state())
}

func (s *swim) suspectUnanswered(step int) {
	for v := range s.living(step) {
		if m := &s.members[v]; m.target != nobody {
			s.applyEntry(step, v, entry{m.target, m.beliefs[m.target].with(membership.Suspect)})
			m.target = nobody
		}
	}
}

func (s *swim) checkTimers(step int) {
	for ; len(s.timers) > 0 && int(s.timers[0].due) <= step; s.timers = s.timers[1:] {
		// This has no effect if the holder has since learned of a higher incarnation.
		if t := s.timers[0]; s.net.failures.Alive(t.holder, step) {
			s.applyEntry(step, t.holder, entry{t.subject, t.with(membership.Dead)})
		}
	}
}
