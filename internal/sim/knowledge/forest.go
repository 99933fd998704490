package knowledge

import (
	"math"

	"github.com/gossiplab/gossiplab/internal/sim/bigarray"
)

// forest is a step of two-way calls, arranged so that each row is fetched from
// memory once. A node makes at most one call, so with the callee as its parent the
// calls form trees, but for one call that may close a cycle in each. Going depth
// first, the parent's row is still in the cache when its child arrives.
type forest struct {
	visits  []visit
	deepest int
	closing arcs
}

// visit is a node in depth-first order. Roots have depth 1.
type visit struct{ node, depth int32 }

// mostForests bounds their memory. Steps beyond it take the slower, general way.
const mostForests = 24

// worthForests is false where so few blocks would use a forest that it costs more than it saves.
func worthForests(n, block int) bool { return n > 4*block }

// forestOf returns the forest of a transfer of two-way calls, or nil if it gets none.
func (f *flood) forestOf(t *transfer) *forest {
	if !t.twoWay || !f.h.plantsForests.Load() {
		return nil
	}
	t.arrange.Do(func() {
		if f.h.forests.Add(1) > mostForests {
			return
		}
		if f.families == nil {
			f.families = bigarray.Make[family](f.h.n + 1)
		}
		t.forest = newForest(t.arcs[0], f.families, f.live.from)
	})
	return t.forest
}

// family is what newForest knows of a node. A spare one is the parent of all roots.
type family struct {
	parent int32
	// waiting counts the children not yet in size, the nodes of the subtree.
	waiting, size int32
	// offset is how long after its parent the node is visited.
	offset int32
}

// newForest finds the order without walking a tree, which would wait for memory at
// every node: it adds up the subtrees from the leaves, then places them from the
// roots. of and queue are scratch space for one more than the nodes.
func newForest(calls arcs, of []family, queue []int32) *forest {
	n := int32(len(of) - 1)
	for v := range of {
		of[v] = family{parent: n, size: 1}
	}
	of[n].waiting = math.MaxInt32
	for i, v := range calls.from {
		parent := calls.to[i]
		of[v].parent = parent
		of[parent].waiting++
	}
	queued := 0
	for v := range n {
		queue[queued] = v
		queued += oneIfZero(of[v].waiting)
	}
	queued = addUpSubtrees(of, queue, 0, queued)

	f := &forest{visits: bigarray.Make[visit](int(n))}
	for root := int32(0); queued < int(n); root++ {
		if of[root].waiting == 0 {
			continue
		}
		// Only cycles are left. Two nodes that call each other need just one of the calls.
		parent := of[root].parent
		if of[parent].parent != root {
			f.closing.from = append(f.closing.from, root, parent)
			f.closing.to = append(f.closing.to, parent, root)
		}
		of[root].parent, of[parent].waiting, queue[queued] = n, 0, parent
		queued = addUpSubtrees(of, queue, queued, queued+1)
	}
	of[n] = family{offset: -1}
	f.deepest = placeSubtrees(f.visits, of, queue[:n])
	return f
}

// oneIfZero has no branch to mispredict. The count must not be negative.
func oneIfZero(count int32) int { return int(uint32(count-1) >> 31) }

// addUpSubtrees adds the queued nodes to their parents, and queues each parent after its last child.
// Loops that have a function to themselves keep their values in registers.
//
//go:noinline
func addUpSubtrees(of []family, queue []int32, next, queued int) int {
	for ; next < queued; next++ {
		child := &of[queue[next]]
		parent := &of[child.parent]
		child.offset = parent.size
		parent.size += child.size
		parent.waiting--
		queue[queued] = child.parent
		queued += oneIfZero(parent.waiting)
	}
	return queued
}

// placeSubtrees turns each offset into a place in the order, and each size into a depth.
//
//go:noinline
func placeSubtrees(visits []visit, of []family, childrenFirst []int32) (deepest int) {
	for i := len(childrenFirst) - 1; i >= 0; i-- {
		v := childrenFirst[i]
		child := &of[v]
		parent := &of[child.parent]
		place, depth := child.offset+parent.offset, parent.size+1
		child.offset, child.size, visits[place] = place, depth, visit{v, depth}
		deepest = max(deepest, int(depth))
	}
	return deepest
}
