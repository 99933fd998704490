// Package graph generates the graphs that protocols run on.
//
// To dial is to draw a uniformly random neighbour of a node. A graph's row for a node lists that node's neighbours
// of no lower number, so the rows together hold every edge once.
package graph

import "github.com/gossiplab/gossiplab/internal/sim/rng"

// Graph is an undirected graph on the nodes 0 … Nodes()−1.
type Graph interface {
	Nodes() int
	Edges() int64
	// Degree counts a parallel edge each time and a loop twice.
	Degree(v int32) int
	// Neighbours counts the distinct other nodes that v is joined to.
	Neighbours(v int32) int
	// HasMoreNeighboursThan reports whether v has more than k distinct neighbours.
	HasMoreNeighboursThan(v int32, k int) bool
	// Rows yields every edge once, as a node and its neighbours of no lower number.
	// The slice is valid until the next row.
	Rows(yield func(v int32, later []int32) bool)
	// Dialer starts each node's sequence of uniform neighbours.
	Dialer(key rng.Key) Dialer
}

// Dialer gives each node its sequence of uniform neighbours. A node's k-th
// one depends only on the graph, the key, the node and k.
type Dialer interface {
	// Dial returns the next neighbour of v, or Nobody if v is isolated.
	Dial(v int32) int32
	// DialAll sets callees[v] to Dial(v) for every node, in less time.
	DialAll(callees []int32)
}

// Nobody stands for a missing node.
const Nobody int32 = -1

// pick returns the position in a node's neighbour list of its k-th dial. key is that node's key.
func pick(key rng.Key, k, degree int) int { return key.At(k).Below(degree) }

// Identity returns the nodes 0 … n−1.
func Identity(n int) []int32 {
	nodes := make([]int32, n)
	for v := range nodes {
		nodes[v] = int32(v)
	}
	return nodes
}
