package calls

// Mark is a set of shapes drawn on a node. Each algorithm says what they mean in its roles.
type Mark uint8

// The marks.
const (
	Star Mark = 1 << iota
	Diamond
	Ring
	Triangle
	// Hollow draws the node as an outline, to show that it has stopped calling.
	Hollow
)

// Filled adds no shape. A role with this mark names the nodes that are fully coloured.
const Filled Mark = 0
