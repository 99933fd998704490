package core

import (
	"errors"
	"fmt"
	"strconv"
)

// Notes and advice that several formats give.
const (
	DirectionsNote = "The file gives its edges a direction. Directions were dropped."
	ValuesNote     = "The values (weights) were dropped: each entry that is not 0 is an edge."
	FixByExport    = "save the graph as an edge list (two names a line) or as GraphML"
	FixByColumns   = "choose the two columns of nodes (--columns)"
	FixByHeader    = "add a header that names the columns, with Source and Target for the two nodes"
)

// Formats of the refusals that several readers give.
const (
	TooManyNodes    = "the graph has more nodes than the limit of %d; use a smaller graph"
	TooManyEntries  = "the matrix has more edges than the limit of %d; use a smaller graph"
	DeclaresTooMany = "declares %d nodes, more than the limit of %d; use a smaller graph"
	SecondGraph     = "a second %s starts here, and only one can be read; save each graph in a file of its own"
	NeverClosed     = "%s that starts here is never closed; close it, or check that the file is complete"
	NestedTooDeeply = "%s are nested more than %d deep; flatten the graph"
)

// ErrNoEdges refuses a file without a graph.
var ErrNoEdges = errors.New("there are no edges in the file; give at least one edge between two different nodes")

// ErrorAt returns an error that starts with a line number.
func ErrorAt(line int, format string, args ...any) error {
	return fmt.Errorf("line %d: %s", line, fmt.Sprintf(format, args...))
}

// ErrorAbout returns an error that quotes the line at the position. The format continues a sentence with that subject.
func ErrorAbout(text []byte, at Position, format string, args ...any) error {
	return ErrorAt(at.Line, "%s %s", QuoteLine(text, at), fmt.Sprintf(format, args...))
}

// QuoteLine quotes the line that starts at the position.
func QuoteLine(text []byte, at Position) string { return Quote(Trim(LineAt(text, at.Offset))) }

// Quote quotes a value from the file for a message, and keeps it short, printable and on one line.
func Quote[T string | []byte](value T) string { return strconv.Quote(Shorten(string(value))) }

// Shorten cuts a value after 60 characters, and marks the cut with an ellipsis.
func Shorten(value string) string {
	if start := fmt.Sprintf("%.60s", value); start != value {
		return start + "…"
	}
	return value
}

// Plural returns a count with its noun, such as "1 edge" or "2 edges".
func Plural(n int, noun string) string {
	if n == 1 {
		return "1 " + noun
	}
	return fmt.Sprintf("%d %ss", n, noun)
}
