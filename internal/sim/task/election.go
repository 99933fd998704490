package task

import (
	"context"
	"slices"

	"github.com/gossiplab/gossiplab/internal/sim/calls"
	"github.com/gossiplab/gossiplab/internal/sim/failure"
	"github.com/gossiplab/gossiplab/internal/sim/knowledge"
	"github.com/gossiplab/gossiplab/internal/sim/words"
)

// Election makes all nodes agree on one leader.
var Election = &Task{
	Name: "election", Unit: "calls",
	Words: Words{
		Title:   "Election",
		Goal:    "In an election, a few nodes stand and pass their numbers on. Everyone should hear the smallest, whose node then leads.",
		Matrix:  "A row fills when its nodes have heard the smallest number.",
		CloseUp: "A filled node has heard the smallest number. An arrow is a call, and each call passes on one number.",
		Known:   "reached",
		Done:    "heard the smallest",
		Origin:  "candidate",
		Learned: "messages",
	},
	// The algorithm picks the candidates itself.
	Origins: func([]int32, uint64) []int32 { return nil },
	End: func(_ context.Context, r *Run, _ knowledge.Effort) (Ending, error) {
		ending := r.scheduledEnding()
		ending.Complete, ending.Leaders = r.Vote.isUnanimous(r.Failures), r.Vote.leaders()
		return ending, nil
	},
	Progress: func(r *Run, steps int) Progress {
		return &singleItemProgress{
			r,
			steps,
			"the smallest number",
			knowledge.FollowWave(r.N, r.Steps[:steps], r.Vote.Smallest),
		}
	},
	roles:     func(r *Run) []NodeRole { return r.Vote.roles() },
	outcome:   electionOutcome,
	shortfall: electionShortfall,
}

// Vote is the outcome of an election.
type Vote struct {
	// Smallest is the wave in which the smallest candidate's number spreads.
	Smallest *calls.Wave
	// Choice has the leader that each node chose, or a number that is no node if it heard of no candidate.
	Choice []int32
	// Leaders are the living nodes that chose themselves.
	Leaders []int32
}

func (v *Vote) leaders() *int {
	if v == nil {
		return nil
	}
	return new(len(v.Leaders))
}

func (v *Vote) roles() []NodeRole {
	if v == nil {
		return nil
	}
	return withRole(Leader, v.Leaders)
}

// isUnanimous reports whether all healthy nodes chose the one healthy leader.
func (v *Vote) isUnanimous(failures *failure.Plan) bool {
	leaders := slices.DeleteFunc(slices.Clone(v.Leaders), func(node int32) bool { return !failures.Healthy(node) })
	return len(leaders) == 1 &&
		!slices.ContainsFunc(failures.HealthyNodes(), func(node int32) bool { return v.Choice[node] != leaders[0] })
}

func electionOutcome(r Result) string {
	switch {
	case r.Complete:
		return "One leader in"
	case *r.Leaders == 1:
		return "No agreement in"
	}
	return words.Counted(*r.Leaders, "leader") + " after"
}

func electionShortfall(r Result) string {
	if r.Stopped == StoppedMaxSteps {
		return wasCutOff
	}
	return "ended without agreement, with " + words.Counted(*r.Leaders, "leader")
}
