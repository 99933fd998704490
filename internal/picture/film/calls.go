package film

// Calls counts the calls that some nodes made, for the calls view. It is a grid with a row for each node.
type Calls struct {
	Rows []CallRow
	// StepsPerColumn is a power of two, and is above 1 only in very long runs.
	StepsPerColumn int32
	// Cells has one column after another.
	Cells  []CallCell
	Phases []Phase
}

// CallRow is the node of one row.
type CallRow struct {
	Node int32
	Name string
	// FailsAt is the first step that the node misses because it has failed, or Never.
	FailsAt int32
}

// CallCell counts the calls that one node made in the steps of one column. Made includes the lost calls.
type CallCell struct{ Made, Lost int32 }

// Phase is a stretch of consecutive steps, from First to Last, that belong to one phase of an algorithm.
type Phase struct {
	Label string `json:"label"`
	First int32  `json:"first"`
	Last  int32  `json:"last"`
}

// CallScale is the extent of a grid of calls. All panes are drawn to the largest of their scales, so that a call
// takes the same area in each.
type CallScale struct {
	Steps int32 `json:"steps"`
	Rows  int32 `json:"rows"`
	// CallsPerStep is the most calls that one node makes in one step.
	CallsPerStep int32 `json:"callsPerStep"`
}

// Union returns the smallest scale that has room for both.
func (s CallScale) Union(t CallScale) CallScale {
	return CallScale{max(s.Steps, t.Steps), max(s.Rows, t.Rows), max(s.CallsPerStep, t.CallsPerStep)}
}

// Scale returns the extent of the grid, which covers that many steps.
func (c *Calls) Scale(steps int) CallScale {
	most := int32(1)
	for _, cell := range c.Cells {
		most = max(most, cell.Made)
	}
	return CallScale{int32(steps), int32(len(c.Rows)), (most + c.StepsPerColumn - 1) / c.StepsPerColumn}
}
