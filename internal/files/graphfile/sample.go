package graphfile

import "slices"

const (
	sampleRows     = 1000
	sampleBytes    = 1 << 20
	mostTitleLines = 20
)

// row is a copy of a scanned row. One that cannot be split has no cells.
type row struct {
	position
	cells []string
}

func (r row) cell(column int) string {
	if column < len(r.cells) {
		return r.cells[column]
	}
	return ""
}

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

func takeSample(text []byte, from position, separator byte) (rows sample) {
	s := scanner{text: text, separator: separator, next: from}
	for len(rows) < sampleRows && (s.scan() || s.err != nil) {
		r := row{position: s.row}
		if s.err == nil {
			for _, cell := range s.cells {
				r.cells = append(r.cells, string(cell))
			}
		}
		if rows = append(rows, r); s.next.offset-rows[0].offset > sampleBytes {
			break
		}
	}
	return rows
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

// hasNode says whether one of the names is in the first two columns.
func (rows sample) hasNode(names ...string) bool {
	nodes := map[string]bool{}
	for _, r := range rows {
		nodes[r.cell(0)], nodes[r.cell(1)] = true, true
	}
	return slices.ContainsFunc(names, func(name string) bool { return name != "" && nodes[name] })
}

func isNumericEdge(r row) bool { return isNumber(r.cell(0)) && isNumber(r.cell(1)) }
