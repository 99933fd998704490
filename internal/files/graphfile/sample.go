package graphfile

import (
	"regexp"
	"slices"
	"strconv"
)

const (
	sampleRows     = 1000
	sampleBytes    = 1 << 20
	mostTitleLines = 20
)

// row is a copy of a scanned row. One that cannot be split has no cells.
type row struct {
	position
	cells []string
	width int // with the empty cells at the end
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

func takeSample(text []byte, from position, separator byte, most int) (rows sample) {
	s := scanner{text: text, separator: separator, next: from}
	for len(rows) < most && (s.scan() || s.err != nil) {
		r := row{position: s.row, width: s.width}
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

// spreadSample takes rows from all over the file, as the top of a sorted one
// shows few of its nodes.
func (l *layout) spreadSample() sample {
	const places, rowsEach, mostCells = 2000, 4, 1 << 18
	rows := slices.Clone(l.body)
	at := rows[len(rows)-1].offset
	stride := (len(l.text) - at) / places
	for cells := 0; cells < mostCells && at+stride < len(l.text); {
		at += stride + len(lineAt(l.text, at+stride)) + 1
		for _, r := range takeSample(l.text, position{offset: at}, l.separator, rowsEach) {
			rows, at, cells = append(rows, r), r.offset, cells+len(r.cells)+1
		}
		if rows[len(rows)-1].offset != at {
			break // only comments follow
		}
	}
	return rows
}

// rises counts the rows whose whole number in a column is above the one before.
func (rows sample) rises(column int) (n int) {
	for i := 1; i < len(rows); i++ {
		before, wasNumber := plainNumber(rows[i-1].cell(column))
		if number, _ := plainNumber(rows[i].cell(column)); wasNumber && number > before {
			n++
		}
	}
	return n
}

func (rows sample) onlyRises(column int) bool {
	return len(rows) > 4 && rows.rises(column) == len(rows)-1
}

// isKey says whether no two rows agree in a column.
func (rows sample) isKey(column int) bool {
	return len(slices.Compact(slices.Sorted(slices.Values(rows.column(column))))) == len(rows)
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

// hasNode says whether one of the names is in the first two columns.
func (rows sample) hasNode(names ...string) bool {
	nodes := map[string]bool{}
	for _, r := range rows {
		nodes[r.cell(0)], nodes[r.cell(1)] = true, true
	}
	return slices.ContainsFunc(names, func(name string) bool { return name != "" && nodes[name] })
}

func isNumericEdge(r row) bool { return isNumber(r.cell(0)) && isNumber(r.cell(1)) }

var dateOrTime = regexp.MustCompile(`^(\d{4}-\d\d-\d\d|\d\d?[/.]\d\d?[/.]\d{4}\b|\d\d?:\d\d(:\d\d)?$)`)

// holdsTimes finds dates, and a clock: numbers that never fall, and are Unix times or tick by 10 or more.
func (rows sample) holdsTimes(column int) bool {
	if rows.all(func(r row) bool { return dateOrTime.MatchString(r.cell(column)) }) {
		return true
	}
	var start, last, tick int64
	for i, cell := range rows.column(column) {
		now, err := strconv.ParseInt(cell, 10, 64)
		if err != nil || now < last {
			return false
		}
		if i == 0 {
			start = now
		}
		for rest := now - start; rest != 0; {
			tick, rest = rest, tick%rest
		}
		last = now
	}
	return rows.rises(column) > 1 && (tick >= 10 || start >= 1e9 && last < 2e9)
}
