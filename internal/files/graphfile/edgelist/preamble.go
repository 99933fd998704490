// This file reads what may stand above the edges: comments that declare something, and a line of counts.

package edgelist

import (
	"slices"
	"strconv"

	"github.com/gossiplab/gossiplab/internal/files/graphfile/core"
)

// preamble is what the comments at the top of an edge list declare.
type preamble struct {
	konect              bool // the file has the first line of the KONECT collection, such as "% sym"
	bipartite, directed bool

	announcedEdges int64
	announcedLine  int
	lastComment    []byte // without the # or %
	lastCommentAt  core.Position
}

func readPreamble(text []byte) (p preamble) {
	for at, line := range core.NonBlankLines(text) {
		if !core.IsComment(line) {
			break
		}
		p.lastComment, p.lastCommentAt = line[1:], at
		words, edges := core.FirstWords(line[1:]), ""
		switch first := words.At(0); {
		case line[0] == '%' && (first == "sym" || first == "asym" || first == "bip"):
			p.konect, p.bipartite, p.directed = true, first == "bip", first == "asym"
		case p.konect && len(words) <= 3:
			edges = first
		case first == "directed":
			p.directed = true
		case first == "nodes:":
			edges = words.At(slices.Index(words, "edges:") + 1)
		}
		if n, ok := core.PlainNumber(edges); ok {
			p.announcedEdges, p.announcedLine = n, at.Line
		}
	}
	return p
}

// commentedHeader finds "# id,source,target", as numpy.savetxt writes headers.
func (l *layout) commentedHeader(first row) (header row, ends columns, found bool) {
	for _, r := range takeSample(l.lastComment, core.StartOfFile, l.separator, 1) {
		if ends, found := namedColumns(r); (found || l.choices.namesColumnIn(r)) && len(r.cells) == len(first.cells) {
			return row{Position: l.lastCommentAt, cells: r.cells}, ends, true
		}
	}
	return row{}, firstTwo, false
}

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
