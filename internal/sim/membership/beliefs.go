// Package membership keeps what each node believes about every other: alive, suspect or dead.
// The failure detectors in package protocol write these beliefs, and docs/model.md has the rules.
package membership

import (
	"github.com/gossiplab/gossiplab/internal/sim/failure"
)

// State is what one node holds another to be. A later one is worse.
type State uint8

// The states.
const (
	Alive State = iota
	Suspect
	Dead
)

func (s State) String() string { return [...]string{"alive", "suspect", "dead"}[s] }

// Tally is a run after a step. It counts the wrong beliefs of healthy nodes.
type Tally struct {
	// Doubted and Buried are about nodes that are up, and Missed about failed ones that are not held dead.
	Doubted, Buried, Missed int
	// Mistakes counts how often so far a healthy node has come to hold a living one dead.
	Mistakes int
	// Entries counts the entries in all messages so far, lost or not.
	Entries int64
}

// Wrong counts all wrong beliefs.
func (t Tally) Wrong() int { return t.Doubted + t.Buried + t.Missed }

// Beliefs is what each node holds of each other, as a run goes.
type Beliefs struct {
	// Tallies has one for the start, and one after each step.
	Tallies []Tally
	// OnChange, if an observer sets it, hears each change of a belief in the running step.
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

// subject is what the healthy nodes hold of one node.
type subject struct {
	holders [Dead + 1]int
	// detected and agreed count steps from its failure, and are 0 until then.
	detected, agreed int
}

// NewBeliefs starts a run of that duration, in which every node holds all others alive.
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

// Row returns what a node holds of each now. Do not write to it.
func (b *Beliefs) Row(holder int32) []State { return b.states[int(holder)*b.n:][:b.n] }

// Set changes a belief in the running step.
func (b *Beliefs) Set(holder, of int32, state State) {
	held := &b.Row(holder)[of]
	if *held == state {
		return
	}
	if b.IsHealthy(holder) {
		b.subjects[of].holders[*held]--
		b.subjects[of].holders[state]++
		if state == Dead && b.failures.Alive(of, len(b.Tallies)) {
			b.mistakes++
		}
	}
	*held = state
	if b.OnChange != nil {
		b.OnChange(holder, of, state)
	}
}

// EndStep adds the tally of the step that has just run.
func (b *Beliefs) EndStep() {
	step, tally := len(b.Tallies), Tally{Mistakes: b.mistakes, Entries: b.Entries}
	for v := range b.subjects {
		s := &b.subjects[v]
		dead, since := s.holders[Dead], step-b.failures.FailStep(int32(v))+1
		if since < 1 {
			tally.Doubted, tally.Buried = tally.Doubted+s.holders[Suspect], tally.Buried+dead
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

// Holders counts the healthy nodes that now hold a node suspect, and those that hold it dead.
func (b *Beliefs) Holders(of int32) (suspect, dead int) {
	return b.subjects[of].holders[Suspect], b.subjects[of].holders[Dead]
}

// MeanDetected returns the mean steps from a failure until some healthy node held the failed one dead.
func (b *Beliefs) MeanDetected() *float64 {
	return b.meanOverFailed(func(s subject) int { return s.detected })
}

// MeanAgreed returns the mean steps from a failure until all healthy nodes held the failed one dead.
func (b *Beliefs) MeanAgreed() *float64 {
	return b.meanOverFailed(func(s subject) int { return s.agreed })
}

// meanOverFailed is nil if no node has failed, or if some failure has no such count of steps.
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
