package protocol

import (
	"slices"

	"github.com/gossiplab/gossiplab/internal/sim/calls"
)

// crowd is a growing set of nodes, such as the informed ones. A node that is added
// during a step is a member from the next, so nothing travels two hops in one step.
type crowd struct {
	net *Network
	// since is the step in which a node was added, plus one; 0 for outsiders.
	since   []int32
	members []int32
	outside []int32
}

func (net *Network) newCrowd(first ...int32) *crowd {
	c := &crowd{net: net, since: make([]int32, net.N)}
	for _, v := range first {
		c.add(v)
	}
	return c
}

func (c *crowd) add(v int32) {
	if c.since[v] == 0 {
		c.since[v] = int32(c.net.now) + 1
		c.members = append(c.members, v)
	}
}

// has reports whether v was added, up to and including the running step.
func (c *crowd) has(v int32) bool { return c.since[v] != 0 }

// had reports whether v was a member when the running step began. Nobody never is.
func (c *crowd) had(v int32) bool {
	return v != nobody && c.since[v] != 0 && int(c.since[v]) <= c.net.now
}

// outsiders lists the nodes not yet added. The list is valid until the next call.
func (c *crowd) outsiders() []int32 {
	if c.outside == nil {
		c.outside = slices.Clone(c.net.everyone)
	}
	c.outside = slices.DeleteFunc(c.outside, c.has)
	return c.outside
}

// whole reports whether every healthy node is a member.
func (c *crowd) whole() bool { return !slices.ContainsFunc(c.outsiders(), c.net.failures.Healthy) }

// growing reports whether a healthy node is missing and a later step could add a
// node: whether a cut is still to heal, or an edge joins a living member and a living outsider.
func (c *crowd) growing() bool {
	failures, next := c.net.failures, c.net.now+1
	if c.net.StoppedEarly || c.whole() {
		return false
	}
	if failures.Healing(next) ||
		slices.ContainsFunc(c.members, failures.Healthy) && failures.HealthyParts().Count == 1 {
		return true
	}
	for v, part := range failures.Parts(next).Of {
		if part != nobody && c.has(int32(v)) != c.has(part) {
			return true
		}
	}
	return false
}

// push lets each of the callers push to the node that open picks, which joins.
func (c *crowd) push(callers []int32, open func(v int32) int32) {
	for _, v := range callers {
		if u := open(v); c.net.call(v, u, calls.Push) {
			c.add(u)
		}
	}
}

// pull lets every outsider call the node that open picks, and join if it is a member.
func (c *crowd) pull(open func(v int32) int32) {
	for _, v := range c.outsiders() {
		if u := open(v); c.net.call(v, u, flowIf(c.had(u), calls.Pull)) {
			c.add(v)
		}
	}
}
