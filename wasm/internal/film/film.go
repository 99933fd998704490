// Package film is the picture data that the engine makes and the view draws. The
// page only passes it on, as bytes. Nodes appear as slots: indexes into Film.Nodes.
package film

import "github.com/gossiplab/gossiplab/internal/sim/calls"

// Point is a place within the square from −1 to 1.
type Point struct{ X, Y float32 }

// Layout places the slots.
type Layout struct {
	Points []Point
	// Spacing is the typical distance from a point to the next.
	Spacing float32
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

// Pulse is a call, in the direction of what it carries.
type Pulse struct {
	From, To uint16
	Load     Load
	TwoWay   bool
}

// Film is a run, step by step.
type Film struct {
	// Nodes lists the nodes that are drawn, in rising order.
	Nodes  []int32
	Layout Layout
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
	// FailsAt is the first step that each slot misses, and CutAt the step from which
	// it shows as ungathered. Both are Never for most.
	FailsAt, CutAt []int32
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

// Spread is the way that one message or token took.
type Spread struct {
	// Heard is the step in which each slot first had it, or Never.
	Heard []int32
	// From is the slot that it came from, or −1.
	From []int32
	// Layout puts the slots on rings by that step; Rings are their radii.
	Layout Layout
	Rings  []float32
}

// Focus is what depends on the selected node.
type Focus struct {
	// Neighbours are slots.
	Neighbours []uint16
	// Message is the spread of the followed message.
	Message Spread
}

// Trees are the spreads of an algorithm that has trees of its own.
type Trees struct {
	Spreads []Spread
	// Shown has the spread to show at the start and after each step.
	Shown []int32
}

// Matrix is nodes (rows) against messages (columns), binned into Size × Size cells.
type Matrix struct {
	Size int32
	// Cells has a square for each frame of the film. Each is a shade up to Full, Empty or Absent.
	Cells []uint8
	// RowOf has each slot's row, or −1.
	RowOf []int32
}

// Cells of a Matrix that are not shades.
const (
	// Empty is a cell in which nothing is known.
	Empty uint8 = 0
	// Absent is a cell with failed nodes only.
	Absent uint8 = 1
)
