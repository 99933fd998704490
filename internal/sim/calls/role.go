package calls

// Role is a set of things that a node is at a moment, drawn as shapes.
type Role uint8

// The roles.
const (
	Leader Role = 1 << iota
	HoldsWalk
	Active
	HasToken
)
