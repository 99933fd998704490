// This file holds what the user can choose about a table, and the preview that helps to choose.

package edgelist

import (
	"fmt"
	"slices"
	"strings"

	"github.com/gossiplab/gossiplab/internal/files/graphfile/core"
)

// Choices are the user's overrides for what the reader would otherwise guess about a table.
type Choices struct {
	Columns   [2]string `json:"columns,omitzero"` // header names, or numbers from 1
	Header    *bool     `json:"header,omitempty"`
	Bipartite *bool     `json:"bipartite,omitempty"` // the two columns name different nodes, even where ids overlap
}

// HasColumns reports whether the user chose the two columns of nodes.
func (c Choices) HasColumns() bool { return c.Columns != [2]string{} }

// columnsIn returns the indexes of the chosen columns. Digits are a column's number even if a header has that name.
func (c Choices) columnsIn(header row, width int) (ends columns, err error) {
	for end, name := range c.Columns {
		if number, ok := core.PlainNumber(name); ok {
			if number < 1 || number > int64(width) {
				return firstTwo, fmt.Errorf("there is no column %d; the columns are numbered 1 to %d", number, width)
			}
			ends[end] = int(number) - 1
			continue
		}
		matches := func(cell string) bool { return cell == name }
		if !slices.Contains(header.cells, name) {
			matches = func(cell string) bool { return strings.EqualFold(cell, name) }
		}
		ends[end] = slices.IndexFunc(header.cells, matches)
		if ends[end] < 0 {
			return firstTwo, fmt.Errorf("no header names a column %s; "+
				"give a name from the header, or a number from 1 to %d", core.Quote(name), width)
		}
		if slices.ContainsFunc(header.cells[ends[end]+1:], matches) {
			return firstTwo, fmt.Errorf("several columns are headed %s; give a number from 1 to %d",
				core.Quote(name), width)
		}
	}
	if ends[0] == ends[1] {
		return firstTwo, fmt.Errorf("both ends of an edge are in column %d; choose two different columns", ends[0]+1)
	}
	return ends, nil
}

// namesColumnIn reports whether the row holds the name of a chosen column, which makes it the header.
func (c Choices) namesColumnIn(r row) bool {
	return slices.ContainsFunc(r.cells, func(cell string) bool {
		return cell != "" && !core.IsDigits(cell) &&
			(strings.EqualFold(cell, c.Columns[0]) || strings.EqualFold(cell, c.Columns[1]))
	})
}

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
