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
	dialled, next := make([]int32, g.Nodes()), slices.Repeat([]int32{undrawn}, g.Nodes())
	return func(v int32) int32 {
		if next[v] == undrawn {
			end := min(len(next), int(v)+drawnTogether)
			g.draw(key, int(v), dialled[v:end], next[v:end])
		}
		u := next[v]
		next[v] = undrawn
		return u
	}
}

const (
	undrawn int32 = -2
	// Nodes mostly dial in rising order. Drawing for several at once lets their cache misses overlap.
	drawnTogether = 32
)

// draw finds the next dial of each node from first on that has none waiting.
func (g *stored) draw(key rng.Key, first int, dialled, next []int32) {
	var nodes, places [drawnTogether]int
	count, start := 0, g.start[first:][:len(next)+1]
	for i, u := range next {
		switch degree := start[i+1] - start[i]; {
		case degree == 0:
			next[i] = Nobody
		case u == undrawn:
			nodes[count], places[count] = i, start[i]+pick(key.At(first+i), int(dialled[i]), degree)
			dialled[i]++
			count++
		}
	}
	for k, i := range nodes[:count] {
		next[i] = g.neighbours[places[k]]
	}
}
