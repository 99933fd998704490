package edgelist

import (
	"slices"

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
