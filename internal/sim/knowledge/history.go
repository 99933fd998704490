// Package knowledge works out which node knows which message from the calls that were made.
//
// Every node starts with one message, which is identified by the node's number. The package
// never stores the n × n matrix of nodes and messages. It replays the calls for 512 messages at
// a time, and proves that most messages reach everyone without replaying them at all.
// "The method" in docs/performance.md explains why the result is still exact.
//
// These terms are used throughout:
//
//   - A cell stores messages. It is a node, a random walk or a pile (see [History]).
//   - A place is a cell at the end of a given step (see [Place]).
//   - A block is up to 512 messages that are followed together, one bit each (see [Row]).
//   - The targets are the nodes that a message must reach. It is then complete, and otherwise lost.
//   - The horizon is the number of steps that the run is so far known to need.
//   - A hub is a place whose contents reach every target by the horizon (see hubs.go).
//
// To read the package, start with this file, then tracker.go and search.go.
package knowledge

import (
	"slices"
	"sync"
	"sync/atomic"

	"github.com/gossiplab/gossiplab/internal/sim/calls"
	"github.com/gossiplab/gossiplab/internal/sim/graph"
)

// History stores the calls of a run as transfers of messages between cells. A cell is anything that stores
// messages. Cells 0 … n−1 are the nodes. The others are random walks, or piles: the messages that a node has
// gathered for one tree, kept apart from the rest of what it knows.
type History struct {
	n, cells int
	// identity is the list 0 … n−1.
	identity []int32

	// usesForests enables the fast path in forest.go, and forestCount limits its memory.
	usesForests atomic.Bool
	forestCount atomic.Int32

	// mutex guards the fields below, since any thread may extend an open-ended run.
	mutex    sync.Mutex
	steps    [][]*transfer
	nextStep func() *calls.Step
	// firstWalk is the number of the first walk in the latest round of walks.
	firstWalk int32
	// sources has the calls from which each element of steps was made.
	sources []stepSource
	// idle is a pool of trackers that are not in use.
	idle []*tracker
}

// stepSource is the calls of one step, and the number of the walk that is in cell n during that step.
type stepSource struct {
	*calls.Step
	firstWalk int32
}

// arcs lists one-way copies between cells: cell to[i] learns what cell from[i] holds.
type arcs struct{ from, to []int32 }

// transfer is one movement of messages; a step consists of zero or more. It first empties the cells from
// emptyFrom up to emptyTo, and then applies its arcs.
type transfer struct {
	emptyFrom, emptyTo int
	arcs               []arcs
	// inOrder applies the arcs one after another. Otherwise each of them sends what
	// its cell held before the transfer.
	inOrder bool
	// betweenPiles marks arcs that are not between nodes. There is at most one per node.
	betweenPiles bool
	// walkSenders has the sending node for each pair of arcs, in a transfer that moves walks.
	walkSenders []int32
	// twoWay marks a step of push-pull calls only, at most one by each node: arcs[1] is arcs[0] reversed.
	twoWay     bool
	forestOnce sync.Once
	forest     *forest
}

// NewHistory reads the steps of a run on n nodes. If the run is open-ended, nextStep makes one more step, or
// returns nil at the end. Such steps may only carry Everything.
func NewHistory(n int, steps []*calls.Step, nextStep func() *calls.Step) *History {
	h := &History{n: n, cells: n, nextStep: nextStep, identity: graph.Identity(n)}
	h.usesForests.Store(shouldUseForests(n, Block))
	for _, step := range steps {
		h.add(step)
	}
	if slices.ContainsFunc(steps, func(step *calls.Step) bool { return step.Payload == calls.NewPile }) {
		keepOriginals := &transfer{arcs: []arcs{{h.identity, shifted(h.identity, 2*h.n)}}, inOrder: true}
		h.steps[0] = append([]*transfer{keepOriginals}, h.steps[0]...)
	}
	return h
}

// transfersAt returns the transfers of a step, counted from 1, and false past the run's end.
func (h *History) transfersAt(step int) ([]*transfer, bool) {
	h.mutex.Lock()
	defer h.mutex.Unlock()
	for len(h.steps) < step && h.nextStep != nil {
		next := h.nextStep()
		if next == nil {
			h.nextStep = nil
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
	if _, exists := h.transfersAt(step); !exists {
		return nil
	}
	return h.sources[step-1].Step
}

func (h *History) add(step *calls.Step) {
	h.steps = append(h.steps, h.transfers(step))
	h.sources = append(h.sources, stepSource{step, h.firstWalk})
}

// transfers converts the calls of a step into transfers.
func (h *History) transfers(step *calls.Step) []*transfer {
	switch step.Payload {
	case calls.Token:
		return nil
	case calls.NewWalks, calls.Walks:
		return h.walkTransfers(step)
	case calls.NewPile, calls.Pile:
		return h.pileTransfers(step)
	default:
		both := int64(len(step.ByFlow[calls.Both].Caller))
		twoWay := both > 0 && step.Packets() == 2*both && isStrictlyIncreasing(step.ByFlow[calls.Both].Caller)
		return []*transfer{{arcs: arcsOf(step), twoWay: twoWay}}
	}
}

func isStrictlyIncreasing(nodes []int32) bool {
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

// arcsOf returns an arc from the sender to the receiver of each packet in a step.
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

// walkTransfers gives each walk of a round its own cell; the next round reuses the cells. A walk and the node
// that it arrives at learn each other's messages.
func (h *History) walkTransfers(step *calls.Step) (transfers []*transfer) {
	moved := step.ByFlow[calls.Push]
	if len(moved.Walk) == 0 {
		return nil
	}
	if step.Payload == calls.NewWalks {
		h.firstWalk = moved.Walk[0]
	}
	cells := shifted(moved.Walk, h.n-int(h.firstWalk))
	if step.Payload == calls.NewWalks {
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
	return append(transfers, &transfer{arcs: []arcs{merge}, inOrder: true, walkSenders: moved.Caller})
}

// pileTransfers keeps node v's pile in cell n+v and its original message in 2n+v.
// A node also remembers whatever is added to its pile.
func (h *History) pileTransfers(step *calls.Step) (transfers []*transfer) {
	n := h.n
	h.cells = 3 * n
	if step.Payload == calls.NewPile {
		fill := arcs{shifted(h.identity, 2*n), shifted(h.identity, n)}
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

// shifted returns a copy of cells with an offset added to each.
func shifted(cells []int32, by int) []int32 {
	moved := make([]int32, len(cells))
	for i, cell := range cells {
		moved[i] = cell + int32(by)
	}
	return moved
}
