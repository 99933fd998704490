package graph

import "slices"

// Lists gives each node's neighbours by their position, from 0 to below its degree.
type Lists interface {
	Neighbour(v int32, i int) int32
	// Position returns the first position of u among the neighbours of v, or −1.
	Position(v, u int32) int
}

// ListsOf returns the graph's neighbour lists. A streamed graph has to be stored for this.
func ListsOf(g Graph) Lists {
	if lists, has := g.(Lists); has {
		return lists
	}
	return store(g.Nodes(), g.Rows)
}

func (g *stored) Neighbour(v int32, i int) int32 { return g.list(v)[i] }
func (g *stored) Position(v, u int32) int        { return slices.Index(g.list(v), u) }

func (g complete) Neighbour(v int32, i int) int32 {
	if int32(i) >= v {
		i++
	}
	return int32(i)
}

func (g complete) Position(v, u int32) int {
	switch {
	case u == v || u < 0 || int(u) >= int(g):
		return -1
	case u > v:
		return int(u) - 1
	}
	return int(u)
}
