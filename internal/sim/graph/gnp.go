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
	if s.streams() {
		return stream(s)
	}
	if room := roomFor(s.Degree); room <= mostSpaced/s.N {
		if g := storeSpaced(s.N, room, gnpRowMaker(s)); g != nil {
			return g
		}
	}
	return store(s.N, gnpRows(s))
}

// gnpRowMaker gives each row a random stream of its own, so it can be run again.
func gnpRowMaker(s Spec) rowMaker {
	trials, key := rng.NewTrials(s.Degree/float64(s.N)), rng.New(s.Seed, rng.Graph)
	return func(row []int32, v int) []int32 { return trials.Append(row, key.At(v), v+1, s.N) }
}

func gnpRows(s Spec) iter.Seq2[int32, []int32] {
	makeRow := gnpRowMaker(s)
	// At a high degree, the chunks would outweigh all else.
	if s.Threads > 1 && s.Degree < 2000 {
		return madeAhead(s.N, min(s.Threads, mostMakers), makeRow)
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

// streams is true where the lists would be large, and larger than a table of dials.
func (s Spec) streams() bool { return s.Degree > 2*window && s.Degree*float64(s.N) > 8e6 }
