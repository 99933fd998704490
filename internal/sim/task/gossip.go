package task

import (
	"context"
	"fmt"
	"slices"

	"github.com/gossiplab/gossiplab/internal/sim/calls"
	"github.com/gossiplab/gossiplab/internal/sim/knowledge"
	"github.com/gossiplab/gossiplab/internal/sim/words"
)

// Gossip brings every node's message to every node.
var Gossip = &Task{
	Name: "gossip", Unit: "calls", CountsLost: true,
	Words: Words{
		Title:   "Gossiping",
		Goal:    "Each node starts with one message of its own. Nodes call random neighbours until everyone knows every message.",
		Matrix:  "At first each node knows only its own message, which makes the diagonal. Gossip is complete when the square is full.",
		CloseUp: "Each wedge is a message that the node holds, and every disc should fill. An arrow is a call. Point at a node to see its packets.",
		Known:   "known",
		Done:    "knows all",
		Scale:   "Messages known",
		Origin:  "source",
		Start:   "message",
		Learned: "messages",
	},
	Origins:   func(everyone []int32, _ uint64) []int32 { return everyone },
	End:       endGossip,
	Progress:  func(r *Run, steps int) Progress { return &gossipProgress{r, steps} },
	LeftOut:   ungathered,
	remarks:   gossipRemarks,
	roles:     gossipRoles,
	outcome:   gossipOutcome,
	shortfall: gossipShortfall,
}

// GossipSoFar is gossip whose calls the user is still placing by hand, so a missing message is not reported as
// lost.
var GossipSoFar = func() *Task {
	t := *Gossip
	t.shortfall = func(r Result) string { return "has " + words.Counted(r.Lost, "message") + " still to spread" }
	t.outcome = func(r Result) string {
		if r.Complete {
			return doneIn
		}
		return "Not done after"
	}
	return &t
}()

// Gathering is a phase that should bring every message to the root of a tree.
type Gathering struct {
	Roots []int32
	// Waves are the waves that built the trees.
	Waves []*calls.Wave
	// The phase takes the steps from After+1 to Last.
	After, Last int
	// Remedy says which setting lets the trees reach more nodes.
	Remedy string
}

// ungathered returns the nodes whose message reached no healthy root.
func ungathered(r *Run, _ int) LeftOut {
	if r.Gathering == nil || r.Gathering.After == r.Gathering.Last {
		return LeftOut{}
	}
	gathered := r.History.HeldAt(r.gatheringPlaces())
	return LeftOut{"not gathered", r.Gathering.After + 1, func(v int32) bool { return !gathered[v] }}
}

// gatheringPlaces returns the healthy roots at the end of the gathering, if there was one.
func (r *Run) gatheringPlaces() (places []knowledge.Place) {
	if r.Gathering == nil {
		return nil
	}
	for _, root := range r.Gathering.Roots {
		if r.Failures.Healthy(root) {
			places = append(places, knowledge.Place{Cell: root, Step: r.Gathering.Last})
		}
	}
	return places
}

func endGossip(ctx context.Context, r *Run, effort knowledge.Effort) (ending Ending, err error) {
	healthy := r.Failures.HealthyNodes()
	if r.OpenEnded {
		var found knowledge.Ending
		found, err = r.History.Finish(ctx, len(r.Steps), r.Failures, effort)
		ending.Steps, ending.Stalled, ending.Lost = found.Steps, found.Stalled, found.Lost
	} else {
		ending = r.scheduledEnding()
		ending.Lost, err = r.History.CountLost(ctx, healthy, healthy, ending.Steps, r.gatheringPlaces(), effort)
	}
	ending.Complete, ending.Leaders = ending.Lost == 0, r.Vote.leaders()
	if r.Gathering != nil && err == nil {
		ending.Ungathered = new(r.History.CountAbsent(healthy, r.gatheringPlaces()))
	}
	return ending, err
}

func gossipRoles(r *Run) []NodeRole {
	roles := r.Vote.roles()
	if r.Gathering != nil {
		roles = append(roles, withRole(Root, r.Gathering.Roots)...)
	}
	return roles
}

func gossipRemarks(r *Run, steps int) []Remark {
	return append(r.treeRemarks(steps), r.componentRemarks(steps, func(largest []int32) string {
		// The search fails only if its context ends.
		lost, _ := r.History.CountLost(context.Background(), largest, largest, steps, r.gatheringPlaces(),
			knowledge.Effort{Threads: 1})
		if lost == 0 {
			return "everyone has every message from within it"
		}
		return words.Count(lost) + " of its own messages missed a node"
	})...)
}

// treeRemarks reports how many nodes the trees missed, although they were connected to a root.
func (r *Run) treeRemarks(steps int) []Remark {
	if r.Gathering == nil || r.StoppedEarly {
		return nil
	}
	roots := r.gatheringPlaces()
	if len(roots) == 0 {
		return []Remark{remark("No healthy leader was there to gather the messages.")}
	}
	parts := r.Failures.HealthyPartsIn(r.Gathering.After)
	missed := slices.DeleteFunc(slices.Clone(r.Failures.HealthyNodes()), func(v int32) bool {
		return !slices.ContainsFunc(roots, func(root knowledge.Place) bool {
			return parts.Of[root.Cell] == parts.Of[v]
		})
	})
	for _, wave := range r.Gathering.Waves {
		tree := knowledge.FollowWave(r.N, r.Steps[:steps], wave)
		missed = slices.DeleteFunc(missed, func(v int32) bool { return tree.Step[v] != knowledge.Unreached })
	}
	if len(missed) == 0 {
		return nil
	}
	return []Remark{{"trees", func() string {
		return fmt.Sprintf(
			"Its tree missed %s, whose messages were never asked for. %s",
			words.Counted(len(missed), "node"),
			r.Gathering.Remedy,
		)
	}}}
}

func gossipOutcome(r Result) string {
	switch {
	case r.Complete:
		return doneIn
	case r.Stopped == StoppedStalled:
		return stuckAfter
	}
	return words.Count(r.Lost) + " lost after"
}

func gossipShortfall(r Result) string {
	lost := words.Counted(r.Lost, "message")
	switch {
	case r.Stopped == StoppedMaxSteps:
		return "was cut off with " + lost + " still on the way"
	case r.Ungathered != nil && *r.Ungathered > 0:
		return "lost " + lost + " (" + words.Count(*r.Ungathered) + " never gathered)"
	case r.Stopped == StoppedStalled:
		return "got stuck: " + lost + " cannot reach every healthy node"
	}
	return "lost " + lost
}
