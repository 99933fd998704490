package graphfile

// Choices say what the reader would otherwise work out for a table.
type Choices struct{}

// Table shows how a table was read.
type Table struct{}
