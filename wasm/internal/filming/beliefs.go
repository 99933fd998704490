package filming

import (
	"slices"

	"github.com/gossiplab/gossiplab/internal/picture/film"
	"github.com/gossiplab/gossiplab/internal/sim/calls"
	"github.com/gossiplab/gossiplab/internal/sim/membership"
	"github.com/gossiplab/gossiplab/internal/sim/protocol"
	"github.com/gossiplab/gossiplab/internal/sim/task"
)

// This file records a membership run, in which a failure detector on each node tracks which others are alive.

// BeliefSummary has the numbers of a run of the task membership. Each list has an entry for the start and one per step.
type BeliefSummary struct {
	// Wrong counts the living nodes' wrong beliefs, which the pictures mark. Of these, Buried counts the beliefs that a
	// live node is dead, and Missed those that a failed node is alive.
	Wrong  []int `json:"wrong"`
	Buried []int `json:"buried"`
	Missed []int `json:"missed"`
	// Mistakes and Entries are running totals, the latter per node.
	Mistakes []int     `json:"mistakes"`
	Entries  []float64 `json:"entries"`
	// Subject is the node to follow while none is selected: the first to fail, or else the first to be suspected.
	Subject     int32 `json:"subject"`
	HasSuspects bool  `json:"hasSuspects"`
	HasProbes   bool  `json:"hasProbes"`
}

// beliefLog films a run of the task membership, whose beliefs do not follow from its calls. It keeps a few
// bytes for each node and step. There can be millions of changes, so a question about all of them repeats the run.
type beliefLog struct {
	*Run
	levels            []film.Level
	worstBelief, held []film.Belief
	// living counts the nodes that are alive at the start and after each step.
	living      []int
	hasSuspects bool
	// row has, after each step, the replayed node's beliefs about all nodes, and column their beliefs about it.
	row, column []film.Belief
}

// beliefOf converts a node's state in a membership list, and flags it as wrong if it contradicts isUp.
func beliefOf(state membership.State, isUp bool) film.Belief {
	if isUp == (state == membership.Alive) {
		return film.Belief(state)
	}
	return film.Belief(state) | film.Wrong
}

// watch records the nodes' beliefs at the start or after a step.
func (b *beliefLog) watch(net *protocol.Network) {
	beliefs, step := net.Beliefs, len(b.living)
	var failed []int32
	for _, v := range b.drawn {
		if !net.Failures().Alive(v, step) {
			failed = append(failed, v)
		}
	}
	b.living = append(b.living, beliefs.Living)
	for _, v := range b.drawn {
		row, noticed := beliefs.Row(v), 0
		for _, u := range failed {
			if row[u] == membership.Dead {
				noticed++
			}
		}
		level := film.Full
		if noticed < len(failed) {
			level = film.Level(int(film.Full) * noticed / len(failed))
		}
		suspect, dead := beliefs.Holders(v)
		worstBelief := film.Alive
		b.hasSuspects = b.hasSuspects || suspect > 0
		switch {
		case !net.Failures().Alive(v, step):
		case dead > 0:
			worstBelief = film.Dead
		case suspect > 0:
			worstBelief = film.Suspect
		}
		b.levels, b.worstBelief = append(b.levels, level), append(b.worstBelief, worstBelief)
		for u := 0; len(row) <= film.MaxInCloseUp && u < len(row); u++ {
			b.held = append(b.held, beliefOf(row[u], net.Failures().Alive(int32(u), step)))
		}
	}
}

// probeMessageKinds has the kind of message that is sent in each step of a probe.
var probeMessageKinds = [len(protocol.SwimStages)]film.MessageKind{
	film.Ping,
	film.Ack,
	film.PingRequest,
	film.Ping,
	film.Ack,
	film.Ack,
}

func messageKindOf(stage *calls.Stage) film.MessageKind {
	if i := slices.Index(protocol.SwimStages[:], stage); i >= 0 {
		return probeMessageKinds[i]
	}
	return film.Gossip
}

// finish adds the recorded beliefs to a film and its summary.
func (b *beliefLog) finish(f *film.Film, summary *Summary) {
	n, all := b.Params.N, b.Network.Beliefs
	f.Levels, f.Beliefs.WorstBelief = b.levels[:(b.steps+1)*n], b.worstBelief[:(b.steps+1)*n]
	summary.IsCloseUp = n <= film.MaxInCloseUp
	if summary.IsCloseUp {
		f.CloseUp.WedgeCount, f.Beliefs.Held = 1, b.held
	}
	f.Beliefs.MessageKinds, f.Beliefs.Period = []film.MessageKind{film.Gossip}, int32(len(probeMessageKinds))
	for _, step := range b.Steps[:b.steps] {
		f.Beliefs.MessageKinds = append(f.Beliefs.MessageKinds, messageKindOf(step.Stage))
	}
	for v, at := range f.FailsAt {
		if at != film.Never && b.Failures.Alive(int32(v), b.steps) { // it would fail only after the run's end
			f.FailsAt[v] = film.Never
		}
	}

	survey := b.Algorithm.Task.Survey(b.ForTask(), b.steps, task.Sample{})
	summary.Sent = survey.Sent
	summary.Roles, summary.Troubles = []Role{}, b.failureRoles(f)
	for i := range summary.Stages {
		summary.Stages[i].Phase = "" // the stages alternate, so the timeline shows no phases
	}
	beliefs := &BeliefSummary{
		Subject:     subjectOf(f),
		HasSuspects: b.hasSuspects, HasProbes: len(f.Beliefs.Probers) > 0,
	}
	for step, tally := range all.Tallies[:b.steps+1] {
		shown := tally.Living
		right := 1 - float64(shown.Wrong())/float64(max(1, b.living[step]*(n-1)))
		summary.Known, summary.Learned = append(summary.Known, right), append(summary.Learned, right*float64(n-1))
		beliefs.Wrong, beliefs.Buried = append(beliefs.Wrong, shown.Wrong()), append(beliefs.Buried, shown.FalselyDead)
		beliefs.Missed, beliefs.Mistakes = append(
			beliefs.Missed,
			shown.Missed,
		), append(
			beliefs.Mistakes,
			tally.Mistakes,
		)
		beliefs.Entries = append(beliefs.Entries, float64(tally.Entries)/float64(n))
	}
	summary.Beliefs = beliefs
	if all.UncountedMistakes > 0 {
		summary.LeftOut = "Mistakes of nodes that crash do not count"
	}
}

func subjectOf(f *film.Film) int32 {
	if first := slices.Min(f.FailsAt); first != film.Never {
		return int32(slices.Index(f.FailsAt, first))
	}
	first := slices.IndexFunc(f.Beliefs.WorstBelief, func(held film.Belief) bool { return held != film.Alive })
	return int32(max(0, first) % len(f.Nodes))
}
