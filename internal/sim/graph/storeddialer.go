package graph

import (
	"slices"

	"github.com/gossiplab/gossiplab/internal/sim/rng"
)

// storedDialer dials in a stored graph. It draws for several nodes ahead of their dials.
type storedDialer struct {
	*stored
	// keys has each node's key, advanced past the draws made so far.
	keys []rng.Key
	// next has each node's next dial, or undrawn.
	next []int32
	// last is the node that dialled last.
	last int32
}

const (
	undrawn int32 = -2
	// Nodes mostly dial in rising order. Drawing for several at once lets their cache misses overlap.
	drawBatch = 32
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
		limit := drawBatch
		if v == d.last {
			limit = 1 // the nodes after it still have their draws
		}
		d.draw(int(v), limit)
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

// draw fills in next for up to limit nodes from first on, unless they already have a dial waiting.
func (d *storedDialer) draw(first, limit int) {
	var nodes, places [drawBatch]int
	next := d.next[first:min(len(d.next), first+limit)]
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
