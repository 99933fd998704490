package graphfile

import (
	"fmt"
	"slices"
	"strings"
)

// layout says where the edges of an edge list are.
type layout struct {
	preamble
	text      []byte
	separator byte
	titles    sample
	header    row  // no cells if there is none
	named     bool // the header says which columns hold the nodes
	weighted  bool // column 3 is headed Weight and holds numbers
	ends      columns
	body      sample // the first rows of edges
}

func decideLayout(text []byte) (*layout, error) {
	separator, start, declared := declaredSeparator(text)
	if !declared {
		separator = guessSeparator(text)
	}
	l := &layout{preamble: readPreamble(text), text: text, separator: separator}
	rows := takeSample(text, start, separator)
	if len(rows) == 0 {
		return nil, errNoEdges
	}
	var index int
	if index, l.ends, l.named = findNamedHeader(rows, separator); l.named {
		l.titles, l.header, l.body = rows[:index], rows[index], rows[index+1:]
	} else if l.header, l.ends, l.named = l.commentedHeader(text, separator, rows[0]); l.named {
		l.body = rows
	} else {
		l.splitByShape(rows)
		if err := l.refuseLookalikeTable(rows); err != nil {
			return nil, err
		}
	}
	if len(l.body) == 0 {
		return nil, errNoEdges
	}
	if l.hasRowNames() {
		l.header.cells = slices.Insert(l.header.cells, 0, "")
		l.ends = columns{l.ends[0] + 1, l.ends[1] + 1}
	}
	l.weighted = strings.EqualFold(l.header.cell(2), "weight") && l.body.count(func(r row) bool { return isNumber(r.cell(2)) }) > 0
	return l, nil
}

func (l *layout) splitByShape(rows sample) {
	leading := countLeadingRows(rows)
	l.titles, l.body = rows[:leading], rows[leading:]
	if leading == 0 {
		return
	}
	last := rows[leading-1]
	fitsColumns := l.separator != spaces || len(last.cells) <= len(l.body[0].cells)
	if last.filledCells() >= 2 && fitsColumns {
		l.titles, l.header = rows[:leading-1], last
		if hasIndexColumn(last, l.body) {
			l.ends = columns{1, 2}
		}
	}
}

// hasRowNames finds the output of R's write.table, whose rows start with a
// quoted number that has no place in the header.
func (l *layout) hasRowNames() bool {
	seen := map[string]bool{}
	return l.header.cells != nil && l.body.all(func(r row) bool {
		isNew := !seen[r.cell(0)]
		seen[r.cell(0)] = true
		return isNew && len(r.cells) == len(l.header.cells)+1 && l.text[r.offset] == '"' && isDigits(r.cells[0])
	})
}

func (l *layout) format() string {
	if l.konect {
		return "KONECT edge list"
	}
	return fmt.Sprintf("edge list (%s-separated)", separatorName(l.separator))
}

func (l *layout) explain(d *draft) {
	if n := len(l.titles); n == 1 {
		d.note("Line %d (%s) was skipped as a title.", l.titles[0].line, quoteLine(l.text, l.titles[0].position))
	} else if n > 1 {
		d.note("Lines %d (%s) to %d were skipped as a title.", l.titles[0].line, quoteLine(l.text, l.titles[0].position), l.titles[n-1].line)
	}
	if l.header.cells != nil {
		d.note("Line %d was taken as the header. Edges join the columns %s and %s.",
			l.header.line, quote(l.header.cell(l.ends[0])), quote(l.header.cell(l.ends[1])))
	}
	if l.header.cells != nil && !l.named && l.body.all(isNumericEdge) {
		d.note("A number that is in both columns is one node. If the columns number different things, give one of them a prefix.")
	}
	if rival := rivalSeparator(l.body, l.separator); rival != "" && !l.named {
		d.note("Rows were split at each %s, not at each %s, which gives names such as %s. If that is wrong, %s.",
			separatorName(l.separator), rival, quote(l.body[0].cell(0)), fixByHeader)
	}
	if l.bipartite {
		d.note("The file is bipartite and numbers its two sides separately. Their names start with L and R.")
	}
	if l.directed {
		d.note(directionsNote)
	}
}
