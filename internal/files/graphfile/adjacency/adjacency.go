// Package adjacency reads an adjacency matrix, and tells it from a list of edges.
package adjacency

import (
	"cmp"
	"slices"
	"strconv"
	"strings"

	"github.com/gossiplab/gossiplab/internal/files/graphfile/core"
)

// surplusRows is how many rows are read beyond a square, to tell a tall matrix from a list of edges.
const surplusRows = 20

// table is the text read as if it were an adjacency matrix, with the evidence on whether it is one.
type table struct {
	*core.Draft
	first     core.Position
	titles    int      // lines above the matrix
	size      int      // columns of values
	header    []string // nil if there is none; without the corner
	labelled  bool     // each row starts with a label
	rowLabels []string
	rows      int
	words     int        // cells that are not numbers
	entries   [][2]int32 // row and column of each value other than 0

	weighted, diagonal, blanks bool
	symmetry                   core.SymmetrySum
	flaw                       error // the first thing that a matrix cannot have
}

// Read reads the text as an adjacency matrix, and reports whether it looks like one. If not, the draft is unchanged.
func Read(d *core.Draft) bool {
	candidates := []byte{'\t', ';', ',', '|', core.Spaces}
	declared, start, isDeclared := core.DeclaredSeparator(d.Text)
	if isDeclared {
		candidates = []byte{declared}
	}
	for _, separator := range candidates {
		m := table{Draft: d}
		rows := &core.Scanner{Text: d.Text, Separator: separator, Next: start}
		if m.readShape(rows) && m.readRows(rows) {
			m.decide()
		}
		if d.Err != nil || d.Format != "" {
			return true
		}
	}
	return false
}

// readShape decides from two rows where the labels are, and leaves the scanner before the values.
func (m *table) readShape(rows *core.Scanner) bool {
	const maxTitles = 3
	for rows.Scan() && len(rows.Cells) == 1 && m.titles < maxTitles {
		m.titles++
	}
	if rows.Err != nil || len(rows.Cells) < 2 {
		return false
	}
	m.first = rows.Row
	top, below := make([]string, len(rows.Cells)), rows.Next
	for i, cell := range rows.Cells {
		top[i] = string(cell)
	}
	if !rows.Scan() || core.NamesEdgeColumns(top) {
		return false
	}
	isLabel := func(cell string) bool { _, ok := core.MatrixValue([]byte(cell)); return !ok }
	label, width := string(rows.Cells[0]), len(rows.Cells)
	rows.Next = below
	switch {
	case width == len(top)+1 && top[0] != "": // R's write.table leaves out the corner
		m.header, m.labelled = top, true
	case top[0] == "" && label != "", isLabel(top[0]) && (top[1] == label || isLabel(label) && isLabel(top[1])):
		m.header, m.labelled = top[1:], true
	case isLabel(top[0]) && isLabel(top[1]), countsUp(top) && len(top) > 3:
		m.header = top
	default:
		m.labelled = isLabel(top[0])
		rows.Next = m.first
		m.size = len(top)
		if m.labelled {
			m.size--
		}
		return true
	}
	m.size = len(m.header)
	return true
}

// countsUp reports whether the cells are 0, 1, 2, ... or 1, 2, 3, ...
func countsUp(cells []string) bool {
	start, _ := strconv.Atoi(cells[0])
	return start <= 1 && slices.Equal(cells, core.Numbered(start, len(cells)))
}

// readRows collects the entries. It stops soon after a square, so that an edge list costs only a few rows.
func (m *table) readRows(rows *core.Scanner) (withinLimits bool) {
	for ; m.rows < m.size+surplusRows && rows.Scan(); m.rows++ {
		cells := rows.Cells
		if m.labelled {
			m.rowLabels = append(m.rowLabels, string(cells[0]))
			cells = cells[1:]
		}
		m.blanks = m.blanks || len(cells) < m.size
		if len(cells) > m.size && m.flaw == nil {
			m.flaw = rows.RowError("has more entries than the %d columns of the adjacency matrix; correct the line",
				m.size)
		}
		for column, cell := range cells {
			switch value, ok := core.MatrixValue(cell); {
			case ok && value != 0:
				m.entries = append(m.entries, [2]int32{int32(m.rows), int32(column)})
				m.weighted = m.weighted || value != 1
				m.diagonal = m.diagonal || column == m.rows
				m.symmetry.Add(m.rows, column, value)
			case !ok && slices.Contains([]string{"", "NA", "NaN", "nan", "-", "."}, string(cell)):
				m.blanks = true
			case !ok:
				m.words++
				if m.flaw == nil {
					m.flaw = rows.RowError("has %s in an adjacency matrix; use a number, with 0 for no edge",
						core.Quote(cell))
				}
			}
		}
		if len(m.entries) > m.Limits.MaxEntries() && m.size > surplusRows && m.rows < m.size && m.flaw == nil {
			m.Fail(rows.Row.Line, core.TooManyEntries, m.Limits.Edges)
			return false
		}
	}
	m.flaw = cmp.Or(m.flaw, rows.Err)
	return true
}

