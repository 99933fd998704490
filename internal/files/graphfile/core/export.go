package core

import (
	"bufio"
	"iter"
	"strconv"
)

// Export is a graph to be written.
type Export struct {
	Nodes int
	Rows  iter.Seq2[int32, []int32] // each node with its neighbours; an edge is listed once
	Names []string                  // nil if the nodes have only numbers
}

// WriteEdges writes each edge as before, first node, between, second node, after. Nodes are written by name, or by
// number if names is nil. It returns the nodes that have no edge. A write error surfaces when out is flushed.
func (g Export) WriteEdges(out *bufio.Writer, before, between, after string, names []string) (isolated []int) {
	spell := func(text []byte, node int32) []byte {
		if names != nil {
			return append(text, names[node]...)
		}
		return strconv.AppendInt(text, int64(node), 10)
	}
	linked := make([]bool, g.Nodes)
	var start []byte
	for u, later := range g.Rows {
		start = append(spell(append(start[:0], before...), u), between...)
		for _, v := range later {
			linked[u], linked[v] = true, true
			if _, err := out.Write(append(spell(append(out.AvailableBuffer(), start...), v), after...)); err != nil {
				return nil
			}
		}
	}
	for v, isLinked := range linked {
		if !isLinked {
			isolated = append(isolated, v)
		}
	}
	return isolated
}
