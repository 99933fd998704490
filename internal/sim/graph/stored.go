package graph

import (
	"iter"
	"slices"

	"github.com/gossiplab/gossiplab/internal/sim/bigarray"
)

// stored keeps all neighbour lists in one array, node v's from start[v] up to end[v].
type stored struct {
	start, end []int
	neighbours []int32
	edges      int64
	// isPadded marks the graphs of storePadded, whose lists are sorted and have no loops.
	isPadded bool
}

// fromBounds returns the graph in which node v's list is neighbours[bounds[v]:bounds[v+1]].
func fromBounds(bounds []int, neighbours []int32) *stored {
	return &stored{
		start:      bounds[:len(bounds)-1],
		end:        bounds[1:],
		neighbours: neighbours,
		edges:      int64(len(neighbours) / 2),
	}
}

// store builds the lists from two passes over rows, which must yield no loops.
// Rows in rising order give sorted lists.
func store(n int, rows iter.Seq2[int32, []int32]) *stored {
	bounds := make([]int, n+1)
	for v, degree := range degrees(n, rows) {
		bounds[v+1] = bounds[v] + int(degree)
	}
	g := fromBounds(bounds, bigarray.Make[int32](bounds[n]))
	next := slices.Clone(g.start)
	for v, row := range rows {
		next[v] += copy(g.neighbours[next[v]:], row)
		appendToEach(g.neighbours, next, row, v)
	}
	return g
}

// appendToEach adds v to the lists of the nodes of its row.
//
//go:noinline
func appendToEach(neighbours []int32, next []int, row []int32, v int32) {
	for _, w := range row {
		neighbours[next[w]] = v
		next[w]++
	}
}

func degrees(n int, rows iter.Seq2[int32, []int32]) []int32 {
	degree := bigarray.Make[int32](n)
	for v, row := range rows {
		degree[v] += int32(len(row))
		for _, w := range row {
			degree[w]++
		}
	}
	return degree
}

// FromEdges returns the graph with the given edges, none of them a loop.
func FromEdges(n int, edges [][2]int32) Graph {
	return store(n, func(yield func(int32, []int32) bool) {
		for i := range edges {
			if !yield(edges[i][0], edges[i][1:]) {
				return
			}
		}
	})
}

func (g *stored) list(v int32) []int32 { return g.neighbours[g.start[v]:g.end[v]] }

func (g *stored) Nodes() int         { return len(g.start) }
func (g *stored) Edges() int64       { return g.edges }
func (g *stored) Degree(v int32) int { return len(g.list(v)) }

func (g *stored) Neighbours(v int32) int {
	others := slices.DeleteFunc(slices.Clone(g.list(v)), func(w int32) bool { return w == v })
	slices.Sort(others)
	return len(slices.Compact(others))
}

func (g *stored) HasMoreNeighboursThan(v int32, k int) bool {
	seen := make([]int32, 0, 8)
	for _, w := range g.list(v) {
		if !slices.Contains(seen, w) {
			seen = append(seen, w)
			if len(seen) > k {
				return true
			}
		}
	}
	return false
}

func (g *stored) Rows(yield func(int32, []int32) bool) {
	var later []int32
	for v := range int32(g.Nodes()) {
		if g.isPadded {
			earlier, _ := slices.BinarySearch(g.list(v), v)
			later = g.list(v)[earlier:]
		} else {
			later = g.appendLater(later[:0], v)
		}
		if !yield(v, later) {
			return
		}
	}
}

// appendLater appends the row of v. A loop is in the list twice, and in the row once.
func (g *stored) appendLater(later []int32, v int32) []int32 {
	loopEnds := 0
	for _, w := range g.list(v) {
		if w == v {
			loopEnds++
		}
		if w > v || w == v && loopEnds%2 == 0 {
			later = append(later, w)
		}
	}
	return later
}
