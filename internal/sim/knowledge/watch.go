package knowledge

import (
	"slices"

	"github.com/gossiplab/gossiplab/internal/sim/calls"
	"github.com/gossiplab/gossiplab/internal/sim/graph"
)

// This file replays a few messages step by step, for pictures and statistics that need more than the final
// result.

// Watch follows at most Block messages and shows the cells' rows at the start and
// after each step. Bit i of a row is messages[i]. The rows must not be kept.
func (h *History) Watch(messages []int32, steps int, show func(step int, rows []Row)) {
	tr := h.acquireTracker()
	defer tr.release()
	tr.putAll(messages)
	show(0, tr.cells[:h.cells])
	for step := 1; step <= steps; step++ {
		if exists := tr.stepForward(step); !exists {
			return
		}
		show(step, tr.cells[:h.cells])
	}
}

// WalkCell returns the cell of a walk that has arrived somewhere in the round of that step.
func (h *History) WalkCell(step int, walk int32) int32 {
	return int32(h.n) + walk - h.sources[step-1].firstWalk
}

// PacketCell returns the cell whose messages, at the start of a step, fill the packet that a node sends in
// that step. For a token it returns the sender, although a token carries no messages.
func (h *History) PacketCell(step int, sender, walk int32) int32 {
	switch h.sources[step-1].Payload {
	case calls.Walks:
		return h.WalkCell(step, walk)
	case calls.NewPile:
		return 2*int32(h.n) + sender
	case calls.Pile:
		return int32(h.n) + sender
	}
	return sender
}

// Spread records how one message or signal travelled through the nodes. It forms a tree.
type Spread struct {
	// Step is when each node first had it, or Unreached.
	Step []int32
	// From is the node that it came from, or graph.Nobody.
	From []int32
}

// Unreached is the step of a node that a spread never got to.
const Unreached = -1

// NewSpread returns a spread over count nodes in which only the origins have been reached.
func NewSpread(count int, origins ...int32) Spread {
	s := Spread{Step: slices.Repeat([]int32{Unreached}, count), From: slices.Repeat([]int32{graph.Nobody}, count)}
	for _, v := range origins {
		s.Step[v] = 0
	}
	return s
}

// Follow returns the spread of one message over the first steps steps.
func (h *History) Follow(message int32, steps int) Spread {
	spread := NewSpread(h.n, message)
	holds := make([]bool, h.cells)
	holds[message] = true
	var reached []int32
	for step := 1; step <= steps; step++ {
		for _, t := range h.transfersOf(step) {
			clear(holds[t.emptyFrom:t.emptyTo])
			reached = reached[:0]
			for _, a := range t.arcs {
				for i, to := range a.to {
					if !holds[a.from[i]] || holds[to] {
						continue
					}
					holds[to] = t.inOrder // otherwise the cell cannot pass it on within this transfer
					reached = append(reached, to)
					if int(to) < h.n && spread.Step[to] == Unreached {
						spread.Step[to], spread.From[to] = int32(step), h.sender(t, a, i)
					}
				}
			}
			for _, cell := range reached {
				holds[cell] = true
			}
		}
	}
	return spread
}

// sender returns the node at the sending end of the call behind arc i.
func (h *History) sender(t *transfer, a arcs, i int) int32 {
	if t.walkSenders != nil {
		return t.walkSenders[i/2]
	}
	return a.from[i] % int32(h.n)
}

// FollowWave returns the spread of a wave's signal. Every packet in the wave's steps passes the signal on if
// its sender has it.
func FollowWave(n int, steps []*calls.Step, wave *calls.Wave) Spread {
	spread := NewSpread(n, wave.Roots...)
	for i, step := range steps {
		if step.Wave != wave {
			continue
		}
		for call := range step.All {
			from, to := call.Caller, call.Callee
			if call.Flow == calls.Pull {
				from, to = to, from
			}
			had := spread.Step[from]
			if call.Flow != calls.None && had != Unreached && int(had) <= i && spread.Step[to] == Unreached {
				spread.Step[to], spread.From[to] = int32(i+1), from
			}
		}
	}
	return spread
}
