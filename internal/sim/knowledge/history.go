// Package knowledge works out who knows what from the calls that were made.
//
// It never holds the n × n matrix of nodes and messages. It follows 512 messages
// at a time, one cache line per node, and proves most of them complete without
// following them at all: docs/performance.md says why that is exact.
package knowledge

import (
	"slices"
	"sync"
	"sync/atomic"

	"github.com/gossiplab/gossiplab/internal/sim/calls"
	"github.com/gossiplab/gossiplab/internal/sim/graph"
)

// History is the calls of a run as transfers between cells. A cell holds messages:
// cells 0 … n−1 are the nodes, and the rest are walks or piles.
type History struct {
	n, cells int
	// counting is 0 … n−1.
	counting []int32

	plantsForests atomic.Bool
	forests       atomic.Int32

	mutex     sync.Mutex
	steps     [][]*transfer
	more      func() *calls.Step
	firstWalk int32
	// carried has each step, and the walk that is in the first walk cell then.
	carried []carried
	idle    []*flood
}

type carried struct {
	*calls.Step
	firstWalk int32
}

// arcs says that cell to[i] learns what cell from[i] holds.
type arcs struct{ from, to []int32 }

// transfer first empties the cells from emptyFrom up to emptyTo, then applies its arcs.
type transfer struct {
	emptyFrom, emptyTo int
	arcs               []arcs
	// inOrder applies the arcs one after another. Otherwise each of them sends what
	// its cell held before the transfer.
	inOrder bool
	// betweenPiles marks arcs that are not between nodes. There is at most one per node.
	betweenPiles bool
	// carriers, for walks, has the node that sent each pair of arcs.
	carriers []int32
	// twoWay marks a step of push-pull calls only, at most one by each node: arcs[1] is arcs[0] reversed.
	twoWay  bool
	arrange sync.Once
	forest  *forest
}

// NewHistory reads the steps of a run on n nodes. If the run is open-ended, more
// takes its next step or returns nil; such steps may only carry Everything.
func NewHistory(n int, steps []*calls.Step, more func() *calls.Step) *History {
	h := &History{n: n, cells: n, more: more, counting: graph.Identity(n)}
	h.plantsForests.Store(worthForests(n, Block))
	for _, step := range steps {
		h.add(step)
	}
	if slices.ContainsFunc(steps, func(step *calls.Step) bool { return step.Cargo == calls.NewPile }) {
		keepOriginals := &transfer{arcs: []arcs{{h.counting, shifted(h.counting, 2*h.n)}}, inOrder: true}
		h.steps[0] = append([]*transfer{keepOriginals}, h.steps[0]...)
	}
	return h
}

// at returns the transfers of a step, counted from 1, and false past the run's end.
func (h *History) at(step int) ([]*transfer, bool) {
	h.mutex.Lock()
	defer h.mutex.Unlock()
	for len(h.steps) < step && h.more != nil {
		next := h.more()
		if next == nil {
			h.more = nil
			break
		}
		h.add(next)
	}
	if step > len(h.steps) {
		return nil, false
	}
	return h.steps[step-1], true
}

// Step returns the calls of a step, counted from 1, or nil past the run's end.
func (h *History) Step(step int) *calls.Step {
	if _, exists := h.at(step); !exists {
		return nil
	}
	return h.carried[step-1].Step
}

func (h *History) add(step *calls.Step) {
	h.steps = append(h.steps, h.transfers(step))
	h.carried = append(h.carried, carried{step, h.firstWalk})
}

func (h *History) transfers(step *calls.Step) []*transfer {
	switch step.Cargo {
	case calls.Token:
		return nil
	case calls.NewWalks, calls.Walks:
		return h.walkTransfers(step)
	case calls.NewPile, calls.Pile:
		return h.pileTransfers(step)
	default:
		both := int64(len(step.ByFlow[calls.Both].Caller))
		twoWay := both > 0 && step.Packets() == 2*both && isRising(step.ByFlow[calls.Both].Caller)
		return []*transfer{{arcs: arcsOf(step), twoWay: twoWay}}
	}
}

func isRising(nodes []int32) bool {
	for i := 1; i < len(nodes); i++ {
		if nodes[i-1] >= nodes[i] {
			return false
		}
	}
	return true
}

// size counts the arcs. With a fanout they can be more than two for each node.
func (t *transfer) size() (count int) {
	for _, a := range t.arcs {
		count += len(a.to)
	}
	return count
}

func arcsOf(step *calls.Step) (all []arcs) {
	for flow, group := range step.ByFlow {
		if len(group.Caller) > 0 && calls.Flow(flow)&calls.Push != 0 {
			all = append(all, arcs{group.Caller, group.Callee})
		}
		if len(group.Caller) > 0 && calls.Flow(flow)&calls.Pull != 0 {
			all = append(all, arcs{group.Callee, group.Caller})
		}
	}
	return all
}

// walkTransfers gives each walk of a round a cell; the next round uses them again.
func (h *History) walkTransfers(step *calls.Step) (transfers []*transfer) {
	moved := step.ByFlow[calls.Push]
	if len(moved.Walk) == 0 {
		return nil
	}
	if step.Cargo == calls.NewWalks {
		h.firstWalk = moved.Walk[0]
	}
	cells := shifted(moved.Walk, h.n-int(h.firstWalk))
	if step.Cargo == calls.NewWalks {
		end := int(cells[len(cells)-1]) + 1
		h.cells = max(h.cells, end)
		transfers = append(
			transfers,
			&transfer{emptyFrom: h.n, emptyTo: end, arcs: []arcs{{moved.Caller, cells}}, inOrder: true},
		)
	}
	merge := arcs{make([]int32, 0, 2*len(cells)), make([]int32, 0, 2*len(cells))}
	for i, cell := range cells {
		merge.from = append(merge.from, moved.Callee[i], cell)
		merge.to = append(merge.to, cell, moved.Callee[i])
	}
	return append(transfers, &transfer{arcs: []arcs{merge}, inOrder: true, carriers: moved.Caller})
}

// pileTransfers keeps node v's pile in cell n+v and its original message in 2n+v.
// A node also remembers whatever is added to its pile.
func (h *History) pileTransfers(step *calls.Step) (transfers []*transfer) {
	n := h.n
	h.cells = 3 * n
	if step.Cargo == calls.NewPile {
		fill := arcs{shifted(h.counting, 2*n), shifted(h.counting, n)}
		transfers = append(transfers, &transfer{emptyFrom: n, emptyTo: 2 * n, arcs: []arcs{fill}, inOrder: true})
	}
	toNodes, toPiles := &transfer{inOrder: true}, &transfer{betweenPiles: true}
	for _, sent := range arcsOf(step) {
		piles := shifted(sent.from, n)
		toNodes.arcs = append(toNodes.arcs, arcs{piles, sent.to})
		toPiles.arcs = append(toPiles.arcs, arcs{piles, shifted(sent.to, n)})
	}
	return append(transfers, toNodes, toPiles)
}

func shifted(cells []int32, by int) []int32 {
	moved := make([]int32, len(cells))
	for i, cell := range cells {
		moved[i] = cell + int32(by)
	}
	return moved
}
