package graph

import (
	"fmt"
	"slices"

	"github.com/gossiplab/gossiplab/internal/sim/rng"
)

// UserGraph is a graph that the user supplied.
type UserGraph struct {
	Graph
	// Names has one entry per node, or is nil where nodes go by their numbers.
	Names []string
}

// Fingerprint returns a hash of the edges, which identifies a supplied graph in records.
func (o *UserGraph) Fingerprint() string {
	key := rng.New(uint64(o.Nodes()), rng.Graph)
	for v, row := range o.Rows {
		for _, w := range row {
			key = key.At(int(v)).At(int(w))
		}
	}
	return fmt.Sprintf("g%016x", uint64(key))
}

// LargestComponent returns that part of the graph alone, renumbered from 0.
func (o *UserGraph) LargestComponent() *UserGraph {
	kept := Components(o, nil).Largest()
	number := slices.Repeat([]int32{Nobody}, o.Nodes())
	var names []string
	for i, v := range kept {
		number[v] = int32(i)
		if o.Names != nil {
			names = append(names, o.Names[v])
		}
	}
	var edges [][2]int32
	for v, row := range o.Rows {
		for _, w := range row {
			if number[v] != Nobody {
				edges = append(edges, [2]int32{number[v], number[w]})
			}
		}
	}
	return &UserGraph{Graph: FromEdges(len(kept), edges), Names: names}
}
