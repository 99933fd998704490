package edgelist

import "github.com/gossiplab/gossiplab/internal/files/graphfile/core"

// Table is a preview of how a table was read, from which the user can choose other columns.
type Table struct {
	Header    []string   `json:"header"`  // empty if there is none
	Rows      [][]string `json:"rows"`    // the first few, all of one length
	Columns   [2]int     `json:"columns"` // of the nodes, from 1
	Bipartite bool       `json:"bipartite"`
}

func (l *layout) table() *Table {
	const maxRows, maxColumns = 5, 100
	width := max(min(l.width(), maxColumns), l.ends[0]+1, l.ends[1]+1)
	shown := func(r row) (cells []string) {
		for column := range width {
			cells = append(cells, core.Shorten(r.cell(column)))
		}
		return cells
	}
	t := &Table{[]string{}, [][]string{}, [2]int{l.ends[0] + 1, l.ends[1] + 1}, l.bipartite}
	if l.header.cells != nil {
		t.Header = shown(l.header)
	}
	for _, r := range l.body[:min(len(l.body), maxRows)] {
		t.Rows = append(t.Rows, shown(r))
	}
	return t
}
