package protocol

import (
	"fmt"
	"strings"

	"github.com/gossiplab/gossiplab/internal/sim/calls"
)

// walks moves the random walks of one round of fast-gossiping at a time. Each node
// queues the walks that arrive, first in, first out, and sends on one per step.
type walks struct {
	net      *Network
	maxMoves int
	// first is the number of all[0] among all walks of the run.
	first  int32
	all    []walk
	queues []queue
	// ready is scratch space for advance.
	ready []int32
}

type walk struct {
	node, moves int32
	// next is the next walk in the same queue.
	next int32
}

// queue is a linked list of the walks that wait at a node; head and tail mean nothing while it is empty.
// resting counts the walks at the node that have used up their moves.
type queue struct{ head, tail, waiting, resting int32 }

func (net *Network) newWalks(maxMoves int) *walks {
	return &walks{net: net, maxMoves: maxMoves, queues: make([]queue, net.N)}
}

func (w *walks) start(v int32) {
	if u := w.net.dial(v); u != nobody {
		w.all = append(w.all, walk{node: v})
		w.move(int32(len(w.all)-1), u)
	}
}

// advance is one step: the walk at the head of each queue moves on.
func (w *walks) advance() {
	w.ready = w.ready[:0]
	for i, walk := range w.all {
		if walk.node != nobody && w.queues[walk.node].waiting > 0 && w.queues[walk.node].head == int32(i) {
			w.ready = append(w.ready, int32(i))
		}
	}
	for _, i := range w.ready {
		v := w.all[i].node
		if u := w.net.dial(v); u != nobody {
			w.queues[v].head = w.all[i].next
			w.queues[v].waiting--
			w.move(i, u)
		}
	}
}

// move sends walk i to u. A walk sent to a failed node is lost.
func (w *walks) move(i, u int32) {
	walk, destination := &w.all[i], &w.queues[u]
	if arrived := w.net.sendWalk(walk.node, u, w.first+i); !arrived {
		walk.node = nobody
		return
	}
	walk.node = u
	walk.moves++
	if int(walk.moves) >= w.maxMoves {
		destination.resting++
		return
	}
	if destination.waiting == 0 {
		destination.head = i
	} else {
		w.all[destination.tail].next = i
	}
	destination.tail = i
	destination.waiting++
}

// endRound discards the walks of the round, and returns the nodes that held one.
func (w *walks) endRound() (hosts []int32) {
	for _, walk := range w.all {
		if walk.node != nobody {
			hosts = append(hosts, walk.node)
			w.queues[walk.node] = queue{}
		}
	}
	w.first += int32(len(w.all))
	w.all = w.all[:0]
	return hosts
}

func (w *walks) marks(v int32) calls.Mark {
	return markIf(w.queues[v].waiting+w.queues[v].resting > 0, calls.Diamond)
}

func (w *walks) facts(v int32) []Fact {
	var held []string
	for i, left := w.queues[v].head, w.queues[v].waiting; left > 0; i, left = w.all[i].next, left-1 {
		held = append(held, fmt.Sprint("walk ", w.first+i))
	}
	if resting := w.queues[v].resting; resting > 0 {
		held = append(held, fmt.Sprint(resting, " at rest"))
	}
	if held == nil {
		held = []string{"empty"}
	}
	return []Fact{{Name: "Queue", Text: strings.Join(held, ", ")}}
}
