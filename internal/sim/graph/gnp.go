package graph

import (
	"iter"

	"github.com/gossiplab/gossiplab/internal/sim/rng"
)

// gnp returns an Erdős–Rényi graph G(n, degree/n), in time linear in its edges.
// Whether it is stored or streamed changes no dial.
func gnp(s Spec) Graph {
	if s.FirstDials != nil {
		return &streamed{rows: gnpRows(s), degree: s.FirstDials.degree, firstDials: s.FirstDials, threads: s.Threads}
	}
	if s.isTooLargeToStore() {
		return stream(s)
	}
	if capacity := listCapacity(s.Degree); capacity <= maxPaddedEntries/s.N {
		if g := storePadded(s.N, capacity, gnpRowMaker(s)); g != nil {
			return g
		}
	}
	return store(s.N, gnpRows(s))
}

// gnpRowMaker gives each row a random stream of its own, so that any row can be generated again.
func gnpRowMaker(s Spec) rowMaker {
	trials, key := rng.NewTrials(s.Degree/float64(s.N)), rng.New(s.Seed, rng.Graph)
	return func(row []int32, v int) []int32 { return trials.Append(row, key.At(v), v+1, s.N) }
}

// gnpRows yields the rows in order, generated on several threads if the spec allows.
func gnpRows(s Spec) iter.Seq2[int32, []int32] {
	makeRow := gnpRowMaker(s)
	// At a high degree, the prefetched chunks would take more memory than everything else.
	if s.Threads > 1 && s.Degree < 2000 {
		return prefetchRows(s.N, min(s.Threads, maxProducers), makeRow)
	}
	return func(yield func(int32, []int32) bool) {
		var row []int32
		for v := range s.N {
			row = makeRow(row[:0], v)
			if !yield(int32(v), row) {
				return
			}
		}
	}
}

// isTooLargeToStore reports whether the neighbour lists of a G(n, p) would be large, and larger than a table of
// dials.
func (s Spec) isTooLargeToStore() bool { return s.Degree > 2*window && s.Degree*float64(s.N) > 8e6 }
