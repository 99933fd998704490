// Package graphfile reads and writes undirected graphs as edge lists and in the formats of common tools,
// which have packages below this one. What it drops or guesses, it says in Graph.Notes.
package graphfile

import (
	"io"
	"math"

	"github.com/gossiplab/gossiplab/internal/files/graphfile/adjacency"
	"github.com/gossiplab/gossiplab/internal/files/graphfile/core"
	"github.com/gossiplab/gossiplab/internal/files/graphfile/dot"
	"github.com/gossiplab/gossiplab/internal/files/graphfile/edgelist"
	"github.com/gossiplab/gossiplab/internal/files/graphfile/gml"
	"github.com/gossiplab/gossiplab/internal/files/graphfile/graphxml"
	"github.com/gossiplab/gossiplab/internal/files/graphfile/matrixmarket"
	"github.com/gossiplab/gossiplab/internal/files/graphfile/nodelink"
	"github.com/gossiplab/gossiplab/internal/files/graphfile/pajek"
	"github.com/gossiplab/gossiplab/internal/files/graphfile/unsupported"
	"github.com/gossiplab/gossiplab/internal/files/textfile"
)

type (
	// Limits bounds what is read.
	Limits = core.Limits
	// Export is a graph to write.
	Export = core.Export
	// Choices say how to read a table.
	Choices = edgelist.Choices
	// Table is a preview of how a table was read.
	Table = edgelist.Table
)

// Graph is what a file holds.
type Graph struct {
	core.Graph
	Table *Table // nil unless the file is an edge list
}

// TableError is an error in reading an edge list. Other Choices may avoid it, so it carries the preview.
type TableError struct {
	error
	Table *Table
}

// formats lists the formats that can be recognised from their first lines. Any other file is a table.
var formats = []struct {
	is   func(text []byte) bool
	read func(*core.Draft)
}{
	{graphxml.Is, graphxml.Read},
	{matrixmarket.Is, matrixmarket.Read},
	{pajek.Is, pajek.Read},
	{nodelink.Is, nodelink.Read},
	{dot.Is, dot.Read},
	{gml.Is, gml.Read},
}

// Read reads a graph, and tells its format from the content. Nodes are numbered in numeric order if every name is a
// whole number, and otherwise in order of first appearance.
func Read(r io.Reader, limits Limits, choices Choices) (*Graph, error) {
	text, form, err := textfile.Decode(r, limits.Bytes)
	if err != nil {
		return nil, err
	}
	limits.Nodes = min(limits.Nodes, math.MaxInt32-2) // an edge may add two before reading stops
	d := &core.Draft{Text: text, Limits: limits, GuessedEncoding: form.Encoding == textfile.Windows1252}
	table := parse(d, choices)
	if err := d.Finish(); err != nil && table != nil {
		return nil, &TableError{err, table}
	} else if err != nil {
		return nil, err
	}
	return &Graph{d.Graph, table}, nil
}

func parse(d *core.Draft, choices Choices) *Table {
	for _, format := range formats {
		if format.is(d.Text) {
			format.read(d)
			return nil
		}
	}
	// A user who chooses the node columns has said that the rows are edges.
	if !choices.HasColumns() && (adjacency.Read(d) || unsupported.Refuse(d)) {
		return nil
	}
	return edgelist.Read(d, choices)
}
