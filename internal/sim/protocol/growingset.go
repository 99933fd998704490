package protocol

import (
	"slices"

	"github.com/gossiplab/gossiplab/internal/sim/calls"
)

// growingSet is a set of nodes that only grows, such as the informed nodes. It remembers when each node was
// added, so that a node need not act as a member until the next step and nothing travels two hops in one step.
type growingSet struct {
	net *Network
	// since is the step in which a node was added, plus one. It is 0 for a node that is not in the set.
	since   []int32
	members []int32
	// outside caches the result of outsiders.
	outside []int32
}

func (net *Network) newGrowingSet(first ...int32) *growingSet {
	s := &growingSet{net: net, since: make([]int32, net.N)}
	for _, v := range first {
		s.add(v)
	}
	return s
}

func (s *growingSet) add(v int32) {
	if s.since[v] == 0 {
		s.since[v] = int32(s.net.now) + 1
		s.members = append(s.members, v)
	}
}

// has reports whether v was added, up to and including the current step.
func (s *growingSet) has(v int32) bool { return s.since[v] != 0 }

// hadBeforeStep reports whether v was a member when the current step began. It is false if v is nobody.
func (s *growingSet) hadBeforeStep(v int32) bool {
	return v != nobody && s.since[v] != 0 && int(s.since[v]) <= s.net.now
}

// outsiders lists the nodes not yet added. The list is valid until the next call.
func (s *growingSet) outsiders() []int32 {
	if s.outside == nil {
		s.outside = slices.Clone(s.net.everyone)
	}
	s.outside = slices.DeleteFunc(s.outside, s.has)
	return s.outside
}

// hasAllHealthy reports whether every healthy node is a member.
func (s *growingSet) hasAllHealthy() bool {
	return !slices.ContainsFunc(s.outsiders(), s.net.failures.Healthy)
}

// canGrow reports whether a healthy node is missing and a later step could add a node. That is so if a cut is
// still to heal, or if an edge joins a living member and a living outsider.
func (s *growingSet) canGrow() bool {
	failures, next := s.net.failures, s.net.now+1
	if s.net.StoppedEarly || s.hasAllHealthy() {
		return false
	}
	if failures.Healing(next) ||
		slices.ContainsFunc(s.members, failures.Healthy) && failures.HealthyParts().Count == 1 {
		return true
	}
	for v, part := range failures.Parts(next).Of {
		if part != nobody && s.has(int32(v)) != s.has(part) {
			return true
		}
	}
	return false
}

// push lets each caller push to the node that dial picks, and adds that node if the packet arrives.
func (s *growingSet) push(callers []int32, dial func(v int32) int32) {
	for _, v := range callers {
		u := dial(v)
		if sent := s.net.call(v, u, calls.Push); sent {
			s.add(u)
		}
	}
}

// pull lets every outsider call the node that dial picks, and adds the outsider if a member answers.
func (s *growingSet) pull(dial func(v int32) int32) {
	for _, v := range s.outsiders() {
		u := dial(v)
		if sent := s.net.call(v, u, flowIf(s.hadBeforeStep(u), calls.Pull)); sent {
			s.add(v)
		}
	}
}
