package main

import (
	"fmt"
	"slices"

	"github.com/gossiplab/gossiplab/internal/sim/graph"
	"github.com/gossiplab/gossiplab/internal/sim/rng"
)

// plainPushPull is the reference that the simulator's speed is compared with. It simulates push-pull in the
// obvious way, with one bit for each node and message, on one thread. It makes the same calls as the simulator
// does with seed 1, so it must take the same number of steps.
func plainPushPull(n int) (steps int, err error) {
	spec, err := graph.Spec{Model: graph.GNP, N: n, Degree: graph.AutoDegree, Seed: 1}.Resolve()
	if err != nil {
		return 0, fmt.Errorf("n = %d: %w", n, err)
	}
	dial := spec.Build().Dialer(rng.New(1, rng.Dial)).Dial

	width := (n + 511) / 512
	known, before, everything := make([]cacheLine, n*width), make([]cacheLine, n*width), make([]cacheLine, width)
	row := func(table []cacheLine, v int) []cacheLine { return table[v*width:][:width] }
	for v := range n {
		row(known, v)[v/512][v%512/64] = 1 << (v % 64)
		everything[v/512][v%512/64] |= 1 << (v % 64)
	}
	for done := 0; ; steps++ {
		for done < n && slices.Equal(row(known, done), everything) {
			done++
		}
		if done == n {
			return steps, nil
		}
		copy(before, known)
		for v := range n {
			u := int(dial(int32(v)))
			orInto(row(known, u), row(before, v))
			orInto(row(known, v), row(before, u))
		}
	}
}

// cacheLine holds 512 bits of a node's row.
type cacheLine [8]uint64

// orInto sets every bit in to that is set in from. It is unrolled, so that memory bandwidth limits the reference,
// and not Go's loop overhead.
func orInto(to, from []cacheLine) {
	from = from[:len(to)]
	for i := range to {
		t, f := &to[i], &from[i]
		t[0], t[1], t[2], t[3] = t[0]|f[0], t[1]|f[1], t[2]|f[2], t[3]|f[3]
		t[4], t[5], t[6], t[7] = t[4]|f[4], t[5]|f[5], t[6]|f[6], t[7]|f[7]
	}
}
