package calls

// Mark is a set of shapes drawn on a node. Each algorithm says what they mean in its roles.
type Mark uint8

// The marks.
const (
	Star Mark = 1 << iota
	Diamond
	Ring
	Triangle
	// Hollow empties the node itself, for one that has stopped for good.
	Hollow
)

// Filled is no shape. A role with it says what a node is that has come all the way.
const Filled Mark = 0
