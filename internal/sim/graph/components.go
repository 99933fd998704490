package graph

// Parts are the connected components of a graph, or of some of its nodes.
type Parts struct {
	Count int
	// Of names each node's component by the component's lowest node. It is Nobody for a node that is left out.
	Of []int32
}

// Components finds the components among the nodes that keep accepts (nil: all).
// It stops at the row that connects them, which on a dense graph is an early one.
func Components(g Graph, keep func(v int32) bool) Parts {
	parts := Parts{Count: g.Nodes(), Of: Identity(g.Nodes())}
	parent := parts.Of
	for v := range parent {
		if keep != nil && !keep(int32(v)) {
			parent[v] = Nobody
			parts.Count--
		}
	}
	if lists, ok := g.(*stored); ok {
		parts.Count -= lists.joinToFirstNeighbours(parent)
	}
	return parts.unionFind(g, nil, 1)
}

// ComponentsWithin finds the components when only edges within one side of a partition count. sides names each node's
// side by the side's lowest node, and is Nobody for a node that is left out.
func ComponentsWithin(g Graph, sides []int32) Parts {
	parts, least := Parts{Of: Identity(g.Nodes())}, 0
	for v, side := range sides {
		if side == Nobody {
			parts.Of[v] = Nobody
			continue
		}
		parts.Count++
		if int(side) == v {
			least++
		}
	}
	if _, ok := g.(complete); ok {
		return Parts{least, sides}
	}
	return parts.unionFind(g, sides, least)
}

// unionFind treats Of as a forest of parent links, and merges its trees along the edges. It stops early once only
// least components are left. If sides is not nil, edges between sides are ignored.
func (p Parts) unionFind(g Graph, sides []int32, least int) Parts {
	parent := p.Of
	find := func(v int32) int32 {
		for parent[v] != v {
			parent[v] = parent[parent[v]]
			v = parent[v]
		}
		return v
	}
	for v, row := range g.Rows {
		if p.Count <= least {
			break
		}
		if parent[v] == Nobody {
			continue
		}
		root := find(v)
		for _, w := range row {
			if parent[w] == Nobody || parent[w] == root || sides != nil && sides[w] != sides[v] {
				continue
			}
			if other := find(w); other != root {
				parent[max(root, other)] = min(root, other)
				root = min(root, other)
				p.Count--
			}
		}
	}
	for v, above := range parent {
		if above != Nobody {
			parent[v] = parent[above]
		}
	}
	return p
}

// joinToFirstNeighbours makes each node's first neighbour its parent, if that neighbour is lower, and counts these
// links. In sorted lists it nearly always is lower, which leaves only a few trees to merge.
func (g *stored) joinToFirstNeighbours(parent []int32) (joined int) {
	for v, at := range g.start {
		if at == g.end[v] || parent[v] == Nobody {
			continue
		}
		if w := g.neighbours[at]; int(w) < v && parent[w] != Nobody {
			parent[v] = w
			joined++
		}
	}
	return joined
}

// Largest returns the nodes of the largest component, in rising order.
func (p Parts) Largest() []int32 {
	size := make([]int32, len(p.Of))
	largest := int32(0)
	for _, part := range p.Of {
		if part == Nobody {
			continue
		}
		size[part]++
		if size[part] > size[largest] {
			largest = part
		}
	}
	nodes := make([]int32, 0, size[largest])
	for v, part := range p.Of {
		if part == largest {
			nodes = append(nodes, int32(v))
		}
	}
	return nodes
}

// HasPeer returns a test of whether a node shares its component with another.
func (p Parts) HasPeer() func(v int32) bool {
	isJoined := make([]bool, len(p.Of))
	for v, part := range p.Of {
		if part != Nobody && part != int32(v) {
			isJoined[v], isJoined[part] = true, true
		}
	}
	return func(v int32) bool { return isJoined[v] }
}
