// Package membership keeps what each node believes about every other: alive, suspect or dead.
// The failure detectors in package protocol write these beliefs, and docs/model.md has the rules.
package membership

import (
	"github.com/gossiplab/gossiplab/internal/sim/failure"
)

// State is what one node believes about another. A higher value is worse.
type State uint8

// The states.
const (
	Alive State = iota
	Suspect
	Dead
)

func (s State) String() string { return [...]string{"alive", "suspect", "dead"}[s] }

// Tally counts the wrong beliefs of the healthy nodes after one step.
type Tally struct {
	// FalselySuspected and Buried count beliefs that a living node is suspect or dead, respectively. Missed counts
	// beliefs that a failed node is not dead.
	FalselySuspected, FalselyDead, Missed int
	// Mistakes counts how often so far a healthy node has declared a living node dead.
	Mistakes int
	// Entries counts the entries in all messages so far, lost or not.
	Entries int64
}

// Wrong counts all wrong beliefs.
func (t Tally) Wrong() int { return t.FalselySuspected + t.FalselyDead + t.Missed }

// Beliefs is the n × n matrix of what each node (the holder) believes about each node (the subject), with
// statistics for every step so far.
type Beliefs struct {
	// Tallies has an element for the start, and one after each step.
	Tallies []Tally
	// OnChange, if an observer sets it, is called for each change of a belief in the current step.
	OnChange func(holder, subject int32, state State)

	// Healthy counts the nodes that outlive the run.
	Healthy int
	// Entries counts the entries in all messages so far. The protocol adds to it.
	Entries int64

	n, duration int
	failures    *failure.Plan
	states      []State
	subjects    []subject
	mistakes    int
}

// subject summarises what the healthy nodes believe about one node.
type subject struct {
	// holders counts the healthy nodes that believe each state. Alive is counted relative to the start.
	holders [Dead + 1]int
	// detected and agreed count the steps from the node's failure until the first healthy node, and until all
	// of them, believed it dead. They are 0 until that happens.
	detected, agreed int
}

// NewBeliefs starts a run of the given duration, in which every node believes all others alive.
func NewBeliefs(n, duration int, failures *failure.Plan) *Beliefs {
	b := &Beliefs{
		n: n, duration: duration, failures: failures,
		Tallies: []Tally{{}}, states: make([]State, n*n), subjects: make([]subject, n),
	}
	for v := range int32(n) {
		if b.IsHealthy(v) {
			b.Healthy++
		}
	}
	return b
}

// IsHealthy reports whether v outlives the run.
func (b *Beliefs) IsHealthy(v int32) bool { return b.failures.FailStep(v) > b.duration }

// Row returns a node's current belief about each node. Do not write to it.
func (b *Beliefs) Row(holder int32) []State { return b.states[int(holder)*b.n:][:b.n] }

// Set changes a belief in the current step.
func (b *Beliefs) Set(holder, subject int32, state State) {
	belief := &b.Row(holder)[subject]
	if *belief == state {
		return
	}
	if b.IsHealthy(holder) {
		b.subjects[subject].holders[*belief]--
		b.subjects[subject].holders[state]++
		if state == Dead && b.failures.Alive(subject, len(b.Tallies)) {
			b.mistakes++
		}
	}
	*belief = state
	if b.OnChange != nil {
		b.OnChange(holder, subject, state)
	}
}

// EndStep adds the tally of the step that has just run.
func (b *Beliefs) EndStep() {
	step, tally := len(b.Tallies), Tally{Mistakes: b.mistakes, Entries: b.Entries}
	for v := range b.subjects {
		s := &b.subjects[v]
		dead, since := s.holders[Dead], step-b.failures.FailStep(int32(v))+1
		if since < 1 {
			tally.FalselySuspected += s.holders[Suspect]
			tally.FalselyDead += dead
			continue
		}
		tally.Missed += b.Healthy - dead
		if s.detected == 0 && dead > 0 {
			s.detected = since
		}
		if s.agreed == 0 && dead > 0 && dead == b.Healthy {
			s.agreed = since
		}
	}
	b.Tallies = append(b.Tallies, tally)
}

// Holders counts the healthy nodes that currently believe a node suspect, and those that believe it dead.
func (b *Beliefs) Holders(of int32) (suspect, dead int) {
	return b.subjects[of].holders[Suspect], b.subjects[of].holders[Dead]
}

// MeanDetected returns the mean number of steps from a failure until some healthy node believed the node dead.
func (b *Beliefs) MeanDetected() *float64 {
	return b.meanOverFailed(func(s subject) int { return s.detected })
}

// MeanAgreed returns the mean number of steps from a failure until all healthy nodes believed the node dead.
func (b *Beliefs) MeanAgreed() *float64 {
	return b.meanOverFailed(func(s subject) int { return s.agreed })
}

// meanOverFailed averages steps over the failed nodes. It returns nil if no node has failed, or if steps is
// still 0 for one.
func (b *Beliefs) meanOverFailed(steps func(subject) int) *float64 {
	sum, count := 0, 0
	for v, s := range b.subjects {
		if b.failures.Alive(int32(v), len(b.Tallies)-1) {
			continue
		} else if steps(s) == 0 {
			return nil
		}
		sum, count = sum+steps(s), count+1
	}
	if count == 0 {
		return nil
	}
	return new(float64(sum) / float64(count))
}
