package graph

import (
	"github.com/gossiplab/gossiplab/internal/sim/bigarray"
	"github.com/gossiplab/gossiplab/internal/sim/rng"
)

// regular returns a graph from the configuration model (Bollobás, 1980): a uniform
// pairing of n·d stubs, loops and parallel edges kept. Time and memory are O(n·d).
func regular(s Spec) Graph {
	d := int(s.Degree)
	bounds := make([]int, s.N+1)
	for v := range bounds {
		bounds[v] = v * d
	}
	g := fromBounds(bounds, pairing(s.N*d, rng.New(s.Seed, rng.Graph)))
	for stub, partner := range g.neighbours {
		g.neighbours[stub] = partner / int32(d)
	}
	return g
}

// pairing grows a perfect matching two stubs at a time. The newest stub takes a
// uniform partner, whose former partner goes to the other new stub. Each of the
// 1·3·5·… matchings arises in exactly one way.
func pairing(stubs int, key rng.Key) []int32 {
	partner := bigarray.Make[int32](stubs)
	for other := int32(0); int(other) < stubs; other += 2 {
		newest, chosen := other+1, int32(key.At(int(other)).Below(int(other)+1))
		if chosen != other {
			former := partner[chosen]
			partner[other], partner[former] = former, other
		}
		partner[newest], partner[chosen] = chosen, newest
	}
	return partner
}
