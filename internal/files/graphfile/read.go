// Package graphfile reads undirected graphs from edge lists, Matrix Market and
// GraphML files. What it drops or guesses, it says in Graph.Notes.
package graphfile

import (
	"bytes"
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
	d, err := parse(text, form.Encoding == textfile.Windows1252, limits, choices)
	if err != nil {
		return nil, err
	}
	return d.finish()
}

func parse(text []byte, legacyEncoding bool, limits Limits, choices Choices) (d *draft, err error) {
	if bytes.HasPrefix(bytes.TrimSpace(text), []byte("<")) {
		return readGraphML(text, legacyEncoding, limits)
	}
	if banner, found := findMatrixBanner(text); found {
		d, err = readMatrixMarket(text, banner, limits)
	} else {
		d, err = readEdgeList(text, limits, choices)
	}
	if err == nil && legacyEncoding {
		d.note(guessedEncodingNote)
	}
	return d, err
}
