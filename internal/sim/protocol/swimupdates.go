package protocol

import (
	"slices"

	"github.com/gossiplab/gossiplab/internal/sim/membership"
	"github.com/gossiplab/gossiplab/internal/sim/rng"
)

// This file has the updates that SWIM piggybacks on its messages.

// belief packs an incarnation number (high bits) and a state (low two bits), so that the greater of two
// beliefs overrides the other. A node raises its own incarnation to refute a suspicion.
type belief uint32

const nextIncarnation belief = 4

func (b belief) state() membership.State            { return membership.State(b % nextIncarnation) }
func (b belief) with(state membership.State) belief { return b - belief(b.state()) + belief(state) }

// entry is a belief about a node, as a message carries it.
type entry struct {
	subject int32
	belief
}

const updatesPerMessage = 6

// updateQueue has the updates that one node still has to send. Element k lists the updates that were sent k
// times.
type updateQueue [][]entry

// pick appends the least often sent updates to a message. It drops updates that the node no longer believes.
func (q updateQueue) pick(message []entry, beliefs []belief, random func() rng.Key) []entry {
	var sent [updatesPerMessage]int
	first, count := len(message), 0
	for times := 0; times < len(q) && count < updatesPerMessage; {
		updates := q[times]
		if len(updates) == 0 {
			times++
			continue
		}
		i, last := random().Below(len(updates)), len(updates)-1
		if update := updates[i]; beliefs[update.subject] == update.belief {
			message = append(message, update)
			sent[count] = times + 1
			count++
		}
		updates[i], q[times] = updates[last], updates[:last]
	}
	for i, update := range message[first:] {
		if sent[i] < len(q) {
			q[sent[i]] = append(q[sent[i]], update)
		}
	}
	return message
}

// prune drops the updates that the node no longer believes, once they are certain to be the majority.
func (q updateQueue) prune(beliefs []belief) {
	count := 0
	for _, updates := range q {
		count += len(updates)
	}
	if count <= 2*len(beliefs) {
		return
	}
	for times, updates := range q {
		updates = slices.DeleteFunc(
			updates,
			func(update entry) bool { return beliefs[update.subject] != update.belief },
		)
		q[times] = append([]entry(nil), updates...)
	}
}

// withEntry appends an entry unless message[first:] already has it.
func withEntry(message []entry, first int, added entry) []entry {
	if slices.Contains(message[first:], added) {
		return message
	}
	return append(message, added)
}
