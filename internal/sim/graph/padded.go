// This file stores a small G(n, p) in one pass, by reserving the same capacity for every neighbour list.

package graph

import (
	"math"
	"slices"
	"sync"
)

// maxPaddedEntries limits the total capacity of a graph's padded lists.
const maxPaddedEntries = 1_000_000

// listCapacity returns a length that hardly any neighbour list of G(n, p) exceeds.
func listCapacity(degree float64) int { return int(degree+6*math.Sqrt(degree)) + 4 }

var recycledGraphs = sync.Pool{New: func() any { return new(stored) }}

// storePadded generates each row once, straight into lists of a fixed capacity. That saves the pass that counts
// degrees. It returns nil if a list overflows.
func storePadded(n, capacity int, makeRow rowMaker) *stored {
	g := recycledGraphs.Get().(*stored)
	// The n extra entries leave room for the last lists to overflow.
	g.start, g.end, g.neighbours = resized(g.start, n), resized(g.end, n), resized(g.neighbours, n*capacity+n)
	g.edges, g.isPadded = 0, true
	for v := range n {
		g.start[v], g.end[v] = v*capacity, v*capacity
	}
	for v := range n {
		row := makeRow(g.neighbours[g.end[v]:g.end[v]], v)
		g.end[v] += len(row)
		if g.end[v] > g.start[v]+capacity {
			return nil
		}
		appendToEach(g.neighbours, g.end, row, int32(v))
		g.edges += int64(len(row))
	}
	return g
}

// resized returns a slice of that length with undefined contents, in old's memory if it fits.
func resized[T any](old []T, length int) []T { return slices.Grow(old[:0], length)[:length] }

// Recycle lets a later graph reuse the memory of g, which must not be used again.
func Recycle(g Graph) {
	if own, ok := g.(*stored); ok && own.isPadded {
		own.isPadded = false
		recycledGraphs.Put(own)
	}
}
