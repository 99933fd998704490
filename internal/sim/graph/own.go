package graph

import (
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/gossiplab/gossiplab/internal/sim/rng"
)

// UserGraph is a graph that the user supplied.
type UserGraph struct {
	Graph
	// Names has one entry per node, or is nil where nodes go by their numbers.
	Names []string
}

// Names has the name of each node, or is nil where nodes go by their numbers.
type Names []string

// Of returns a node's name.
func (names Names) Of(v int32) string {
	if int(v) < len(names) {
		return names[v]
	}
	return strconv.Itoa(int(v))
}

// HasOwnNumbers reports whether some name is a whole number other than that node's own, as where a file counts from 1.
func (o *UserGraph) HasOwnNumbers() bool {
	for v, name := range o.Names {
		if name != "" && strings.Trim(name, "0123456789") == "" && name != strconv.Itoa(v) {
			return true
		}
	}
	return false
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
