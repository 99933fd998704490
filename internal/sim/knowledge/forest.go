package knowledge

import (
	"slices"

	"github.com/gossiplab/gossiplab/internal/sim/graph"
)

// forest is a step of two-way calls, arranged so that each row is fetched from
// memory once. A node makes at most one call, so with the callee as its parent the
// calls form trees, but for one call that may close a cycle in each. Going depth
// first, the parent's row is still in the cache when its child arrives.
type forest struct {
	// node and depth list the nodes in that order; roots have depth 1.
	node, depth []int32
	deepest     int
	closing     arcs
}

// mostForests bounds their memory. Steps beyond it take the slower, general way.
const mostForests = 24

// forestOf returns the forest of a transfer of two-way calls, or nil past the bound.
func (h *History) forestOf(t *transfer) *forest {
	t.arrange.Do(func() {
		if h.forests.Add(1) <= mostForests {
			t.forest = newForest(h.n, t.arcs[0])
		}
	})
	return t.forest
}

func newForest(n int, calls arcs) *forest {
	const nobody = graph.Nobody
	type family struct{ parent, child, sibling, state int32 }
	const climbed, listed = 1, 2
	of := slices.Repeat([]family{{nobody, nobody, nobody, 0}}, n)
	for i, v := range calls.from {
		parent := calls.to[i]
		of[v].parent, of[v].sibling, of[parent].child = parent, of[parent].child, v
	}

	f := &forest{node: make([]int32, 0, n), depth: make([]int32, 0, n)}
	for root := range int32(n) {
		if of[root].state == listed {
			continue
		}
		for of[root].parent != nobody && of[root].state != climbed {
			of[root].state = climbed
			root = of[root].parent
		}
		// Two nodes that call each other need only the call that is in the tree.
		if parent := of[root].parent; parent != nobody && of[parent].parent != root {
			f.closing.from = append(f.closing.from, root, parent)
			f.closing.to = append(f.closing.to, parent, root)
		}
		for v, depth := root, int32(1); ; {
			of[v].state = listed
			f.node, f.depth, f.deepest = append(f.node, v), append(f.depth, depth), max(f.deepest, int(depth))
			next := of[v].child
			for depth++; ; {
				if next == root {
					next = of[root].sibling
				}
				if next != nobody || v == root {
					break
				}
				next, v, depth = of[v].sibling, of[v].parent, depth-1
			}
			if v = next; v == nobody {
				break
			}
		}
	}
	return f
}
