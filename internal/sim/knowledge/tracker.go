package knowledge

import (
	"slices"

	"github.com/gossiplab/gossiplab/internal/sim/bigarray"
)

// tracker replays the history for one block of messages, and records which cells hold which of them. This is
// where a large run spends its time. Each thread has its own tracker, which allocates nothing after its first
// pass through the steps.
type tracker struct {
	// The propagator has one extra cell at the end, which exchange uses as the parent of all roots.
	propagator[Row]
	// treeNodes is scratch space for newForest.
	treeNodes []treeNode
	// path and pathRows are scratch space for exchange.
	path     []int32
	pathRows []Row
	// want has a bit for each message that was put, so it is the row of a cell that holds them all.
	want Row
	// touched marks the cells that may hold a message, and touchedCount counts them. While they are few, only
	// the arcs that leave them are applied. live is scratch space for those arcs.
	touched      bitSet
	touchedCount int
	live         arcs
	// satisfied counts the leading targets known to hold all of want.
	satisfied int
}

// acquireTracker returns an empty tracker, from the pool if possible. Return it with release.
func (h *History) acquireTracker() *tracker {
	h.mutex.Lock()
	var tr *tracker
	if last := len(h.idle) - 1; last >= 0 {
		tr, h.idle = h.idle[last], h.idle[:last]
	}
	h.mutex.Unlock()
	if tr == nil {
		return &tracker{
			propagator: propagator[Row]{
				h,
				bigarray.Make[Row](h.cells + 1),
				make([]Row, h.n),
				activeKernel.unite,
			},
			touched: newBitSet(h.cells),
			live:    arcs{make([]int32, 2*h.n+1), make([]int32, 2*h.n+1)},
		}
	}
	clear(tr.cells)
	clear(tr.touched)
	tr.want, tr.touchedCount, tr.satisfied = Row{}, 0, 0
	return tr
}

func (tr *tracker) release() {
	tr.h.mutex.Lock()
	defer tr.h.mutex.Unlock()
	tr.h.idle = append(tr.h.idle, tr)
}

// put gives a cell the message with this bit.
func (tr *tracker) put(cell int32, bit int) {
	tr.cells[cell].set(bit)
	tr.want.set(bit)
	tr.touchedCount += tr.touched.add(cell)
}

// putAll puts each message at its own node. Bit i stands for messages[i].
func (tr *tracker) putAll(messages []int32) {
	for bit, message := range messages {
		tr.put(message, bit)
	}
}

// stepForward applies a step, counted from 1, and reports whether the run has that step.
func (tr *tracker) stepForward(step int) bool {
	transfers, ok := tr.h.transfersAt(step)
	for _, t := range transfers {
		tr.apply(t)
	}
	return ok
}

// apply applies one transfer by the fastest method that suits it.
func (tr *tracker) apply(t *transfer) {
	clear(tr.cells[t.emptyFrom:t.emptyTo])
	switch {
	case t.inOrder:
		for _, a := range t.arcs {
			tr.uniteInOrder(a)
		}
	case tr.isSparse():
		live := tr.liveArcs(t)
		if len(live.to) >= tr.h.n/2 && tr.forestOf(t) != nil {
			tr.exchange(t.forest)
		} else {
			tr.applySimultaneously(t, live)
		}
	case tr.forestOf(t) != nil:
		tr.exchange(t.forest)
	default:
		tr.applySimultaneously(t, t.arcs...)
	}
}

// stepBackward goes from the end of a step to its start. In this direction a bit stands for a cell that was
// put, and is set in every cell whose messages will reach that cell.
func (tr *tracker) stepBackward(step int) {
	for _, t := range slices.Backward(tr.h.transfersOf(step)) {
		if t.twoWay { // the same in both directions
			tr.apply(t)
		} else {
			tr.touchedCount = tr.h.n // touched is no longer kept
			tr.applyBackward(t)
		}
	}
}

// exchange applies a step of push-pull calls by walking its forest. The calls that close cycles are applied
// separately.
func (tr *tracker) exchange(forest *forest) {
	if len(tr.path) <= forest.maxDepth {
		tr.path, tr.pathRows = make([]int32, 2*forest.maxDepth), make([]Row, 2*forest.maxDepth)
		tr.path[0] = int32(tr.h.cells)
	}
	closing, slots := forest.cycleArcs, tr.h.identity[:len(forest.cycleArcs.to)]
	clear(tr.sent[:len(slots)])
	activeKernel.unite(tr.sent, slots, tr.cells, closing.from)
	activeKernel.exchange(tr.cells, forest.visits, tr.pathRows, tr.path, &tr.want)
	activeKernel.unite(tr.cells, closing.to, tr.sent, slots)
}

// isSparse reports whether so few cells hold messages that it pays to skip the arcs from empty cells.
func (tr *tracker) isSparse() bool { return tr.touchedCount < tr.h.n/10 }

// uniteInOrder applies arcs one after another, so a message may travel along several of them.
func (tr *tracker) uniteInOrder(a arcs) {
	if tr.isSparse() {
		from, to, touched, count := tr.live.from, tr.live.to, tr.touched, 0
		for i, cell := range a.from {
			if touched.bit(cell) != 0 {
				from[count], to[count] = cell, a.to[i]
				tr.touchedCount += touched.add(a.to[i])
				count++
			}
		}
		a = arcs{from[:count], to[:count]}
	}
	activeKernel.unite(tr.cells, a.to, tr.cells, a.from)
}

// liveArcs returns the arcs that leave a touched cell, and marks their receivers as touched.
func (tr *tracker) liveArcs(t *transfer) arcs {
	if size := t.size() + 1; size > len(tr.live.to) {
		tr.live = arcs{make([]int32, size), make([]int32, size)}
	}
	from, to, count := tr.live.from, tr.live.to, 0
	for which, a := range t.arcs {
		var live []int32
		if t.twoWay && which == 0 && len(a.from) == tr.h.n { // node v makes call v
			live = tr.touched.appendBelow(to[count:count], tr.h.n)
		} else {
			live = to[count:][:activeKernel.members(to[count:], tr.touched, a.from)]
		}
		for k, i := range live {
			from[count+k], to[count+k] = a.from[i], a.to[i]
		}
		count += len(live)
	}
	for _, cell := range to[:count] {
		tr.touchedCount += tr.touched.add(cell)
	}
	return arcs{from[:count], to[:count]}
}

// isComplete reports whether every target holds every message put so far. Targets
// must be the same in each call, and nothing may be put after the first.
func (tr *tracker) isComplete(targets []int32) bool {
	for tr.satisfied < len(targets) && tr.cells[targets[tr.satisfied]].equals(&tr.want) {
		tr.satisfied++
	}
	return tr.satisfied == len(targets)
}

// incompleteTargets lists the targets that do not hold every message put. The list is valid until the next step.
func (tr *tracker) incompleteTargets(targets []int32) []int32 {
	return tr.live.to[:activeKernel.differing(tr.live.to, tr.cells, targets[tr.satisfied:], &tr.want)]
}

// commonMessages returns the messages that all the nodes hold, and the node that holds the fewest.
func (tr *tracker) commonMessages(nodes []int32) (common Row, leastInformed int32) {
	common, fewest := tr.want, Block+1
	for _, v := range nodes {
		common.intersect(&tr.cells[v])
		if count := tr.cells[v].Count(); count < fewest {
			leastInformed, fewest = v, count
		}
	}
	return common, leastInformed
}
