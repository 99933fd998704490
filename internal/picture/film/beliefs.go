package film

// Belief is what one node holds of another, and whether that is wrong.
type Belief = uint8

// The beliefs. Wrong is added to one that the picture is to point out, which suspecting a failed node is not.
const (
	Alive Belief = iota
	Suspect
	Dead
	Wrong Belief = 4
)

// A cell of a Matrix of beliefs is a Belief, plus BeliefShade times a number up to DeepestShade for how common it is there.
const (
	BeliefShade  = 8
	DeepestShade = 31
)

// Errand is what a message is for.
type Errand = uint8

// The errands.
const (
	Telling Errand = iota
	Ping
	Answer
	Request
)

// Beliefs is empty unless the run's task is membership. A level is then the share of the failed nodes that a node holds dead.
type Beliefs struct {
	// Accused matches Film.Levels. It is the worst that a healthy node holds of one that is up.
	Accused []Belief
	// Held has, in a close-up, a row for each node after each step.
	Held []Belief
	// Errands has that of the start and of each step, and Probers whose probe each pulse belongs to, where nodes probe.
	Errands []Errand
	Probers []uint16
	// Period counts the steps of a probe.
	Period int32
}

// HasBeliefs reports whether the run's task is membership.
func (f *Film) HasBeliefs() bool { return len(f.Beliefs.Accused) > 0 }

// News is what each node holds of one.
type News struct {
	Subject int32
	// Held matches Film.Levels.
	Held []Belief
}
