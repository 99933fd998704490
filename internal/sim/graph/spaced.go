package graph

import (
	"math"
	"slices"
	"sync"
)

// mostSpaced is the most entries that a graph's lists may take with spare room between them.
const mostSpaced = 1_000_000

// roomFor returns a length that hardly any list of G(n, p) passes.
func roomFor(degree float64) int { return int(degree+6*math.Sqrt(degree)) + 4 }

var spareGraphs = sync.Pool{New: func() any { return new(stored) }}

// storeSpaced makes each row once, straight into a list with fixed room. It saves
// the pass that counts degrees, and returns nil if a list outgrows its room.
func storeSpaced(n, room int, makeRow rowMaker) *stored {
	g := spareGraphs.Get().(*stored)
	// The margin takes whatever the last lists may spill.
	g.start, g.end, g.neighbours = resized(g.start, n), resized(g.end, n), resized(g.neighbours, n*room+n)
	g.edges, g.isSpaced = 0, true
	for v := range n {
		g.start[v], g.end[v] = v*room, v*room
	}
	for v := range n {
		row := makeRow(g.neighbours[g.end[v]:g.end[v]], v)
		if g.end[v] += len(row); g.end[v] > g.start[v]+room {
			return nil
		}
		appendToEach(g.neighbours, g.end, row, int32(v))
		g.edges += int64(len(row))
	}
	return g
}

// resized returns a slice of that length, with any contents.
func resized[T any](old []T, length int) []T { return slices.Grow(old[:0], length)[:length] }

// Recycle lets a later graph have this one's memory. The graph must not be used again.
func Recycle(g Graph) {
	if own, ok := g.(*stored); ok && own.isSpaced {
		own.isSpaced = false
		spareGraphs.Put(own)
	}
}
