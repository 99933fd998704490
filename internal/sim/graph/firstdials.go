package graph

import (
	"slices"

	"github.com/gossiplab/gossiplab/internal/sim/bigarray"
	"github.com/gossiplab/gossiplab/internal/sim/rng"
)

// FirstDials is the result of the two passes over a streamed graph: each node's degree and first dials. Runs on the
// same graph and seed can share it instead of repeating the passes.
type FirstDials struct {
	degree []int32
	dials  []int32
}

// IsStreamed reports whether the graph is too large to store, so that its rows are generated again whenever they are
// needed.
func (s Spec) IsStreamed() bool { return s.Model == GNP && s.isTooLargeToStore() }

// WriteFirstDials makes the two passes for the spec's seed and serialises the result. The bytes are raw memory, which
// only another copy of the same program can read.
func (s Spec) WriteFirstDials() []byte {
	g := stream(s)
	return slices.Concat(bigarray.Bytes(g.degree), bigarray.Bytes(g.newDialBuffer(rng.New(s.Seed, rng.Dial)).entries))
}

// ReadFirstDials decodes what WriteFirstDials returned.
func ReadFirstDials(data []byte) *FirstDials {
	n := len(data) / (4 * (1 + window))
	p := &FirstDials{degree: make([]int32, n), dials: make([]int32, window*n)}
	degreeBytes := copy(bigarray.Bytes(p.degree), data)
	copy(bigarray.Bytes(p.dials), data[degreeBytes:])
	return p
}
