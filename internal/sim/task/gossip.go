package task

import (
	"context"

	"github.com/gossiplab/gossiplab/internal/sim/calls"
	"github.com/gossiplab/gossiplab/internal/sim/knowledge"
	"github.com/gossiplab/gossiplab/internal/sim/words"
)

// Gossip brings every node's message to every node.
var Gossip = &Task{
	Unit: "calls", CountsLost: true,
	Words: Words{
		Goal:    "Each node starts with one message of its own. Nodes call random neighbours until everyone knows every message.",
		Matrix:  "At first each node knows only its own message, which makes the diagonal. Gossip is complete when the square is full.",
		CloseUp: "Each wedge is a message that the node holds, and every disc should fill. An arrow is a call. Its packets carry all that their senders held, and are bright with what is new to the receiver.",
		Known:   "known", Done: "all", Scale: "Messages known", Origin: "source",
	},
	Origins:   func(everyone []int32, _ uint64) []int32 { return everyone },
	End:       endGossip,
	Progress:  func(r *Run, steps int) Progress { return &everyMessage{r, steps} },
	outcome:   gossipOutcome,
	shortfall: gossipShortfall,
}

// Gathering is a stretch of steps that should bring every message to a root.
type Gathering struct {
	Roots []int32
	// Waves are those along whose trees it gathers.
	Waves []*calls.Wave
	// It takes the steps after After, up to Last.
	After, Last int
}

// Gathered returns, for each message, whether it got to a healthy root. It is nil without a gathering.
func (r *Run) Gathered() []bool {
	if r.Gathering == nil {
		return nil
	}
	return r.History.HeldAt(r.gatheringPlaces())
}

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
		ending = r.asScheduled()
		ending.Lost, err = r.History.CountLost(ctx, healthy, healthy, ending.Steps, r.gatheringPlaces(), effort)
	}
	ending.Complete, ending.Leaders = ending.Lost == 0, r.Vote.leaders()
	if r.Gathering != nil && err == nil {
		ending.Ungathered = new(r.History.CountAbsent(healthy, r.gatheringPlaces()))
	}
	return ending, err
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
