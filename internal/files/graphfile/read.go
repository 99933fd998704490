// Package graphfile reads undirected graphs from edge lists and the formats
// of common tools. What it drops or guesses, it says in Graph.Notes.
package graphfile

import (
	"cmp"
	"io"
	"math"

	"github.com/gossiplab/gossiplab/internal/files/textfile"
)

// Limits bounds what Read accepts. Zero allows nothing.
type Limits struct {
	Bytes int64 // of the file, also once unzipped
	Nodes int
	Edges int // without loops and repeats
}

// Graph is a simple undirected graph with at least one edge.
type Graph struct {
	Names  []string   // one per node, as the file spells it
	Edges  [][2]int32 // u < v, no repeats, sorted
	Format string     // for people, such as "edge list (comma-separated)"
	Notes  []string   // sentences on what was dropped or guessed
	Table  *Table     // nil unless the file is one
}

// Read tells the format from the content. Nodes are numbered in numeric order
// if every name is a whole number, and otherwise in order of first appearance.
func Read(r io.Reader, limits Limits) (*Graph, error) { return ReadWith(r, limits, Choices{}) }

// ReadWith is Read, where a person has said how a table is laid out.
func ReadWith(r io.Reader, limits Limits, choices Choices) (*Graph, error) {
	text, form, err := textfile.Decode(r, limits.Bytes)
	if err != nil {
		return nil, err
	}
	limits.Nodes = min(limits.Nodes, math.MaxInt32)
	in := input{text: text, limits: limits, legacyEncoding: form.Encoding == textfile.Windows1252}
	d, err := parse(in, choices)
	if err != nil {
		return nil, err
	}
	if in.legacyEncoding && !isXML(text) {
		d.note(guessedEncodingNote)
	}
	return d.finish()
}

// input is a decoded file. A reader may change its text.
type input struct {
	text           []byte
	limits         Limits
	legacyEncoding bool
}

// formats announce themselves in their first lines. Any other file is a table.
var formats = []struct {
	recognise func(text []byte) bool
	read      func(input) (*draft, error)
}{
	{isXML, readXML}, // GraphML and GEXF
	{isMatrixMarket, readMatrixMarket},
	{isPajek, readPajek},
	{isJSONObject, readNodeLink},
	{isDOT, readDOT},
	{isGML, readGML},
}

func parse(in input, choices Choices) (*draft, error) {
	for _, format := range formats {
		if format.recognise(in.text) {
			return format.read(in)
		}
	}
	// Whoever names the columns of nodes has said that the rows are edges.
	if !choices.hasColumns() {
		if d, err := readAdjacencyMatrix(in); d != nil || err != nil {
			return d, err
		}
		if err := cmp.Or(refuseOtherFormat(in.text), refuseUnreadLists(in.text)); err != nil {
			return nil, err
		}
	}
	return readEdgeList(in.text, in.limits, choices)
}
