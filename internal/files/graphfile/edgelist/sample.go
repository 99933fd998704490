package edgelist

import (
	"slices"

	"github.com/gossiplab/gossiplab/internal/files/graphfile/core"
)

const (
	sampleRows    = 1000
	sampleBytes   = 1 << 20
	maxTitleLines = 20
)

// row is a copy of a scanned row. One that cannot be split has no cells.
type row struct {
	core.Position
	cells core.Words
	width int // with the empty cells at the end
}

func (r row) cell(column int) string { return r.cells.At(column) }

func (r row) filledCells() (n int) {
	for _, cell := range r.cells {
		if cell != "" {
			n++
		}
	}
	return n
}

// sample is the first rows of a file, from which its layout is decided.
type sample []row

func takeSample(text []byte, from core.Position, separator byte, most int) (rows sample) {
	s := core.Scanner{Text: text, Separator: separator, Next: from}
	for len(rows) < most && (s.Scan() || s.Err != nil) {
		r := row{Position: s.Row, width: s.Width}
		if s.Err == nil {
			for _, cell := range s.Cells {
				r.cells = append(r.cells, string(cell))
			}
		}
		rows = append(rows, r)
		if s.Next.Offset-rows[0].Offset > sampleBytes {
			break
		}
	}
	return rows
}

// spreadSample takes rows from all over the file, as the top of a sorted one
// shows few of its nodes.
func (l *layout) spreadSample() sample {
	const places, rowsEach, maxCells = 2000, 4, 1 << 18
	rows := slices.Clone(l.body)
	at := rows[len(rows)-1].Offset
	stride := (len(l.Text) - at) / places
	for cells := 0; cells < maxCells && at+stride < len(l.Text); {
		at += stride + len(core.LineAt(l.Text, at+stride)) + 1
		for _, r := range takeSample(l.Text, core.Position{Offset: at}, l.separator, rowsEach) {
			rows = append(rows, r)
			at = r.Offset
			cells = cells + len(r.cells) + 1
		}
		if rows[len(rows)-1].Offset != at {
			break // only comments follow
		}
	}
	return rows
}

// isKey reports whether no two rows agree in a column.
func (rows sample) isKey(column int) bool { return rows.distinct(column, column) == len(rows) }

// distinct counts the different pairs in two columns.
func (rows sample) distinct(a, b int) int {
	pairs := map[[2]string]bool{}
	for _, r := range rows {
		pairs[[2]string{r.cell(a), r.cell(b)}] = true
	}
	return len(pairs)
}

func (rows sample) column(column int) (cells []string) {
	for _, r := range rows {
		cells = append(cells, r.cell(column))
	}
	return cells
}

func (rows sample) count(matches func(row) bool) (n int) {
	for _, r := range rows {
		if matches(r) {
			n++
		}
	}
	return n
}

func (rows sample) all(matches func(row) bool) bool  { return rows.count(matches) == len(rows) }
func (rows sample) most(matches func(row) bool) bool { return 2*rows.count(matches) > len(rows) }

// hasNode reports whether one of the names is in the first two columns.
func (rows sample) hasNode(names ...string) bool {
	nodes := map[string]bool{}
	for _, r := range rows {
		nodes[r.cell(0)], nodes[r.cell(1)] = true, true
	}
	return slices.ContainsFunc(names, func(name string) bool { return name != "" && nodes[name] })
}

func isNumericEdge(r row) bool { return core.IsNumber(r.cell(0)) && core.IsNumber(r.cell(1)) }
