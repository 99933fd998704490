package edgelist

import (
	"bytes"
	"slices"
	"strings"

	"github.com/gossiplab/gossiplab/internal/files/graphfile/core"
)

// refuseLookalikeTable refuses tables that split well but do not list one edge a row. Naming the columns overrules it.
func (l *layout) refuseLookalikeTable(rows sample) {
	const looksLike = "starts what looks like %s; " + core.FixByExport + ", or if each row is an edge, " +
		core.FixByColumns
	switch top := rows[len(l.titles)]; {
	case !l.inferred && isNodeTable(top):
		l.FailAbout(top.Position, "heads a table of nodes, or one whose node columns are unclear; "+
			"export the table of edges, or "+core.FixByColumns)
	case l.body.most(func(r row) bool { return isArrow(r.cell(1)) }):
		l.FailAbout(l.body[0].Position, "has an arrow or dash between the names; replace it with a comma, or "+
			core.FixByColumns)
	case l.header.cells == nil && isRegularAdjacencyList(l.body), l.body.most(startsWithLabel):
		l.FailAbout(top.Position, looksLike, "an adjacency list")
	case isTransposed(l.body, l.header):
		l.FailAbout(top.Position, looksLike, "an array with one edge a column, which needs transposing")
	case l.isTrivialGraphFormat(rows):
		l.FailAbout(top.Position, looksLike, "Trivial Graph Format")
	case l.isMatrixWithGaps():
		l.FailAbout(top.Position, looksLike, "a matrix with gaps, whose rows and columns are not the same nodes")
	case l.isMatrixOfBits():
		l.FailAbout(top.Position, looksLike, "a matrix without just one row of labels above and one column at left")
	}
}

// isMatrixOfBits finds rows of 0 and 1 with at most a label, which would make hubs of 0 and 1.
func (l *layout) isMatrixOfBits() bool {
	width, ends := l.width(), l.body.column(l.ends[1])
	isBit := func(cell string) bool { return cell == "0" || cell == "1" }
	return width > 4 && slices.Contains(ends, "0") && slices.Contains(ends, "1") && l.body.most(func(r row) bool {
		return isBit(r.cell(l.ends[1])) && len(slices.DeleteFunc(slices.Clone(r.cells), isBit)) <= 1 && r.width == width
	})
}

// isMatrixWithGaps finds numbers among many gaps, which would make hubs of 1 and NA.
func (l *layout) isMatrixWithGaps() bool {
	gaps, width, rows := 0, l.width(), l.body
	if l.header.cells == nil {
		rows = rows[1:] // it may name the columns, as words among NA do not stand out as a header
	}
	for _, r := range rows {
		for column := 1; column < r.width; column++ {
			if cell := r.cell(column); cell == "" || isMissingValue(cell) {
				gaps++
			} else if !core.IsNumber(cell) {
				return false
			}
		}
	}
	ends := rows.column(l.ends[1])
	return width > 2 && len(rows) > 1 && 3*gaps >= len(rows)*(width-1) && (slices.ContainsFunc(ends, isMissingValue) ||
		slices.Contains(ends, "") && rows.distinct(l.ends[1], l.ends[1]) <= 2)
}

func isNodeTable(header row) bool {
	words := core.Words(headerWords(header))
	isKey := slices.Contains([]string{"id", "index", "nodeid", "edgeid"}, words.At(0))
	isLabel := slices.Contains([]string{"label", "name"}, words.At(1))
	return isKey && (isLabel || len(words) > 2) || words.At(0) == "name" && words.At(1) == "id"
}

func isArrow(cell string) bool {
	return cell != "" && strings.Trim(cell, "<>-=:–—→↔") == ""
}

// startsWithLabel finds "a: b, c" and "a: b c".
func startsWithLabel(r row) bool {
	return strings.HasSuffix(r.cell(0), ":") || strings.Contains(r.cell(0), ": ") && !strings.Contains(r.cell(1), ": ")
}

// isRegularAdjacencyList finds rows of one length in which neighbours list each
// other. Rows of differing lengths are refused as they are read.
func isRegularAdjacencyList(rows sample) bool {
	hasRow := map[string]bool{}
	lists := map[[2]string]bool{}
	for _, r := range rows {
		if len(r.cells) < 3 || hasRow[r.cells[0]] {
			return false
		}
		hasRow[r.cells[0]] = true
		for _, neighbour := range r.cells[1:] {
			pair := [2]string{r.cells[0], neighbour}
			if lists[pair] || neighbour == r.cells[0] {
				return false
			}
			lists[pair] = true
		}
	}
	confirmed := false
	for pair := range lists {
		if hasRow[pair[1]] && !lists[[2]string{pair[1], pair[0]}] {
			return false
		}
		confirmed = confirmed || hasRow[pair[1]]
	}
	return confirmed
}

// isTransposed finds a row of sources above a row of targets, and perhaps of weights.
func isTransposed(rows sample, header row) bool {
	width := len(rows[0].cells)
	return len(rows) <= 3 && width > max(4, 2*len(rows)) && (header.cells == nil || numbersColumns(header)) &&
		rows.all(func(r row) bool { return len(r.cells) == width && !slices.ContainsFunc(r.cells, isWord) })
}

// isTrivialGraphFormat finds "id label" rows, a lone #, then edges of those ids.
func (l *layout) isTrivialGraphFormat(rows sample) bool {
	divider := bytes.Index(l.Text[:rows[len(rows)-1].Offset], []byte("\n#\n"))
	if divider < 0 {
		return false
	}
	ids := map[string]bool{}
	return rows.all(func(r row) bool {
		if r.Offset > divider {
			return ids[r.cell(0)] && ids[r.cell(1)]
		}
		isNew := !ids[r.cell(0)] && !ids[r.cell(1)]
		ids[r.cell(0)] = true
		return isNew && !isNumericEdge(r)
	})
}
