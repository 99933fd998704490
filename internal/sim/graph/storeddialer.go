package graph

import (
	"slices"

	"github.com/gossiplab/gossiplab/internal/sim/rng"
)

type storedDialer struct {
	*stored
	// keys has each node's own key, moved on past its draws. next has the last draw until it is used.
	keys []rng.Key
	next []int32
	// last is the node that dialled last.
	last int32
}

const (
	undrawn int32 = -2
	// Nodes mostly dial in rising order. Drawing for several at once lets their cache misses overlap.
	drawnTogether = 32
)

func (g *stored) Dialer(key rng.Key) Dialer {
	keys := make([]rng.Key, g.Nodes())
	for v := range keys {
		keys[v] = key.At(v)
	}
	return &storedDialer{g, keys, slices.Repeat([]int32{undrawn}, g.Nodes()), Nobody}
}

func (d *storedDialer) Dial(v int32) int32 {
	if d.next[v] == undrawn {
		most := drawnTogether
		if v == d.last {
			most = 1 // the nodes after it still have their draws
		}
		d.draw(int(v), most)
	}
	u := d.next[v]
	d.next[v], d.last = undrawn, v
	return u
}

func (d *storedDialer) DialAll(callees []int32) {
	start, end, keys, next := d.start[:len(callees)], d.end[:len(callees)], d.keys[:len(callees)], d.next[:len(callees)]
	for v, u := range next {
		switch degree := end[v] - start[v]; {
		case degree == 0:
			callees[v] = Nobody
		case u == undrawn:
			callees[v] = d.neighbours[start[v]+pick(keys[v], 0, degree)]
			keys[v] = keys[v].Skip(1)
		default:
			callees[v], next[v] = u, undrawn
		}
	}
}

// draw finds the next dial of so many nodes from first on, where none is waiting.
func (d *storedDialer) draw(first, most int) {
	var nodes, places [drawnTogether]int
	next := d.next[first:min(len(d.next), first+most)]
	start, end, keys := d.start[first:][:len(next)], d.end[first:][:len(next)], d.keys[first:][:len(next)]
	count := 0
	for i, u := range next {
		switch degree := end[i] - start[i]; {
		case degree == 0:
			next[i] = Nobody
		case u == undrawn:
			nodes[count], places[count] = i, start[i]+pick(keys[i], 0, degree)
			keys[i] = keys[i].Skip(1)
			count++
		}
	}
	for k, i := range nodes[:count] {
		next[i] = d.neighbours[places[k]]
	}
}
