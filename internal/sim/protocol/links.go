package protocol

import "slices"

// links is the memory of the memory model: the four links that each node may keep.
type links struct {
	net *Network
	of  [][4]int32
}

func (net *Network) newLinks() *links {
	return &links{net, slices.Repeat([][4]int32{{nobody, nobody, nobody, nobody}}, net.N)}
}

// openAvoid picks a uniform neighbour outside v's links, or any if there is no
// other, and remembers it in the place of the running step.
func (l *links) openAvoid(v int32) int32 {
	known := &l.of[v]
	u := l.net.open(v)
	if u == nobody {
		return nobody
	}
	if slices.Contains(known[:], u) && l.net.graph.HasMoreNeighboursThan(v, len(appendDistinct(make([]int32, 0, 4), known[:]))) {
		for slices.Contains(known[:], u) {
			u = l.net.open(v)
		}
	}
	known[l.net.now%4] = u
	return u
}

func (l *links) at(v int32) []int32 { return l.of[v][:] }

func (l *links) fact(v int32) Fact { return linksFact("Links", l.at(v)) }

// appendDistinct adds the nodes of a memory that the list lacks.
func appendDistinct(nodes, memory []int32) []int32 {
	for _, u := range memory {
		if u != nobody && !slices.Contains(nodes, u) {
			nodes = append(nodes, u)
		}
	}
	return nodes
}

func linksFact(name string, memory []int32) Fact {
	if nodes := appendDistinct(nil, memory); len(nodes) > 0 {
		return Fact{Name: name, Nodes: nodes}
	}
	return Fact{Name: name, Text: "none remembered"}
}
