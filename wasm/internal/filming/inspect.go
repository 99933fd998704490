package filming

import (
	"cmp"
	"context"
	"fmt"
	"slices"
	"strings"

	"github.com/gossiplab/gossiplab/internal/picture/film"
	"github.com/gossiplab/gossiplab/internal/sim/calls"
	"github.com/gossiplab/gossiplab/internal/sim/graph"
	"github.com/gossiplab/gossiplab/internal/sim/protocol"
	"github.com/gossiplab/gossiplab/internal/sim/setting"
	"github.com/gossiplab/gossiplab/internal/sim/words"
)

// Inspection describes one node after one step. It is exact also where the picture is a sample.
type Inspection struct {
	Title string `json:"title"`
	// Label is the node's name in the picture.
	Label string `json:"label"`
	// Lines are pairs of a heading and a text.
	Lines  [][2]string `json:"lines"`
	Failed bool        `json:"failed"`
	// Walks lists the walks at the node, which the user can follow.
	Walks []int32 `json:"walks"`
}

// replayCache keeps the protocol's state at the most recently replayed node, by step.
type replayCache struct {
	node       int32
	facts      [][]protocol.Fact
	nodePrints printLog
}

// maxReplayed is the largest number of nodes for which a run is repeated to read one node's state.
const maxReplayed = 200_000

// Inspect describes a node after a step of the film.
func (r *Run) Inspect(node int32, step int) Inspection {
	step = min(step, r.steps)
	in := Inspection{
		Title:  "Inside " + r.NodeName(node),
		Label:  r.NodeLabel(node),
		Failed: !r.Failures.Alive(node, step),
		Walks:  r.walksAt(node, step),
	}
	// Traces and links have the number. Among names that are numbers, it would read as another node.
	if in.Label != fmt.Sprint(node) && !r.Graph.UserGraph.HasOwnNumbers() {
		in.Title += fmt.Sprintf(" (node %d)", node)
	}
	add := func(heading, text string) { in.Lines = append(in.Lines, [2]string{heading, text}) }

	if fails := r.Failures.FailStep(node); in.Failed {
		add("Failed", fmt.Sprint("before step ", fails))
	} else if !r.Failures.Healthy(node) {
		add("Will fail", fmt.Sprint("before step ", fails, r.exclusionOf(node)))
	}
	if r.beliefs != nil {
		in.Lines = append(in.Lines, r.beliefs.inspect(node, step)...)
	} else {
		add("Knows", r.progress.Describe(node, step, r.names))
		add("Degree", words.Count(r.Nodes.Degree(node)))
	}
	for _, fact := range r.factsAt(node, step) {
		add(fact.Name, fact.Text+r.names(fact.Nodes))
	}
	if way := r.pathToLeader(node, step); len(way) > 1 {
		names := make([]string, len(way))
		for i, v := range way {
			names[i] = r.NodeLabel(v)
		}
		add("To the leader", strings.Join(names, " → "))
		hasFailed := func(v int32) bool { return !r.Failures.Alive(v, step) }
		if at := slices.IndexFunc(way[1:len(way)-1], hasFailed); at >= 0 {
			add("Broken at",
				r.NodeName(way[1+at])+". A call of Phase I that is not in the tree may still lead round it.")
		}
	}
	if step > 0 {
		made, taken := r.callsOf(node, step)
		add("Called", made)
		add("Called by", taken)
	}
	return in
}

// exclusionOf ends the line on a node that will fail, with what the numbers leave out for that reason.
func (r *Run) exclusionOf(node int32) string {
	switch {
	case r.beliefs == nil:
		return ", so what it knows does not count"
	case r.Network.Beliefs.IsHealthy(node):
		return ", which is after the end"
	}
	return ", so its mistakes do not count"
}

// Find returns the node of the user's graph that has a name, ignoring case if no name matches exactly, or −1.
func (r *Run) Find(name string) int {
	if r.Graph.Model != graph.File {
		return -1
	}
	return setting.FindNode(r.Graph.UserGraph.Names, name)
}

// prefixed puts a prefix such as "node " before node numbers, so that they do not read as counts. Names stay as they
// are.
func prefixed(prefix, names string) string {
	if strings.Trim(names, "0123456789, …") != "" {
		return names
	}
	return prefix + names
}

const maxListed = 6

// names lists the first few nodes, or in a close-up all.
func (r *Run) names(nodes []int32) string {
	listed := maxListed
	if r.Params.N <= film.MaxInCloseUp {
		listed = r.Params.N
	}
	var names []string
	for _, v := range nodes[:min(len(nodes), listed)] {
		names = append(names, r.NodeLabel(v))
	}
	if len(nodes) > len(names) {
		names = append(names, "…")
	}
	return strings.Join(names, ", ")
}

// replay makes the run again, watching one node: keeping every node's state for
// every step would cost more than the calls themselves.
func (r *Run) replay(node int32) {
	if r.facts != nil && r.node == node {
		return
	}
	r.replayCache = replayCache{node: node}
	r.Start(context.Background(), 1, func(net *protocol.Network, steps []*calls.Step) {
		if len(steps) == 0 {
			r.nodePrints.capture(net, node)
		}
		r.facts = append(r.facts, net.Facts(node))
		if r.beliefs != nil {
			r.beliefs.watchNode(net, node, len(steps))
		}
	})
}

func (r *Run) factsAt(node int32, step int) []protocol.Fact {
	if !r.hasFacts {
		return nil
	}
	if r.Params.N > maxReplayed {
		return []protocol.Fact{{Name: "State", Text: "shown up to " + words.Count(maxReplayed) + " nodes"}}
	}
	r.replay(node)
	if step >= len(r.facts) {
		return nil
	}
	return r.facts[step]
}

// callsOf describes the calls that a node made and received in a step.
func (r *Run) callsOf(node int32, at int) (made, taken string) {
	var callers []int32
	var own []string
	step := r.Steps[at-1]
	for call := range step.All {
		isLost := r.isLost(at, call.Caller, call.Callee, call.Flow)
		if call.Callee == node && !isLost {
			callers = append(callers, call.Caller)
		}
		if call.Caller != node {
			continue
		}
		wording := strings.NewReplacer("all", "", "token", " "+step.Stage.Signal, "walk-", " walk ")
		load := wording.Replace(step.Carries(call))
		outcome := [...]string{
			calls.None: "nothing was sent", calls.Both: "both sent",
			calls.Push: "pushed" + load, calls.Pull: "pulled" + load,
		}[call.Flow]
		if r.Failures.Severs(at, node, call.Callee) {
			outcome = "the call died at the cut"
		} else if isLost {
			outcome = "the call was lost"
		}
		own = append(own, prefixed("node ", r.NodeLabel(call.Callee))+", and "+outcome)
	}
	if callers != nil {
		taken = prefixed(map[bool]string{false: "node ", true: "nodes "}[len(callers) > 1], r.names(callers))
	}
	return cmp.Or(strings.Join(own, "; "), "nobody"), cmp.Or(taken, "nobody")
}
