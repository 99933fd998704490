// Package edgelist reads and writes tables that have one edge a row, such as CSV files. Reading has two steps:
// decideLayout guesses the separator, header and node columns from a sample of rows, and then a reader goes through
// all rows. The notes of the graph report every guess.
package edgelist

import (
	"bytes"
	"slices"
	"strings"

	"github.com/gossiplab/gossiplab/internal/files/graphfile/core"
)

// reader makes one pass over the rows that a layout describes.
type reader struct {
	*layout
	rows  core.Scanner
	nodes *core.NodeIndex

	firstRow        row
	firstExtra      core.Position // the first row with more than two cells
	repeatedHeaders int
	isolatedNodes   int
	listsNeighbours bool // empty cells at the end may be the padding of an adjacency list
}

// Read fills the draft. It returns a preview of the table, even after an error, or nil for a text without rows.
func Read(d *core.Draft, choices Choices) *Table {
	l := decideLayout(d, choices)
	if l == nil {
		return nil
	}
	if d.Err == nil && !l.readAfterCounts() {
		l.readRows(l.body[0])
	}
	return l.table()
}

// readRows reads the edges from the given row on, and discards what an earlier call put into the draft.
func (l *layout) readRows(first row) *reader {
	r := &reader{layout: l, nodes: core.NewNodeIndex(len(l.Text)), firstRow: first}
	r.rows = core.Scanner{Text: l.Text, Separator: l.separator, Next: core.StartOfFile}
	r.listsNeighbours = !l.named && l.body.isKey(0) && l.body.hasNode(l.body.column(2)...)
	l.Graph = core.Graph{Format: l.format(), Edges: make([][2]int32, 0, core.MaxRows(l.Text))}
	// Start above the first edge, as the comments there may be edges too.
	if h := l.header; h.cells != nil {
		r.rows.Next = core.Position{Offset: h.Offset + len(core.LineAt(l.Text, h.Offset)) + 1, Line: h.Line + 1}
	}
	for l.Err == nil && (r.rows.Scan() || r.rows.Err != nil) {
		if r.rows.Row.Offset >= first.Offset {
			r.readRow()
		}
	}
	r.nodes.Resolve(l.Edges)
	l.Names = r.nodes.Names
	l.LooseNumbers = true
	if l.Err == nil {
		l.noteLayout()
		r.noteDropped()
		r.noteAmbiguities()
	}
	return r
}

// fail records an error about the current row.
func (r *reader) fail(format string, args ...any) { r.FailAbout(r.rows.Row, format, args...) }

func (r *reader) readRow() {
	cells, known := r.rows.Cells, len(r.nodes.Names)
	has := func(end int) bool { return r.ends[end] < len(cells) && len(cells[r.ends[end]]) > 0 }
	switch {
	case r.rows.Err != nil:
		r.Err = r.rows.Err
	case !has(0) || !has(1):
		// Under a header, a row with one name blank is an isolated node. A row that ends early is an error.
		if end := slices.IndexFunc([]int{0, 1}, has); end >= 0 && r.header.cells != nil &&
			r.rows.Width > max(r.ends[0], r.ends[1]) {
			r.node(end)
			r.isolatedNodes++
		} else {
			r.fail("lacks one of the two names of an edge, in columns %d and %d of %s-separated text; "+
				"add the name or delete the line", r.ends[0]+1, r.ends[1]+1, separatorName(r.separator))
		}
	case slices.EqualFunc(cells, r.header.cells, func(cell []byte, word string) bool { return string(cell) == word }):
		r.repeatedHeaders++ // several files were concatenated
	default:
		if len(cells) > 2 || len(cells) != len(r.firstRow.cells) {
			r.checkExtraCells()
		}
		r.Edges = append(r.Edges, [2]int32{r.node(0), r.node(1)})
	}
	for _, name := range r.nodes.Names[known:] {
		r.checkNewName(name)
	}
}

// node returns the node at one end of the current row. In a bipartite graph, its name gets the prefix L or R.
func (r *reader) node(end int) int32 {
	name := r.rows.Cells[r.ends[end]]
	if !r.bipartite {
		return r.nodes.Reference(name)
	}
	side := append(make([]byte, 0, 32), "LR"[end])
	if !r.konect && !core.IsDigit(name[0]) {
		side = append(side, ' ')
	}
	return r.nodes.Reference(append(side, name...))
}

