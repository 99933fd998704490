package graph

import "github.com/gossiplab/gossiplab/internal/sim/rng"

// complete is the complete graph on that many nodes. It is never stored.
type complete int

func (g complete) Nodes() int                                { return int(g) }
func (g complete) Edges() int64                              { return int64(g) * int64(g-1) / 2 }
func (g complete) Degree(int32) int                          { return int(g) - 1 }
func (g complete) Neighbours(int32) int                      { return int(g) - 1 }
func (g complete) HasMoreNeighboursThan(_ int32, k int) bool { return int(g)-1 > k }

func (g complete) Rows(yield func(int32, []int32) bool) {
	nodes := Identity(int(g))
	for _, v := range nodes {
		if !yield(v, nodes[v+1:]) {
			return
		}
	}
}

func (g complete) Dialer(key rng.Key) Dialer { return &completeDialer{key, make([]int32, g)} }

type completeDialer struct {
	key rng.Key
	// dialled counts each node's dials so far.
	dialled []int32
}

func (d *completeDialer) Dial(v int32) int32 {
	w := int32(pick(d.key.At(int(v)), int(d.dialled[v]), len(d.dialled)-1))
	d.dialled[v]++
	if w >= v {
		w++
	}
	return w
}

func (d *completeDialer) DialAll(callees []int32) {
	for v := range callees {
		callees[v] = d.Dial(int32(v))
	}
}
