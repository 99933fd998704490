package edgelist

import (
	"cmp"
	"fmt"
	"slices"

	"github.com/gossiplab/gossiplab/internal/files/graphfile/core"
)

// layout says where the edges of an edge list are.
type layout struct {
	*core.Draft
	preamble
	choices   Choices
	separator byte
	titles    sample
	header    row     // no cells if there is none
	named     bool    // the header or the user says which columns hold the nodes
	inferred  bool    // the node columns were guessed from the values, and are not the first two
	ends      columns // the node columns
	other     columns // another reading that the rows allow, if any
	body      sample  // the first rows of edges
}

// decideLayout works out the layout from the first rows. It returns nil for a text without rows.
func decideLayout(d *core.Draft, choices Choices) *layout {
	separator, start, declared := core.DeclaredSeparator(d.Text)
	if !declared {
		separator = guessSeparator(d.Text)
	}
	l := &layout{Draft: d, preamble: readPreamble(d.Text), choices: choices, separator: separator, ends: firstTwo}
	l.bipartite = *cmp.Or(choices.Bipartite, &l.bipartite)
	rows := takeSample(d.Text, start, separator, sampleRows)
	if len(rows) == 0 {
		return nil
	}
	l.findHeader(rows)
	if len(l.body) == 0 {
		d.Err = core.ErrNoEdges
		return l
	}
	if l.hasRowNames() {
		l.header.cells = slices.Insert(l.header.cells, 0, "")
		l.ends = columns{l.ends[0] + 1, l.ends[1] + 1}
	}
	if choices.HasColumns() {
		l.ends, d.Err = choices.columnsIn(l.header, l.width())
		l.named = true
	} else if !l.named && !l.konect {
		l.inferColumns(rows)
	}
	return l
}

// findHeader divides the rows into titles, header and body.
func (l *layout) findHeader(rows sample) {
	if stated := l.choices.Header; stated != nil && !*stated {
		titles := max(0, slices.IndexFunc(rows[:min(len(rows), maxTitleLines)], splitsCleanly))
		l.titles, l.body = rows[:titles], rows[titles:]
		return
	}
	index, found := findNamedHeader(rows, l.separator)
	if !found {
		l.header, l.ends, l.named = l.commentedHeader(rows[0])
		if l.named {
			l.body = rows
			return
		}
		index = slices.IndexFunc(rows[:min(len(rows), maxTitleLines)], l.choices.namesColumnIn)
	}
	if index < 0 {
		leading := countLeadingRows(rows)
		l.titles, l.body = rows[:leading], rows[leading:]
		last := rows[max(leading-1, 0)]
		fitsColumns := l.separator != core.Spaces || len(last.cells) <= len(l.body[0].cells) || l.choices.Header != nil
		switch {
		case leading > 0 && last.filledCells() >= 2 && fitsColumns:
			index = leading - 1
		case l.choices.Header != nil:
			index = leading
		default:
			return
		}
	}
	l.titles, l.header, l.body = rows[:index], rows[index], rows[index+1:]
	l.ends, l.named = namedColumns(l.header)
	if !l.named && hasIndexColumn(l.header, l.body) {
		l.ends = columns{1, 2}
	}
}

// hasRowNames finds the output of R's write.table, whose rows start with a
// name that has no place in the header.
func (l *layout) hasRowNames() bool {
	if l.header.cells == nil || !l.body.isKey(0) ||
		!l.body.all(func(r row) bool { return r.width == len(l.header.cells)+1 }) {
		return false
	}
	ends, other, _ := l.nodeColumns(0)
	return ends[0] > 0 || other[0] > 0 && l.body.areNumbered(0) ||
		l.body.all(func(r row) bool { return l.Text[r.Offset] == '"' && core.IsDigits(r.cell(0)) })
}

// inferColumns guesses the node columns, and fails if the table is no edge list or the guess is too uncertain.
func (l *layout) inferColumns(rows sample) {
	ends, other, byWords := l.nodeColumns(l.ends[0])
	l.inferred = ends != l.ends
	l.ends = ends
	if other != ends {
		l.other = other
	}
	l.refuseLookalikeTable(rows)
	if l.Err != nil || other == ends || !byWords || !l.body.areOneToOne(ends) {
		return
	}
	advice := ""
	l.ends = other
	if l.separator == core.Spaces && isWord(l.body[0].cell(0)) {
		advice = ", or put names with spaces in quotes"
	}
	l.FailAbout(l.body[0].Position, "starts a table whose node columns are unclear: they may be %d and %d, "+
		"not the first two; choose them, as with --columns %[1]d,%[2]d%s", other[0]+1, other[1]+1, advice)
}

// areOneToOne reports whether each column determines the other, as an id and its name do. Such columns are not edges.
func (rows sample) areOneToOne(ends columns) bool {
	pairs := rows.distinct(ends[0], ends[1])
	return pairs == rows.distinct(ends[0], ends[0]) && pairs == rows.distinct(ends[1], ends[1])
}

func (l *layout) width() int {
	width := len(l.header.cells)
	for _, r := range l.body {
		width = max(width, len(r.cells))
	}
	return width
}

func (l *layout) format() string {
	if l.konect {
		return "KONECT edge list"
	}
	return fmt.Sprintf("edge list (%s-separated)", separatorName(l.separator))
}