func (r *reader) checkNewName(name string) {
	switch last := name[len(name)-1]; {
	case len(r.nodes.Names) > r.Limits.Nodes:
		r.Fail(r.rows.Row.Line, core.TooManyNodes, r.Limits.Nodes)
	case strings.IndexByte(name, '\n') >= 0:
		r.fail("has a quoted name that runs over several lines; close the quote or remove the line break")
	case strings.ContainsFunc(name, func(c rune) bool { return c < ' ' && c != '\t' }):
		r.fail("has a control character in a name, such as a terminal's colour code; remove it")
	case r.separator == core.Spaces && (last == ',' || last == ';') && r.Text[r.rows.Row.Offset] != '"':
		r.fail("has a %s, but other rows are split at spaces; use one separator throughout", separatorName(last))
	}
}

// checkExtraCells makes sure that what stands beside the two names is data
// about the edge, and neither more neighbours nor the rest of a name.
func (r *reader) checkExtraCells() {
	cells, first := r.rows.Cells, r.firstRow.cells
	if len(cells) > 2 && r.firstExtra.Line == 0 {
		r.firstExtra = r.rows.Row
	}
	if len(cells) > 2 && len(cells) == len(first) && r.ends == firstTwo && core.StartsLikeNumber(cells[2]) {
		return // the usual weighted row
	}
	spaced := r.separator == core.Spaces && len(cells) > 2 && !r.choices.HasColumns()
	numericNames := core.StartsLikeNumber(cells[r.ends[0]]) && core.StartsLikeNumber(cells[r.ends[1]])
	switch {
	// Under a header an extra cell may be a word, except among weights, where it is the rest of a name with a space.
	case spaced && strings.EqualFold(r.header.cell(2), "weight") && core.StartsLikeNumber(first.At(2)) && isWord(cells[2]):
		r.fail("has a word where the weight should be; put names that hold a space in quotes")
	case r.konect || len(cells) <= len(r.header.cells):
	case spaced && !numericNames && isWord(cells[max(3-r.ends[0]-r.ends[1], 0)]) &&
		bytes.Count(core.LineAt(r.Text, r.rows.Row.Offset), []byte(`"`)) < 4:
		r.fail("has more than two words, so the two names are unclear; if this is no adjacency list, " +
			"put names with spaces in quotes, separate them with commas, or " + core.FixByColumns)
	case len(cells) == len(first) || r.rows.Width == r.firstRow.width && !r.listsNeighbours:
	case max(r.ends[0], r.ends[1]) == 1 && (r.choices.HasColumns() || !r.extraCellMayBeName(numericNames)):
	case len(cells) > len(first) && r.header.cells != nil:
		r.fail("has %d columns, but the header has %d; put names that hold a %s in quotes, "+
			"and give each edge a line of its own", len(cells), len(r.header.cells), separatorName(r.separator))
	default:
		r.fail("has %d columns, but line %d has %d, as in an adjacency list or a file cut short; "+
			"give each edge a line of its own, put names that hold a %s in quotes, or "+core.FixByHeader,
			len(cells), r.firstRow.Line, len(first), separatorName(r.separator))
	}
}

// extraCellMayBeName reports whether the last cell of this row or of the first row, whichever is longer, looks like a
// node. If not, it is an optional weight, which is harmless.
func (r *reader) extraCellMayBeName(numericNames bool) bool {
	surplus := r.firstRow.cell(len(r.firstRow.cells) - 1)
	if cells := r.rows.Cells; len(cells) > len(r.firstRow.cells) {
		surplus = string(cells[len(cells)-1])
	}
	return numericNames && core.IsDigits(surplus) || !numericNames && isWord(surplus)
}

// isWord reports whether a cell is text: neither a number nor a mark for a missing or infinite value.
func isWord[T string | []byte](cell T) bool {
	if len(cell) == 0 || core.StartsLikeNumber(cell) || isMissingValue(string(cell)) {
		return false
	}
	marks := []string{"", "?", "inf", "Inf", "INF", "Infinity", "∞"}
	return !slices.Contains(marks, strings.TrimLeft(string(cell), "+-."))
}