// decide accepts the table as a matrix, refuses it as a faulty one, or leaves it to the edge list reader. A narrow
// table needs more evidence, because a few weighted edges also form a square.
func (m *table) decide() {
	const narrow, wide = 4, 16
	symmetric := m.symmetry == 0
	sparse := 3*len(m.entries) <= 2*m.rows*m.size
	columnOfRow := m.matchLabels()
	// pandas numbers the rows and columns of an edge list too.
	named := columnOfRow != nil && len(m.entries) > 0 && m.words <= m.rows && !countsUp(m.header) &&
		(m.size >= narrow || !core.IsNumber(m.header[0]) && m.flaw == nil && m.rows == m.size)
	clean := m.flaw == nil && !m.blanks && m.size >= 3 && m.rows >= 3 &&
		(m.size > narrow || m.rows < m.size+surplusRows)
	// A square of 0 and 1 with a stray word, or with its labels in a later column.
	nearlyBinary := !clean && m.size >= narrow && !m.weighted && len(m.entries) >= m.size &&
		(m.rows == m.size && m.words <= 1 || !m.labelled && m.rows == m.size-1)
	switch {
	case (named || nearlyBinary) && m.flaw != nil:
		m.Err = m.flaw
	case named && m.rows == m.size:
		m.accept(columnOfRow)
	case !named && nearlyBinary:
		m.refuse("has rows of unequal length or blank entries; write 0 for no edge")
	case !named && !clean:
	case m.rows != m.size:
		if named || !m.weighted || m.size >= wide && sparse {
			m.refuse("is not square; remove any totals, check that it is complete, " +
				"or if rows and columns are different things, " + core.FixByExport)
		}
	case m.header != nil && m.labelled && columnOfRow == nil && (!symmetric || m.diagonal):
		if !m.weighted || m.size > narrow {
			m.refuse("names its rows and columns differently; give them the same names, " +
				"or if they are different things, " + core.FixByExport)
		}
	case !m.weighted, symmetric && !m.diagonal, m.size >= narrow && (!m.diagonal || symmetric && sparse),
		m.size > narrow && symmetric, m.size >= wide/2 && sparse, m.size >= wide:
		m.accept(columnOfRow)
	case !m.diagonal && m.header == nil:
		m.refuse("could also be three weighted edges; name its rows and columns, or if each row is an edge, " +
			core.FixByHeader)
	}
}

// refuse fails with a message that ends in rest.
func (m *table) refuse(rest string) {
	m.FailAbout(m.first, "starts what looks like an adjacency matrix, but it %s", rest)
}

// matchLabels returns each row's column if the rows have the names of the columns, and nil otherwise.
func (m *table) matchLabels() (columnOfRow []int32) {
	if m.header == nil || len(m.rowLabels) < 2 {
		return nil
	}
	columns := map[string]int32{}
	for column, name := range m.header {
		columns[name] = int32(column)
	}
	for row, name := range m.rowLabels[:min(m.rows, m.size)] {
		column, found := columns[name]
		if m.header[row] == name {
			column, found = int32(row), true
		}
		if !found {
			return nil
		}
		delete(columns, name)
		columnOfRow = append(columnOfRow, column)
	}
	return columnOfRow
}

// accept fills the draft from the matrix.
func (m *table) accept(columnOfRow []int32) {
	if m.size > m.Limits.Nodes {
		m.Fail(m.first.Line, core.TooManyNodes, m.Limits.Nodes)
	}
	m.Format, m.Names, m.Edges = "adjacency matrix", m.header, m.entries
	if m.labelled && columnOfRow == nil {
		m.Names = m.rowLabels
		m.NoteIf(m.header != nil, "Rows and columns have different names. "+
			"They were taken as the same nodes in the same order, named as the rows.")
	} else if m.header == nil {
		m.Names = core.Numbered(0, m.size)
	}
	seen := map[string]bool{"": true}
	for _, name := range m.Names {
		if seen[name] || strings.Contains(name, "\n") {
			m.refuse("has the name " + core.Quote(name) +
				" twice, blank or on several lines; give each node a name of its own")
		}
		seen[name] = true
	}
	var symmetry core.SymmetrySum
	for i, e := range m.Edges {
		if columnOfRow != nil {
			m.Edges[i][0] = columnOfRow[e[0]]
		}
		symmetry.Add(int(m.Edges[i][0]), int(e[1]), 1)
	}
	if symmetry == 0 { // drop the lower half here, so that it is not reported as repeated edges
		m.Edges = slices.DeleteFunc(m.Edges, func(e [2]int32) bool { return e[0] > e[1] })
	}
	m.NoteIf(m.titles > 0, "Skipped %s above the matrix.", core.Plural(m.titles, "line"))
	m.NoteIf(symmetry != 0, "The matrix is not symmetric. An entry in either direction is an edge.")
	m.NoteIf(m.weighted, core.ValuesNote)
}
