package graph

import (
	"slices"

	"github.com/gossiplab/gossiplab/internal/sim/bigarray"
	"github.com/gossiplab/gossiplab/internal/sim/rng"
)

// FirstDials is what the two passes over a streamed graph find: its degrees and each
// node's first dials. Runs on the same graph and seed can share the work that way.
type FirstDials struct {
	degree []int32
	dials  []int32
}

// IsStreamed reports whether the graph is one that is streamed.
func (s Spec) IsStreamed() bool { return s.Model == GNP && s.streams() }

// WriteFirstDials makes the passes, for the dials of the spec's own seed. The bytes are
// raw memory, fit only for another copy of the same program.
func (s Spec) WriteFirstDials() []byte {
	g := stream(s)
	return slices.Concat(bigarray.Bytes(g.degree), bigarray.Bytes(g.newDialBuffer(rng.New(s.Seed, rng.Dial)).entries))
}

// ReadFirstDials takes what WriteFirstDials gave for the same spec.
func ReadFirstDials(data []byte) *FirstDials {
	n := len(data) / (4 * (1 + window))
	p := &FirstDials{degree: make([]int32, n), dials: make([]int32, window*n)}
	copy(bigarray.Bytes(p.dials), data[copy(bigarray.Bytes(p.degree), data):])
	return p
}
