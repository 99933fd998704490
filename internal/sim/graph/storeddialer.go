package graph

import (
	"slices"

	"github.com/gossiplab/gossiplab/internal/sim/rng"
)

type storedDialer struct {
	*stored
	key rng.Key
	// dialled counts each node's draws, and next has the last of them until it is used.
	dialled, next []int32
}

const (
	undrawn int32 = -2
	// Nodes mostly dial in rising order. Drawing for several at once lets their cache misses overlap.
	drawnTogether = 32
)

func (g *stored) Dialer(key rng.Key) Dialer {
	return &storedDialer{g, key, make([]int32, g.Nodes()), slices.Repeat([]int32{undrawn}, g.Nodes())}
}

func (d *storedDialer) Dial(v int32) int32 {
	if d.next[v] == undrawn {
		d.draw(int(v))
	}
	u := d.next[v]
	d.next[v] = undrawn
	return u
}

func (d *storedDialer) DialAll(callees []int32) {
	start, end, dialled, next, key := d.start[:len(callees)], d.end[:len(callees)], d.dialled[:len(callees)], d.next[:len(callees)], d.key
	for v, u := range next {
		switch degree := end[v] - start[v]; {
		case degree == 0:
			callees[v] = Nobody
		case u == undrawn:
			callees[v] = d.neighbours[start[v]+pick(key.At(v), int(dialled[v]), degree)]
			dialled[v]++
		default:
			callees[v], next[v] = u, undrawn
		}
	}
}

// draw finds the next dial of some nodes from first on, where none is waiting.
func (d *storedDialer) draw(first int) {
	var nodes, places [drawnTogether]int
	next := d.next[first:min(len(d.next), first+drawnTogether)]
	start, end, dialled := d.start[first:][:len(next)], d.end[first:][:len(next)], d.dialled[first:][:len(next)]
	count, key := 0, d.key
	for i, u := range next {
		switch degree := end[i] - start[i]; {
		case degree == 0:
			next[i] = Nobody
		case u == undrawn:
			nodes[count], places[count] = i, start[i]+pick(key.At(first+i), int(dialled[i]), degree)
			dialled[i]++
			count++
		}
	}
	for k, i := range nodes[:count] {
		next[i] = d.neighbours[places[k]]
	}
}
