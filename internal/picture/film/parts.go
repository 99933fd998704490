package film

import (
	"reflect"
	"slices"
	"strings"
)

// Parts is all the data of one pane's picture: the film, and what some views need besides.
// The page asks for each part when it is first needed, and a part that has not arrived is nil.
// The tag "per" says that a part must be made again for each selected node, or for each followed walk.
type Parts struct {
	Film   *Film
	Focus  *Focus `per:"node"`
	Trees  *Trees
	Matrix *Matrix
	Spokes *Spokes `per:"node"`
	Trail  *Trail  `per:"walk"`
	Calls  *Calls
}

// PartName is the name of a field of Parts, in lower case.
type PartName string

// PartKind describes a field of Parts.
type PartKind struct {
	Name PartName `json:"name"`
	Per  string   `json:"per"`
}

// PartKinds describes the fields of Parts, in their order.
var PartKinds = func() (kinds []PartKind) {
	for _, field := range reflect.VisibleFields(reflect.TypeFor[Parts]()) {
		kinds = append(kinds, PartKind{PartName(strings.ToLower(field.Name)), field.Tag.Get("per")})
	}
	return kinds
}()

func (p *Parts) field(name PartName) reflect.Value {
	index := slices.IndexFunc(PartKinds, func(kind PartKind) bool { return kind.Name == name })
	return reflect.ValueOf(p).Elem().Field(index)
}

// Has reports whether a part has arrived.
func (p *Parts) Has(name PartName) bool { return !p.field(name).IsNil() }

// Load decodes a part from the bytes that Encode returned, or drops it if there are none. The other parts belong to
// one film, so a change of the film drops them.
func (p *Parts) Load(name PartName, data []byte) {
	if name == "film" {
		*p = Parts{}
	}
	field := p.field(name)
	if len(data) == 0 {
		field.SetZero()
		return
	}
	field.Set(reflect.New(field.Type().Elem()))
	(&codec{data: data, reading: true}).transfer(field.Elem())
}

// Spread records how one message or token travelled through the network.
type Spread struct {
	// ReachedAt is the step in which each slot first received it, or Never.
	ReachedAt []int32
	// LastArrival is the last step in which it reached a new node, whether or not that node is drawn.
	LastArrival int32
	// From is the slot that each slot received it from, or −1.
	From []int32
	// Layout puts the slots on rings by that step; Rings are their radii.
	Layout Layout
	Rings  []float32
}

// Focus is the data that depends on the selected node.
type Focus struct {
	// Neighbours has the slots of the node's neighbours.
	Neighbours []uint16
	// Message is the spread of the followed message.
	Message Spread
	// News replaces Message in a membership run.
	News News
	// Carriers has, for each frame of the film, the random walks that hold the followed message. It is empty if the
	// run has no walks.
	Carriers [][]Carrier
}

// Carrier is a random walk that holds the followed message after a step.
type Carrier struct {
	// At is the walk's slot. From is its slot before the step, or At if that node is not drawn.
	At, From uint16
	// IsNew is true if the walk got the message only when it arrived in this step.
	IsNew bool
}

// Trees are the spreads of an algorithm that has trees of its own.
type Trees struct {
	Spreads []Spread
	// Shown has the index of the spread to show at the start and after each step.
	Shown []int32
	// Gathering has, for the same moments, the index of the spread along which messages are gathered, or −1.
	Gathering []int32
}

// Matrix is nodes (rows) against messages (columns), binned into Size × Size cells.
type Matrix struct {
	Size int32
	// Cells has a square for each frame of the film. Each is a shade up to Full, Empty or Absent.
	Cells []uint8
	// RowOf has each slot's row, or −1.
	RowOf []int32
	// Columns is the label of the columns. IsPerNode is true if they stand for the same nodes as the rows.
	Columns   string
	IsPerNode bool
	// First and Last name the nodes at the ends of an axis.
	First, Last string
}

// Cells of a Matrix that are not shades.
const (
	// Empty is a cell in which nothing is known.
	Empty uint8 = 0
	// Absent is a cell with failed nodes only.
	Absent uint8 = 1
)

// Trail is the path of one walk. It has no stops if the run has no such walk.
type Trail struct {
	// Stops begins where the walk started.
	Stops []Stop
}

// Stop is a node that a walk came to.
type Stop struct {
	// Slot is −1 if the node is not drawn.
	Slot, Step int32
	// MessageCount counts the walk's messages once it is there.
	MessageCount int32
}

// Spokes are the edges of one node, the hub, for the density view.
type Spokes struct {
	// Hub names the node, and Count counts its neighbours.
	Hub   string
	Count int32
	// Calls lists the calls along the spokes, in the order of their steps.
	Calls []SpokeCall
}

// SpokeCall is a call along a spoke.
type SpokeCall struct {
	Spoke, Step int32
	// IsFirst is true for a spoke's first call, and IsOutward if the hub made it.
	IsFirst, IsOutward bool
}
