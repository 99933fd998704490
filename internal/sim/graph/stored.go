package graph

import (
	"iter"
	"slices"

	"github.com/gossiplab/gossiplab/internal/sim/bigarray"
	"github.com/gossiplab/gossiplab/internal/sim/rng"
)

// stored keeps all neighbour lists back to back in one array.
type stored struct {
	start      []int
	neighbours []int32
}

// store builds the lists from two passes over rows, which must yield no loops.
// Rows in rising order give sorted lists.
func store(n int, rows iter.Seq2[int32, []int32]) *stored {
	g := &stored{start: make([]int, n+1)}
	for v, degree := range degrees(n, rows) {
		g.start[v+1] = g.start[v] + int(degree)
	}
	g.neighbours = bigarray.Make[int32](g.start[n])
	next := slices.Clone(g.start)
	for v, row := range rows {
		next[v] += copy(g.neighbours[next[v]:], row)
		for _, w := range row {
			g.neighbours[next[w]] = v
			next[w]++
		}
	}
	return g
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

func (g *stored) list(v int32) []int32 { return g.neighbours[g.start[v]:g.start[v+1]] }

func (g *stored) Nodes() int         { return len(g.start) - 1 }
func (g *stored) Edges() int64       { return int64(len(g.neighbours) / 2) }
func (g *stored) Degree(v int32) int { return len(g.list(v)) }

func (g *stored) Neighbours(v int32) int {
	others := slices.DeleteFunc(slices.Clone(g.list(v)), func(w int32) bool { return w == v })
	slices.Sort(others)
	return len(slices.Compact(others))
}

func (g *stored) HasMoreThan(v int32, k int) bool {
	seen := make([]int32, 0, 8)
	for _, w := range g.list(v) {
		if !slices.Contains(seen, w) {
			if seen = append(seen, w); len(seen) > k {
				return true
			}
		}
	}
	return false
}

func (g *stored) Rows(yield func(int32, []int32) bool) {
	var later []int32
	for v := range int32(g.Nodes()) {
		later = later[:0]
		loopEnds := 0
		for _, w := range g.list(v) {
			if w == v {
				loopEnds++
			}
			if w > v || w == v && loopEnds%2 == 0 {
				later = append(later, w)
			}
		}
		if !yield(v, later) {
			return
		}
	}
}

func (g *stored) Dialer(key rng.Key) Dialer {
	dialled := make([]int32, g.Nodes())
	return func(v int32) int32 {
		list := g.list(v)
		if len(list) == 0 {
			return Nobody
		}
		dialled[v]++
		return list[pick(key, v, dialled[v]-1, len(list))]
	}
}
