// Package calls is the contract between protocols, which decide who calls whom,
// and everything that reads those calls: knowledge, traces and the page.
package calls

import "strconv"

// Flow says which way a call carried something.
type Flow uint8

// The flows. Push and Pull are bits: Both is their union.
const (
	None Flow = iota
	Push
	Pull
	Both
)

func (f Flow) String() string { return [...]string{"none", "push", "pull", "both"}[f] }

// Payload is the kind of payload that the calls of a step carry.
type Payload uint8

// The kinds of payload.
const (
	// Everything is all that the sender knows.
	Everything Payload = iota
	// Token is a signal or an identifier, and none of the messages.
	Token
	// NewWalks are random walks that start with what their senders know.
	NewWalks
	// Walks are random walks that started in an earlier step.
	Walks
	// NewPile is like Pile, but first resets every node's pile to its own original message.
	NewPile
	// Pile is the sender's pile: the messages that it has gathered for one tree since the last
	// NewPile step, kept apart from the rest of what it knows.
	Pile
)

// Stage is a part of a protocol that takes steps, with its text for the page.
type Stage struct {
	// Phase is the name in records and traces.
	Phase string
	// Label is a few words, unique within the protocol.
	Label string
	// Purpose is one sentence on what the stage is for.
	Purpose string
	// Signal names what travels where the cargo is Token, as in "the token".
	Signal string
}

// Wave is a sequence of steps in which one message or signal spreads from a few root nodes. The calls that
// first reach each node form a tree.
type Wave struct {
	Roots []int32
	// Name distinguishes the waves of one stage, if there are several.
	Name string
}

// Group lists calls with the same flow. Its slices may be shared: do not write to them.
type Group struct {
	Caller, Callee []int32
	// Walk has the walk that each call carries, if the step moves walks. Walks are numbered across the whole
	// run.
	Walk []int32
	// Prober has the node that started the probe to which each call belongs. Only SWIM sets it.
	Prober []int32
}

// Step is all calls of one synchronous step.
type Step struct {
	Stage   *Stage
	Payload Payload
	// Wave is the wave that the step belongs to, or nil.
	Wave *Wave
	// ByFlow holds the calls. Walks that meet merge in the order of their group.
	ByFlow [4]Group
}

// Count returns the number of calls, answered or not.
func (s *Step) Count() int64 { return s.count(None) + s.count(Push) + s.count(Pull) + s.count(Both) }

// Packets returns the number of transmissions, one for each direction of a call that was used.
func (s *Step) Packets() int64 { return s.count(Push) + s.count(Pull) + 2*s.count(Both) }

func (s *Step) count(flow Flow) int64 { return int64(len(s.ByFlow[flow].Caller)) }

// Call is one channel that a caller opened to a callee.
type Call struct {
	Caller, Callee int32
	Flow           Flow
	// Walk is the walk that it carries, or −1.
	Walk int32
}

// Carries names what a call of the step carries, as traces do.
func (s *Step) Carries(call Call) string {
	switch {
	case s.Payload == Token:
		return "token"
	case call.Walk >= 0:
		return "walk-" + strconv.Itoa(int(call.Walk))
	}
	return "all"
}

// Transmissions yields the sender of each packet, and the walk that the packet carries or −1.
func (s *Step) Transmissions(yield func(sender, walk int32) bool) {
	for call := range s.All {
		if call.Flow&Push != 0 && !yield(call.Caller, call.Walk) ||
			call.Flow&Pull != 0 && !yield(call.Callee, call.Walk) {
			return
		}
	}
}

// All yields the step's calls, group by group.
func (s *Step) All(yield func(Call) bool) {
	for flow, group := range s.ByFlow {
		for i, caller := range group.Caller {
			call := Call{Caller: caller, Callee: group.Callee[i], Flow: Flow(flow), Walk: -1}
			if len(group.Walk) > 0 {
				call.Walk = group.Walk[i]
			}
			if !yield(call) {
				return
			}
		}
	}
}
