package filming

import (
	"slices"

	"github.com/gossiplab/gossiplab/internal/picture/film"
	"github.com/gossiplab/gossiplab/internal/sim/calls"
	"github.com/gossiplab/gossiplab/internal/sim/membership"
	"github.com/gossiplab/gossiplab/internal/sim/protocol"
	"github.com/gossiplab/gossiplab/internal/sim/task"
)

// BeliefSummary has the numbers of a run of the task membership. Each list has an entry for the start and one per step.
type BeliefSummary struct {
	// Wrong counts the healthy nodes' wrong beliefs. Buried are those that hold a living node dead, and Missed are about failed nodes.
	Wrong  []int `json:"wrong"`
	Buried []int `json:"buried"`
	Missed []int `json:"missed"`
	// Mistakes and Entries are running totals, the latter per node.
	Mistakes []int     `json:"mistakes"`
	Entries  []float64 `json:"entries"`
	// Subject is the node to follow while none is chosen: the first to fail, or else to be doubted.
	Subject     int32 `json:"subject"`
	HasSuspects bool  `json:"hasSuspects"`
	HasProbes   bool  `json:"hasProbes"`
}

// beliefLog films a run of the task membership, whose beliefs do not follow from its calls. It keeps a few
// bytes for each node and step. There can be millions of changes, so a question about all of them repeats the run.
type beliefLog struct {
	*Run
	levels        []film.Level
	accused, held []film.Belief
	mistakes      []int
	hasSuspects   bool
	// row and column have, after each step, what the replayed node holds of each, and each of it.
	row, column []film.Belief
}

func judged(state membership.State, isUp bool) film.Belief {
	if isUp == (state == membership.Alive) {
		return film.Belief(state)
	}
	return film.Belief(state) | film.Wrong
}

func (b *beliefLog) watch(net *protocol.Network) {
	now, step := net.Beliefs, len(b.mistakes)
	var failed []int32
	for _, v := range b.drawn {
		if !net.Failures().Alive(v, step) {
			failed = append(failed, v)
		}
	}
	b.mistakes = append(b.mistakes, now.Tallies[step].Mistakes)
	for _, v := range b.drawn {
		row, noticed := now.Row(v), 0
		for _, u := range failed {
			if row[u] == membership.Dead {
				noticed++
			}
		}
		level := film.Full
		if noticed < len(failed) {
			level = film.Level(int(film.Full) * noticed / len(failed))
		}
		suspect, dead := now.Holders(v)
		accused := film.Alive
		switch b.hasSuspects = b.hasSuspects || suspect > 0; {
		case !net.Failures().Alive(v, step):
		case dead > 0:
			accused = film.Dead
		case suspect > 0:
			accused = film.Suspect
		}
		b.levels, b.accused = append(b.levels, level), append(b.accused, accused)
		for u := 0; len(row) <= film.MaxInCloseUp && u < len(row); u++ {
			b.held = append(b.held, judged(row[u], net.Failures().Alive(int32(u), step)))
		}
	}
}

var errands = [len(protocol.Probing)]film.Errand{
	film.Ping,
	film.Answer,
	film.Request,
	film.Ping,
	film.Answer,
	film.Answer,
}

func errandOf(stage *calls.Stage) film.Errand {
	if i := slices.Index(protocol.Probing[:], stage); i >= 0 {
		return errands[i]
	}
	return film.Telling
}

func (b *beliefLog) finish(made *film.Film, summary *Summary) {
	n, all := b.Params.N, b.Network.Beliefs
	made.Levels, made.Beliefs.Accused = b.levels[:(b.steps+1)*n], b.accused[:(b.steps+1)*n]
	if summary.IsCloseUp = n <= film.MaxInCloseUp; summary.IsCloseUp {
		made.CloseUp.Things, made.Beliefs.Held = 1, b.held
	}
	made.Beliefs.Errands, made.Beliefs.Period = []film.Errand{film.Telling}, int32(len(errands))
	for _, step := range b.Steps[:b.steps] {
		made.Beliefs.Errands = append(made.Beliefs.Errands, errandOf(step.Stage))
	}
	for v, at := range made.FailsAt {
		if at != film.Never && b.Failures.Alive(int32(v), b.steps) { // it outlives the run
			made.FailsAt[v] = film.Never
		}
	}

	survey := b.Algorithm.Task.Survey(b.ForTask(), b.steps, task.Sample{})
	summary.Known, summary.Sent, summary.Learned = survey.Known, survey.Sent, survey.Learned
	summary.Roles, summary.Troubles = []Role{}, b.troublesIn(made)
	for i := range summary.Stages {
		summary.Stages[i].Phase = "" // they take turns, and make no bands on the timeline
	}
	own := &BeliefSummary{
		Mistakes: b.mistakes[:b.steps+1], Subject: subjectOf(made),
		HasSuspects: b.hasSuspects, HasProbes: len(made.Beliefs.Probers) > 0,
	}
	for _, tally := range all.Tallies[:b.steps+1] {
		own.Wrong, own.Buried = append(own.Wrong, tally.Wrong()), append(own.Buried, tally.Buried)
		own.Missed = append(own.Missed, tally.Missed)
		own.Entries = append(own.Entries, float64(tally.Entries)/float64(n))
	}
	summary.Beliefs = own
}

func subjectOf(made *film.Film) int32 {
	if first := slices.Min(made.FailsAt); first != film.Never {
		return int32(slices.Index(made.FailsAt, first))
	}
	first := slices.IndexFunc(made.Beliefs.Accused, func(held film.Belief) bool { return held != film.Alive })
	return int32(max(0, first) % len(made.Nodes))
}
