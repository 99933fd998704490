package graph

import "slices"

// Lists gives each node's neighbours by their position, from 0 to below its degree.
type Lists interface {
	Neighbour(v int32, i int) int32
	Joins(v, u int32) bool
}

// ListsOf stores the graph, if it is streamed.
func ListsOf(g Graph) Lists {
	if lists, has := g.(Lists); has {
		return lists
	}
	return store(g.Nodes(), g.Rows)
}

func (g *stored) Neighbour(v int32, i int) int32 { return g.list(v)[i] }
func (g *stored) Joins(v, u int32) bool          { return slices.Contains(g.list(v), u) }

func (g complete) Neighbour(v int32, i int) int32 {
	if int32(i) >= v {
		i++
	}
	return int32(i)
}

func (g complete) Joins(v, u int32) bool { return v != u && 0 <= u && int(u) < int(g) }
