package graph

import (
	"slices"

	"github.com/gossiplab/gossiplab/internal/sim/rng"
)

// preferential grows a Barabási–Albert graph (1999) from a clique: each further
// node links to degree/2 distinct earlier nodes, chosen in proportion to their
// degrees. Expected time is linear in the edges.
func preferential(s Spec) Graph {
	links, key := int(s.Degree)/2, rng.New(s.Seed, rng.Graph)
	edges := make([][2]int32, 0, s.N*links)
	chosenBy := slices.Repeat([]int32{Nobody}, s.N)
	for v := range int32(s.N) {
		if int(v) <= links {
			for w := range v {
				edges = append(edges, [2]int32{w, v})
			}
			continue
		}
		earlier, draws := len(edges), key.At(int(v))
		for draw := 0; len(edges) < earlier+links; draw++ {
			end := draws.At(draw).Below(2 * earlier)
			if w := edges[end/2][end%2]; chosenBy[w] != v {
				chosenBy[w] = v
				edges = append(edges, [2]int32{w, v})
			}
		}
	}
	return FromEdges(s.N, edges)
}
