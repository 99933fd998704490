package protocol

import (
	"slices"

	"github.com/gossiplab/gossiplab/internal/sim/membership"
	"github.com/gossiplab/gossiplab/internal/sim/rng"
)

// belief is an incarnation above a state, so that of two the greater wins.
type belief uint32

const nextIncarnation belief = 4

func (b belief) state() membership.State            { return membership.State(b % nextIncarnation) }
func (b belief) with(state membership.State) belief { return b - belief(b.state()) + belief(state) }

// entry is a belief about a node, as a message carries it.
type entry struct {
	of int32
	belief
}

const newsPerMessage = 6

// news is what one node still has to tell, by how often it has been sent.
type news [][]entry

// pick appends the least sent pieces to a message. It drops those that the node no longer holds.
func (n news) pick(message []entry, held []belief, random func() rng.Key) []entry {
	var sent [newsPerMessage]int
	first, count := len(message), 0
	for times := 0; times < len(n) && count < newsPerMessage; {
		pieces := n[times]
		if len(pieces) == 0 {
			times++
			continue
		}
		i, last := random().Below(len(pieces)), len(pieces)-1
		if piece := pieces[i]; held[piece.of] == piece.belief {
			message, sent[count], count = append(message, piece), times+1, count+1
		}
		pieces[i], n[times] = pieces[last], pieces[:last]
	}
	for i, piece := range message[first:] {
		if sent[i] < len(n) {
			n[sent[i]] = append(n[sent[i]], piece)
		}
	}
	return message
}

// prune drops the pieces that the node no longer holds, once those are most.
func (n news) prune(held []belief) {
	count := 0
	for _, pieces := range n {
		count += len(pieces)
	}
	if count <= 2*len(held) {
		return
	}
	for times, pieces := range n {
		pieces = slices.DeleteFunc(pieces, func(piece entry) bool { return held[piece.of] != piece.belief })
		n[times] = append([]entry(nil), pieces...)
	}
}

// withEntry adds one unless the message has it.
func withEntry(message []entry, first int, added entry) []entry {
	if slices.Contains(message[first:], added) {
		return message
	}
	return append(message, added)
}
