// Package film is the picture data that the engine makes and the view draws. A film is every
// step of a run, made once so that playing and scrubbing ask the engine nothing. The page only passes it on, as bytes.
//
// Nodes appear as slots, which are indexes into Film.Nodes. A slot is the node's number unless the picture is a sample.
package film

import "github.com/gossiplab/gossiplab/internal/sim/calls"

// Point is a position within the square from −1 to 1.
type Point struct{ X, Y float32 }

// Layout has the position of each slot.
type Layout struct {
	Points []Point
	// Spacing is the typical distance from a point to the next.
	Spacing float32
	// Wedge is only set in a close-up. It has each slot's rank in clockwise order around the centre, which decides the
	// direction and the colour of the slot's wedge.
	Wedge []uint8
	// Centres has the point from which each slot's label faces away, where that is not the pane's centre.
	Centres []Point
	// IsStretchable is true if the shape means nothing, so that it may be widened to fill a pane.
	IsStretchable bool
}

// Edge joins two slots.
type Edge struct{ A, B uint16 }

// Level is how much a node knows, on a log scale from 0 to Full−1, or Full for all.
type Level = uint8

// Full is the level of a node that knows everything.
const Full Level = 255

// Payload is what a call carries.
type Payload = uint8

// The payloads.
const (
	Nothing Payload = iota
	Messages
	Token
	Walk
)

// Pulse is a call as it is drawn: a line or an arrow between two slots.
type Pulse struct {
	Caller, Callee uint16
	Payload        Payload
	Flow           calls.Flow
	// Out and Back say how full the packets to and from the callee are.
	Out, Back Level
	// IsLost is true for a call that died on the way.
	IsLost bool
}

// Walker is a random walk as it is drawn after one step.
type Walker struct {
	ID int32
	// At is the walk's slot. From is its slot before the step, or At if that node is not drawn.
	At, From uint16
	// QueueIndex and FromQueueIndex count the walks that queue ahead of it at those two nodes.
	QueueIndex, FromQueueIndex uint8
	Level, LevelBefore         Level
}

// Link says that slot From remembers the neighbour To, from step Since up to but not including step Until.
type Link struct {
	From, To     uint16
	Since, Until int32
}

// ExistsAfter reports whether the link is there once a step has ended.
func (l Link) ExistsAfter(step int) bool { return int(l.Since) <= step && step < int(l.Until) }

// TokenTree is a tree of the memory model: the calls that first brought a leader's token to each node.
type TokenTree struct {
	// Branches are sorted by falling Load. In a large tree the last of them are left out.
	Branches []Branch
	// The tree has finished growing after step GrownAt, and waits for other trees until step GatherAt, or Never.
	GrownAt, GatherAt int32
}

// Branch is an edge of a TokenTree. Its Link leads from the parent to the child. It lasts from the step in which the
// token passed until the step in which it is the child's turn to send its messages back.
type Branch struct {
	Link
	// Load counts the child and all nodes behind it, whether or not they are drawn.
	Load int32
}

// Cut is a network partition, which separates some slots from the others in the steps First to Last.
type Cut struct {
	First, Last int32
	// Sides has 1 for each slot inside the cut, −1 for each outside, and 0 for a slot that the cut's outline ignores.
	Sides []int8
}

// Film is a run, step by step.
type Film struct {
	// Nodes lists the nodes that are drawn, in rising order.
	Nodes  []int32
	Layout Layout
	// Names has the nodes' names where they are few enough to write in the picture.
	Names []string
	// Edges is empty where there are too many to draw.
	Edges []Edge
	// Frame maps the start and each step to a frame, which is a snapshot of all slots. Consecutive steps without calls
	// share a frame.
	Frame []int32
	// Levels and Marks have a row of slots for each frame.
	Levels []Level
	Marks  []calls.Mark
	// The pulses of step s are Pulses[PulsesEnd[s-1]:PulsesEnd[s]].
	PulsesEnd []int32
	Pulses    []Pulse
	// PulsesPerFullStep is about how many pulses a step has if every node calls.
	PulsesPerFullStep float32
	// The walkers after step s are Walkers[WalkersEnd[f-1]:WalkersEnd[f]], for its frame f.
	WalkersEnd []int32
	Walkers    []Walker
	// Links are sorted by From.
	Links      []Link
	TokenTrees []TokenTree
	// FailsAt is the first step that each slot misses because it has failed. LeftOutAt is the step from which it is
	// marked as left out, such as a node that a rumour never reached. Both are Never for most slots.
	FailsAt, LeftOutAt []int32
	Cuts               []Cut
	CloseUp            CloseUp
	Beliefs            Beliefs
	// IsSigned is true if a level below Full says how far a node's value is above or below the target, as in
	// averaging.
	IsSigned bool
}

// MaxInCloseUp is the largest number of nodes that is drawn as a close-up.
const MaxInCloseUp = 32

// CloseUp is the extra data of a close-up: the picture of a small run, in which each node, packet and walk is a disc
// with a wedge for each message that it holds. The masks have a bit per message. It is empty in a larger run.
type CloseUp struct {
	// WedgeCount is the number of wedges in a full disc.
	WedgeCount int32
	// Nodes has each node's mask, and is indexed like Film.Levels.
	Nodes []uint32
	// Pulses has the masks sent out and back, and Walkers the masks held after and before the step.
	Pulses, Walkers [][2]uint32
	// Values has each node's value if Film.IsSigned, and is indexed like Nodes.
	Values []float32
}

// Never is later than any step.
const Never int32 = 1<<31 - 1

// Steps returns the length of the run.
func (f *Film) Steps() int { return len(f.Frame) - 1 }

// After returns each slot's level and mark after a step.
func (f *Film) After(step int) ([]Level, []calls.Mark) {
	start, slots := int(f.Frame[step])*len(f.Nodes), len(f.Nodes)
	return f.Levels[start : start+slots], f.Marks[start : start+slots]
}

// WalkersAfter returns the range of Walkers that belongs to a step.
func (f *Film) WalkersAfter(step int) (from, to int32) {
	if frame := f.Frame[step]; frame > 0 {
		return f.WalkersEnd[frame-1], f.WalkersEnd[frame]
	}
	return 0, 0
}
