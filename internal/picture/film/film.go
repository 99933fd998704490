// Package film is the picture data that the engine makes and the view draws. A film is every
// step of a run, made once so that playing and scrubbing ask the engine nothing. The page only passes it on, as bytes.
//
// Nodes appear as slots, which are indexes into Film.Nodes. A slot is the node's number unless the picture is a sample.
package film

import "github.com/gossiplab/gossiplab/internal/sim/calls"

// Point is a place within the square from −1 to 1.
type Point struct{ X, Y float32 }

// Layout places the slots.
type Layout struct {
	Points []Point
	// Spacing is the typical distance from a point to the next.
	Spacing float32
	// Wedge has, in a close-up, each slot's place in the order of the directions from the centre.
	Wedge []uint8
	// Centres has the point from which each slot's label faces away, where that is not the pane's centre.
	Centres []Point
	// Pliable is true where the shape means nothing, so that it may be widened to fill a pane.
	Pliable bool
}

// Edge joins two slots.
type Edge struct{ A, B uint16 }

// Level is how much a node knows, on a log scale from 0 to Full−1, or Full for all.
type Level = uint8

// Full is the level of a node that knows everything.
const Full Level = 255

// Load is what a pulse carries.
type Load = uint8

// The loads.
const (
	Nothing Load = iota
	Messages
	Token
	Walk
)

// Pulse is a call.
type Pulse struct {
	Caller, Callee uint16
	Load           Load
	Flow           calls.Flow
	// Out and Back say how full the packets to and from the callee are.
	Out, Back Level
	// IsLost is true for a call that died on the way.
	IsLost bool
}

// Walker is a walk after a step.
type Walker struct {
	ID int32
	// Was is where it was before the step, or At if that node is not drawn.
	At, Was uint16
	// Place and WasPlace count the walks before it at those nodes.
	Place, WasPlace uint8
	Level, WasLevel Level
}

// Link is a neighbour that a node remembers, after the steps from Since and before Until.
type Link struct {
	Of, To       uint16
	Since, Until int32
}

// Cut parts some slots from the others in the steps First to Last.
type Cut struct {
	First, Last int32
	// Sides has 1 for each slot of the cut, −1 for the others, and 0 for one that the picture passes over.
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
	// Frame has the frame of the start and of each step. A step without calls repeats one.
	Frame []int32
	// Levels and Marks have a row of slots for each frame.
	Levels []Level
	Marks  []calls.Mark
	// The pulses of step s are Pulses[PulsesEnd[s-1]:PulsesEnd[s]].
	PulsesEnd []int32
	Pulses    []Pulse
	// FullStep is about how many pulses a step has if every node calls.
	FullStep float32
	// The walkers after step s are Walkers[WalkersEnd[f-1]:WalkersEnd[f]], for its frame f.
	WalkersEnd []int32
	Walkers    []Walker
	// Links are in the order of the slots that remember them.
	Links []Link
	// FailsAt is the first step that each slot misses, and CutAt the step from which
	// it shows as left out. Both are Never for most.
	FailsAt, CutAt []int32
	Cuts           []Cut
	CloseUp        CloseUp
	Beliefs        Beliefs
	// IsSigned is true where a level below Full says how far a node is above or below a number.
	IsSigned bool
}

// MaxInCloseUp is the most nodes that are drawn with a wedge for each message.
const MaxInCloseUp = 32

// CloseUp has a bit for each thing that a node, packet or walk holds. It is empty in a larger run.
type CloseUp struct {
	// Things counts the wedges of a full disc.
	Things int32
	// Nodes matches Film.Levels.
	Nodes []uint32
	// Pulses has what is sent out and back, and Walkers what they hold after and before the step.
	Pulses, Walkers [][2]uint32
	// Values matches Nodes where levels are signed, and has each node's number.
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
