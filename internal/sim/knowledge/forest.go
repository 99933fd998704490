package knowledge

import (
	"math"

	"github.com/gossiplab/gossiplab/internal/sim/bigarray"
)

// This file reorders the calls of a push-pull step to avoid cache misses, which dominate the time of a large
// run.

// forest is the calls of a push-pull step as a set of trees, in which the parent of a node is its callee. A
// node makes at most one call, so each component is a tree plus at most one call that closes a cycle. In
// depth-first order, a parent's row is still in the cache when its child is visited, so each row is fetched
// from memory only once.
type forest struct {
	visits   []visit
	maxDepth int
	// cycleArcs has both directions of the calls that were left out to break cycles.
	cycleArcs arcs
}

// visit is a node in depth-first order. Roots have depth 1.
type visit struct{ node, depth int32 }

// maxForests bounds the memory for forests. Further steps use the slower, general method.
const maxForests = 24

// shouldUseForests reports whether a run has enough blocks to repay the cost of building forests.
func shouldUseForests(n, block int) bool { return n > 4*block }

// forestOf returns the forest of a transfer, which it builds on first use, or nil if the transfer gets none.
func (tr *tracker) forestOf(t *transfer) *forest {
	if !t.twoWay || !tr.h.usesForests.Load() {
		return nil
	}
	t.forestOnce.Do(func() {
		count := tr.h.forestCount.Add(1)
		if count > maxForests {
			return
		}
		if tr.treeNodes == nil {
			tr.treeNodes = bigarray.Make[treeNode](tr.h.n + 1)
		}
		t.forest = newForest(t.arcs[0], tr.treeNodes, tr.live.from)
	})
	return t.forest
}

// treeNode is newForest's working state for one node. An extra one, at index n, is the parent of all roots.
type treeNode struct {
	parent int32
	// size counts the nodes of the subtree, and waiting counts the children not yet added to size.
	waiting, size int32
	// offset is the node's position in the depth-first order, relative to its parent's.
	offset int32
}

// newForest computes the depth-first order without a traversal, which would miss the cache at every node. It
// adds up the subtree sizes from the leaves, and then assigns positions from the roots. nodes and queue are
// scratch space for n+1 elements.
func newForest(calls arcs, nodes []treeNode, queue []int32) *forest {
	n := int32(len(nodes) - 1)
	for v := range nodes {
		nodes[v] = treeNode{parent: n, size: 1}
	}
	nodes[n].waiting = math.MaxInt32
	for i, v := range calls.from {
		parent := calls.to[i]
		nodes[v].parent = parent
		nodes[parent].waiting++
	}
	queued := 0
	for v := range n {
		queue[queued] = v
		queued += oneIfZero(nodes[v].waiting)
	}
	queued = addUpSubtrees(nodes, queue, 0, queued)

	f := &forest{visits: bigarray.Make[visit](int(n))}
	for root := int32(0); queued < int(n); root++ {
		if nodes[root].waiting == 0 {
			continue
		}
		// Only cycles are left. Two nodes that call each other need just one of the calls.
		parent := nodes[root].parent
		if nodes[parent].parent != root {
			f.cycleArcs.from = append(f.cycleArcs.from, root, parent)
			f.cycleArcs.to = append(f.cycleArcs.to, parent, root)
		}
		nodes[root].parent = n
		nodes[parent].waiting = 0
		queue[queued] = parent
		queued = addUpSubtrees(nodes, queue, queued, queued+1)
	}
	nodes[n] = treeNode{offset: -1}
	f.maxDepth = placeSubtrees(f.visits, nodes, queue[:n])
	return f
}

// oneIfZero returns 1 if count is 0 and 0 if it is positive, without a branch that could be mispredicted.
func oneIfZero(count int32) int { return int(uint32(count-1) >> 31) }

// addUpSubtrees adds the queued nodes to their parents, and queues each parent after its last child.
// It is not inlined, so that the loop keeps its variables in registers.
//
//go:noinline
func addUpSubtrees(nodes []treeNode, queue []int32, next, queued int) int {
	for ; next < queued; next++ {
		child := &nodes[queue[next]]
		parent := &nodes[child.parent]
		child.offset = parent.size
		parent.size += child.size
		parent.waiting--
		queue[queued] = child.parent
		queued += oneIfZero(parent.waiting)
	}
	return queued
}

// placeSubtrees turns each offset into a position in the order, and each size into a depth.
//
//go:noinline
func placeSubtrees(visits []visit, nodes []treeNode, childrenFirst []int32) (maxDepth int) {
	for i := len(childrenFirst) - 1; i >= 0; i-- {
		v := childrenFirst[i]
		child := &nodes[v]
		parent := &nodes[child.parent]
		place, depth := child.offset+parent.offset, parent.size+1
		child.offset, child.size, visits[place] = place, depth, visit{v, depth}
		maxDepth = max(maxDepth, int(depth))
	}
	return maxDepth
}
