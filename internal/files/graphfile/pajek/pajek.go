// Package pajek reads a Pajek network, or the first one in a project.
package pajek

import (
	"bytes"
	"slices"
	"strings"

	"github.com/gossiplab/gossiplab/internal/files/graphfile/core"
)

// dataSections are the parts of a Pajek project that are not a network. Each may have a *Vertices of its own.
var dataSections = []string{"*partition", "*vector", "*permutation", "*cluster", "*hierarchy"}

const noVertices = "comes before any Pajek vertices; add *Vertices and their number above it"

type reader struct {
	*core.Builder
	at, opening core.Position // of the line, and of its section
	section     string        // such as "*edges"; empty for the vertices of a data section
	firstMode   int           // the nodes of the first kind in a two-mode network, or 0
	entries     int           // of a *Matrix so far
	done        bool          // a second network has started
}

// Is reports whether the first line after any comments starts a Pajek section.
func Is(text []byte) bool {
	for _, line := range core.NonBlankLines(text) {
		if first := core.FirstWords(line).At(0); !core.IsComment(line) {
			return first == "*vertices" || first == "*network" || slices.Contains(dataSections, first)
		}
	}
	return false
}

// Read fills the draft from a Pajek file.
func Read(d *core.Draft) {
	r := reader{Builder: d.NewBuilder("Pajek")}
	for at, line := range core.NonBlankLines(d.Text) {
		r.at = at
		if line[0] == '*' {
			r.startSection(core.FirstWords(line))
		} else if !core.IsComment(line) {
			r.readLine(line)
		}
		if r.Err != nil || r.done {
			break
		}
	}
	r.endSection()
	if len(r.Edges) == 0 {
		r.FailAbout(r.opening, "ends a Pajek file that has no edges; list them under *Edges or *Arcs")
	}
	r.Close()
}

func (r *reader) fail(format string, args ...any) { r.FailAbout(r.at, format, args...) }

func (r *reader) startSection(words core.Words) {
	r.endSection()
	inData := slices.Contains(dataSections, r.section)
	r.section, r.opening, r.entries = words[0], r.at, 0
	switch {
	case r.section == "*network" || slices.Contains(dataSections, r.section):
	case r.section == "*vertices" && inData:
		r.section = ""
	case r.section == "*vertices" && len(r.Nodes) > 0:
		r.done = true
		r.Note("The file holds several networks. Only the first was read, up to line %d.", r.at.Line-1)
	case r.section == "*vertices":
		r.declareVertices(words)
	case !slices.Contains([]string{"*edges", "*edgeslist", "*arcs", "*arcslist", "*matrix"}, r.section):
		r.fail("starts a Pajek section that is not read; keep *Vertices, and *Edges, *Arcs, their lists or *Matrix")
	case len(r.Nodes) == 0:
		r.fail(noVertices)
	}
}

func (r *reader) endSection() {
	if rows, columns := r.matrixSize(); r.section == "*matrix" && int64(r.entries) != int64(rows)*int64(columns) {
		r.FailAbout(r.opening, "needs %d rows of %d numbers, but has %d numbers; "+
			"correct it, or check that the file is complete", rows, columns, r.entries)
	}
}

func (r *reader) declareVertices(words core.Words) {
	count, ok := number([]byte(words.At(1)))
	switch firstMode, _ := number([]byte(words.At(2))); {
	case !ok || firstMode > count:
		r.fail("lacks the number of Pajek vertices; write it as in *Vertices 34")
	case count > int64(r.Limits.Nodes):
		r.fail(core.DeclaresTooMany, count, r.Limits.Nodes)
	default: // edges give a vertex by its number, so none is ever looked up by its id
		r.firstMode, r.ImpliedNodes = int(firstMode), true
		r.Nodes, r.IDs.Names = make([]core.Node, count), core.Numbered(1, int(count))
	}
}

func (r *reader) readLine(line []byte) {
	switch r.section {
	case "*network":
		r.fail(noVertices)
	case "*vertices":
		r.labelVertex(core.SplitWord(line))
	case "*matrix":
		r.readMatrixLine(line)
	case "*edges", "*arcs", "*edgeslist", "*arcslist":
		r.readEdges(core.SplitWord(line))
	}
}

func (r *reader) readEdges(word, rest []byte) {
	if bytes.HasSuffix(word, []byte(":")) { // the number of a relation
		word, rest = core.SplitWord(rest)
	}
	from := r.vertex(word)
	r.Directed = r.Directed || strings.HasPrefix(r.section, "*arcs")
	if !strings.HasSuffix(r.section, "list") {
		word, rest = core.SplitWord(rest)
		r.Edges = append(r.Edges, [2]int32{from, r.vertex(word)})
		r.EdgeData = r.EdgeData || len(rest) > 0
		return
	}
	for len(rest) > 0 {
		word, rest = core.SplitWord(rest)
		// A minus gives the line a negative weight.
		r.Edges = append(r.Edges, [2]int32{from, r.vertex(bytes.TrimPrefix(word, []byte("-")))})
	}
}

func (r *reader) vertex(word []byte) int32 {
	n, ok := number(word)
	if r.Err == nil && (!ok || n < 1 || n > int64(len(r.Nodes))) {
		r.fail("has %s where Pajek needs a vertex number from 1 to %d; correct the line or *Vertices",
			core.Quote(word), len(r.Nodes))
	}
	return int32(n - 1)
}

func (r *reader) labelVertex(word, rest []byte) {
	node := r.vertex(word)
	label, _ := core.SplitWord(rest)
	closed := true
	if len(rest) > 0 && rest[0] == '"' {
		label, _, closed = bytes.Cut(rest[1:], []byte(`"`))
	}
	switch {
	case r.Err != nil:
	case r.Nodes[node].Declared:
		r.fail("lists a vertex for the second time; if edges start here, add *Edges above them")
	case !closed:
		r.Fail(r.at.Line, core.NeverClosed, "the quote")
	default:
		r.Nodes[node].Declared = true
		r.Nodes[node].OfferLabel(core.LabelAttribute, core.Unescape(label))
	}
}

// matrixSize returns the shape of a *Matrix. It is not square in a two-mode network, where rows and columns are
// different nodes.
func (r *reader) matrixSize() (rows, columns int) {
	if r.firstMode > 0 && r.firstMode < len(r.Nodes) {
		return r.firstMode, len(r.Nodes) - r.firstMode
	}
	return len(r.Nodes), len(r.Nodes)
}

func (r *reader) readMatrixLine(rest []byte) {
	rows, columns := r.matrixSize()
	for ; len(rest) > 0 && r.Err == nil; r.entries++ {
		var word []byte
		word, rest = core.SplitWord(rest)
		switch value, ok := core.MatrixValue(word); {
		case !ok:
			r.fail("has %s in a Pajek matrix; use numbers only", core.Quote(word))
		case r.entries/columns >= rows:
			r.fail("goes past the %d rows of %d numbers that *Vertices calls for; correct one of them", rows, columns)
		case value != 0 && len(r.Edges) > r.Limits.MaxEntries():
			r.Fail(r.at.Line, core.TooManyEntries, r.Limits.Edges)
		case value != 0:
			from, to := r.entries/columns, len(r.Nodes)-columns+r.entries%columns
			r.Edges = append(r.Edges, [2]int32{int32(from), int32(to)})
			r.EdgeData = r.EdgeData || value != 1
		}
	}
}

func number(word []byte) (int64, bool) {
	for len(word) > 1 && word[0] == '0' {
		word = word[1:]
	}
	return core.PlainNumber(word)
}
