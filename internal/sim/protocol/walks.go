package protocol

import (
	"fmt"
	"strings"

	"github.com/gossiplab/gossiplab/internal/sim/calls"
)

// walks moves the random walks of one round of fast-gossiping at a time. Each node
// queues the walks that arrive, first in, first out, and sends on one per step.
type walks struct {
	net       *Network
	mostMoves int
	// first is the number in the run of all[0].
	first int32
	all   []walk
	at    []queue
	// ready is scratch space for advance.
	ready []int32
}

type walk struct {
	node, moves int32
	// behind is the next walk in the same queue.
	behind int32
}

// queue links the waiting walks; head and tail mean nothing while it is empty.
type queue struct{ head, tail, waiting, resting int32 }

func (net *Network) newWalks(mostMoves int) *walks {
	return &walks{net: net, mostMoves: mostMoves, at: make([]queue, net.N)}
}

func (w *walks) start(v int32) {
	if u := w.net.open(v); u != nobody {
		w.all = append(w.all, walk{node: v})
		w.move(int32(len(w.all)-1), u)
	}
}

// advance is one step: the walk at the head of each queue moves on.
func (w *walks) advance() {
	w.ready = w.ready[:0]
	for i, walk := range w.all {
		if walk.node != nobody && w.at[walk.node].waiting > 0 && w.at[walk.node].head == int32(i) {
			w.ready = append(w.ready, int32(i))
		}
	}
	for _, i := range w.ready {
		v := w.all[i].node
		if u := w.net.open(v); u != nobody {
			w.at[v].head = w.all[i].behind
			w.at[v].waiting--
			w.move(i, u)
		}
	}
}

// move sends walk i to u. A walk sent to a failed node is lost.
func (w *walks) move(i, u int32) {
	walk, there := &w.all[i], &w.at[u]
	if !w.net.sendWalk(walk.node, u, w.first+i) {
		walk.node = nobody
		return
	}
	walk.node = u
	walk.moves++
	if int(walk.moves) >= w.mostMoves {
		there.resting++
		return
	}
	if there.waiting == 0 {
		there.head = i
	} else {
		w.all[there.tail].behind = i
	}
	there.tail = i
	there.waiting++
}

// drop ends the round and returns the nodes that held a walk.
func (w *walks) drop() (hosts []int32) {
	for _, walk := range w.all {
		if walk.node != nobody {
			hosts = append(hosts, walk.node)
			w.at[walk.node] = queue{}
		}
	}
	w.first += int32(len(w.all))
	w.all = w.all[:0]
	return hosts
}

func (w *walks) marks(v int32) calls.Mark {
	return markIf(w.at[v].waiting+w.at[v].resting > 0, calls.Diamond)
}

func (w *walks) facts(v int32) []Fact {
	var held []string
	for i, left := w.at[v].head, w.at[v].waiting; left > 0; i, left = w.all[i].behind, left-1 {
		held = append(held, fmt.Sprint("walk ", w.first+i))
	}
	if resting := w.at[v].resting; resting > 0 {
		held = append(held, fmt.Sprint(resting, " at rest"))
	}
	if held == nil {
		held = []string{"empty"}
	}
	return []Fact{{Name: "Queue", Text: strings.Join(held, ", ")}}
}
