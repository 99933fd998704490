package protocol

import "slices"

// links stores the four neighbours that each node may remember in the memory model.
type links struct {
	net *Network
	of  [][4]int32
}

func (net *Network) newLinks() *links {
	return &links{net, slices.Repeat([][4]int32{{nobody, nobody, nobody, nobody}}, net.N)}
}

// dialAvoiding picks a uniformly random neighbour that v does not remember, or any neighbour if there is no
// other. The choice replaces the link that was stored four steps earlier.
func (l *links) dialAvoiding(v int32) int32 {
	known := &l.of[v]
	u := l.net.dial(v)
	if u == nobody {
		return nobody
	}
	if slices.Contains(known[:], u) {
		distinct := appendDistinct(make([]int32, 0, 4), known[:])
		hasOther := l.net.graph.HasMoreNeighboursThan(v, len(distinct))
		for hasOther && slices.Contains(known[:], u) {
			u = l.net.dial(v)
		}
	}
	known[l.net.now%4] = u
	return u
}

func (l *links) at(v int32) []int32 { return l.of[v][:] }

func (l *links) fact(v int32) Fact { return linksFact("Links", l.at(v)) }

// appendDistinct appends the remembered nodes that the list does not yet have, and skips empty entries.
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
