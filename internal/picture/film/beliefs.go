package film

// This file holds the data of a membership run, in which a failure detector on each node tracks which others are
// alive.

// Belief is what one node believes about another: Alive, Suspect or Dead, possibly with the flag Wrong.
type Belief = uint8

// The beliefs. The flag Wrong marks a belief that the picture highlights as a mistake. Suspecting a failed node is not
// a mistake.
const (
	Alive Belief = iota
	Suspect
	Dead
	Wrong Belief = 4
)

// A cell of a Matrix of beliefs is Belief + BeliefShade*shade. The shade runs up to MaxShade, and says how common the
// belief is in the cell.
const (
	BeliefShade = 8
	MaxShade    = 31
)

// MessageKind is the purpose of a failure detector's message.
type MessageKind = uint8

// The kinds of message. A PingRequest asks a helper to ping the target on the sender's behalf.
const (
	Gossip MessageKind = iota
	Ping
	Ack
	PingRequest
)

// Beliefs is empty unless the run's task is membership. A node's Level is then the share of the failed nodes that it
// believes dead.
type Beliefs struct {
	// WorstBelief is indexed like Film.Levels. For a live node, it is the worst belief that any living node has about
	// it.
	WorstBelief []Belief
	// Held is only set in a close-up. For each step and node, it has a row of that node's beliefs about all nodes.
	Held []Belief
	// MessageKinds has an entry for the start and for each step.
	MessageKinds []MessageKind
	// Probers has, for each pulse, the node whose probe it belongs to. It is empty if nodes do not probe.
	Probers []uint16
	// Period counts the steps of a probe.
	Period int32
}

// HasBeliefs reports whether the run's task is membership.
func (f *Film) HasBeliefs() bool { return len(f.Beliefs.WorstBelief) > 0 }

// News is what every node believes about one node, the subject.
type News struct {
	Subject int32
	// Held has the beliefs, and is indexed like Film.Levels.
	Held []Belief
}
