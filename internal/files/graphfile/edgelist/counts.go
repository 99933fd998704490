package edgelist

import (
	"slices"
	"strconv"

	"github.com/gossiplab/gossiplab/internal/files/graphfile/core"
)

// readAfterCounts reads a table whose first row could be "nodes edges", or "nodes nodes edges" as in a Matrix
// Market file without its banner. The row is an edge unless the rest agrees with both numbers. If the first row
// cannot be such counts, it reads nothing and returns false.
func (l *layout) readAfterCounts() (hasRead bool) {
	first := l.body[0]
	nodes, nodesOK := core.PlainNumber(first.cell(0))
	edges, edgesOK := core.PlainNumber(first.cell(max(1, len(first.cells)-1)))
	exceeds := func(name string) bool {
		id, ok := core.PlainNumber(name)
		return ok && id > nodes
	}
	square := len(first.cells) == 3 && first.cells[0] == first.cells[1]
	if l.header.cells != nil || l.choices.Header != nil || l.ends != firstTwo || l.konect || len(l.body) < 2 ||
		len(first.cells) != 2 && !square || !nodesOK || !edgesOK || nodes < 2 ||
		!l.body[1:].all(func(r row) bool { return !exceeds(r.cell(0)) && !exceeds(r.cell(1)) }) {
		return false
	}
	r := l.readRows(l.body[1])
	line := core.QuoteLine(l.Text, first.Position)
	named, listed := int64(len(l.Names)), len(l.Edges)
	nodesFit := l.bipartite || named <= nodes && !slices.ContainsFunc(l.Names, exceeds)
	if !nodesFit || int64(listed) != edges {
		l.readRows(first)
		l.NoteIf(nodesFit && (named == nodes || edges > int64(listed)), "Line %d (%s) was read as an edge. "+
			"If it holds the numbers of nodes and edges, delete it and check the file, which lists %s below it.",
			first.Line, line, core.Plural(listed, "edge"))
		return true
	}
	l.Note("Line %d (%s) was taken as the numbers of nodes and edges. "+
		"If it is an edge, say that there is no header (--header no).", first.Line, line)
	if nodes > int64(l.Limits.Nodes) {
		l.Fail(first.Line, core.TooManyNodes, l.Limits.Nodes)
	} else if !l.bipartite && named < nodes {
		r.addUnlistedNodes(int(nodes))
		l.Note("Added %s that line %d counts but no edge names.",
			core.Plural(int(nodes-named), "isolated node"), first.Line)
	}
	return true
}

// addUnlistedNodes adds isolated nodes until there are as many as given. It numbers them from 1, or from 0 if there is
// a node 0.
func (r *reader) addUnlistedNodes(nodes int) {
	id := int64(1)
	if slices.Contains(r.Names, "0") {
		id = 0
	}
	for ; len(r.nodes.Names) < nodes; id++ {
		r.nodes.Reference(strconv.AppendInt(nil, id, 10))
	}
	r.Names = r.nodes.Names
}
