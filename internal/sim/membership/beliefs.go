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

// Count counts the beliefs that differ from the truth.
type Count struct {
	// FalselySuspected and FalselyDead count beliefs that a living node is suspect or dead, respectively.
	FalselySuspected, FalselyDead int
	// Missed and Undecided count beliefs that a failed node is alive or suspect, respectively.
	Missed, Undecided int
}

// Wrong counts the wrong beliefs. To suspect a failed node is not wrong.
func (c Count) Wrong() int { return c.FalselySuspected + c.FalselyDead + c.Missed }

// add counts the beliefs that some nodes hold about one other.
func (c *Count) add(held holders, nodes int, isAlive bool) {
	if isAlive {
		c.FalselySuspected += held[Suspect]
		c.FalselyDead += held[Dead]
	} else {
		c.Missed += nodes - held[Suspect] - held[Dead]
		c.Undecided += held[Suspect]
	}
}

// Tally has the numbers of a run after one step.
type Tally struct {
	// Count is of the healthy nodes' beliefs, as in records. Living is of all nodes that have not failed yet, as in
	// pictures.
	Count
	Living Count
	// Mistakes counts how often so far a healthy node has declared a living node dead.
	Mistakes int
	// Entries counts the entries in all messages so far, lost or not.
	Entries int64
}

// Beliefs is the n × n matrix of what each node (the holder) believes about each node (the subject), with
// statistics for every step so far.
type Beliefs struct {
	// Tallies has an element for the start, and one after each step.
	Tallies []Tally
	// OnChange, if an observer sets it, is called for each change of a belief in the current step.
	OnChange func(holder, subject int32, state State)

	// Healthy counts the nodes that outlive the run, and Living those that have not failed yet.
	Healthy, Living int
	// UncountedMistakes counts the mistakes of the nodes that are not healthy.
	UncountedMistakes int
	// Entries counts the entries in all messages so far. The protocol adds to it.
	Entries int64

	n, duration int
	failures    *failure.Plan
	states      []State
	subjects    []subject
	mistakes    int
}

// holders counts the nodes that believe each state. Alive is counted relative to the start.
type holders [Dead + 1]int

func (h *holders) move(from, to State) {
	h[from]--
	h[to]++
}

// subject summarises what the others believe about one node.
type subject struct {
	healthy, living holders
	// wasBuried is true if a healthy node believed it dead as it failed, or does so now if it is still alive.
	wasBuried bool
	// detected and agreed count the steps from the node's failure until the first healthy node, and until all
	// of them, believed it dead. They are 0 until that happens.
	detected, agreed int
}

// NewBeliefs starts a run of the given duration, in which every node believes all others alive.
func NewBeliefs(n, duration int, failures *failure.Plan) *Beliefs {
	b := &Beliefs{
		Living: n, n: n, duration: duration, failures: failures,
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

// Set changes the belief of a living node in the current step.
func (b *Beliefs) Set(holder, subject int32, state State) {
	belief := &b.Row(holder)[subject]
	if *belief == state {
		return
	}
	s := &b.subjects[subject]
	s.living.move(*belief, state)
	isMistake := state == Dead && b.failures.Alive(subject, len(b.Tallies))
	if b.IsHealthy(holder) {
		s.healthy.move(*belief, state)
		if isMistake {
			b.mistakes++
		}
	} else if isMistake {
		b.UncountedMistakes++
	}
	*belief = state
	if b.OnChange != nil {
		b.OnChange(holder, subject, state)
	}
}

// EndStep adds the tally of the step that has just run.
func (b *Beliefs) EndStep() {
	step, tally := len(b.Tallies), Tally{Mistakes: b.mistakes, Entries: b.Entries}
	for v := range int32(b.n) {
		if b.failures.FailStep(v) == step {
			b.Living--
			for u, belief := range b.Row(v) {
				b.subjects[u].living.move(belief, Alive)
			}
		}
	}
	for v := range b.subjects {
		s := &b.subjects[v]
		dead, since := s.healthy[Dead], step-b.failures.FailStep(int32(v))+1
		tally.add(s.healthy, b.Healthy, since < 1)
		tally.Living.add(s.living, b.Living, since < 1)
		if since < 1 {
			s.wasBuried = dead > 0
			continue
		}
		if s.detected == 0 && dead > 0 {
			s.detected = since
		}
		if s.agreed == 0 && dead > 0 && dead == b.Healthy {
			s.agreed = since
		}
	}
	b.Tallies = append(b.Tallies, tally)
}

// Holders counts the living nodes that currently believe a node suspect, and those that believe it dead.
func (b *Beliefs) Holders(of int32) (suspect, dead int) {
	return b.subjects[of].living[Suspect], b.subjects[of].living[Dead]
}

// MeanDetected returns the mean number of steps from a failure until some healthy node believed the node dead.
// It leaves out a node that was buried before it failed, since nobody had to detect that failure.
func (b *Beliefs) MeanDetected() *float64 {
	return b.meanOverFailed(func(s subject) (int, bool) { return s.detected, !s.wasBuried })
}

// MeanAgreed returns the mean number of steps from a failure until all healthy nodes believed the node dead.
func (b *Beliefs) MeanAgreed() *float64 {
	return b.meanOverFailed(func(s subject) (int, bool) { return s.agreed, true })
}

// meanOverFailed averages steps over the failed nodes that count. It returns nil if there are none, or if steps is
// still 0 for one.
func (b *Beliefs) meanOverFailed(measure func(subject) (steps int, counts bool)) *float64 {
	sum, count := 0, 0
	for v, s := range b.subjects {
		steps, counts := measure(s)
		if !counts || b.failures.Alive(int32(v), len(b.Tallies)-1) {
			continue
		} else if steps == 0 {
			return nil
		}
		sum, count = sum+steps, count+1
	}
	if count == 0 {
		return nil
	}
	return new(float64(sum) / float64(count))
}
