package task

import (
	"context"

	"github.com/gossiplab/gossiplab/internal/sim/knowledge"
	"github.com/gossiplab/gossiplab/internal/sim/words"
)

// Membership has every node find out which others have failed.
var Membership = &Task{
	Name: "membership", Unit: "calls", CallsByID: true, KeepsPairs: true,
	Words: Words{
		Title:   "Who is alive",
		Goal:    "Each node holds every other to be alive, suspect or dead. All should notice who has failed, and bury nobody else.",
		Matrix:  "A row is what a node believes, and a column what is believed of a node.",
		CloseUp: "Each disc is a small copy of the ring, and a wedge is its belief about the node in that place.",
		Known:   "right",
		Learned: "right beliefs",
	},
	Origins: func([]int32, uint64) []int32 { return nil },
	End:     endMembership,
	Fields:  []string{"detected", "agreed", "mistakes", "entries_per_node"},
	roles:   func(*Run) []NodeRole { return nil },
	outcome: func(r Result) string {
		if !r.Complete {
			return "Not all right after"
		}
		return words.Counted(*r.Mistakes, "mistake") + " in"
	},
	shortfall: func(Result) string { return "ended with a wrong belief about who has failed" },
}

func endMembership(_ context.Context, r *Run, _ knowledge.Effort) (Ending, error) {
	ending, last := r.scheduledEnding(), r.Beliefs.Tallies[len(r.Beliefs.Tallies)-1]
	ending.Result = Result{
		Complete:       last.FalselyDead+last.Missed+last.Undecided == 0,
		Detected:       r.Beliefs.MeanDetected(),
		Agreed:         r.Beliefs.MeanAgreed(),
		Mistakes:       new(last.Mistakes),
		EntriesPerNode: new(float64(last.Entries) / float64(r.N)),
	}
	return ending, nil
}

// surveyBeliefs measures how correct the nodes' beliefs were in the first steps. Each entry of a message
// counts as one item sent, and each belief of a healthy node as one item needed.
func surveyBeliefs(r *Run, steps int) Survey {
	survey := Survey{Needed: float64(max(1, r.Beliefs.Healthy) * max(1, r.N-1))}
	for _, tally := range r.Beliefs.Tallies[:steps+1] {
		known := 1 - float64(tally.Wrong()+tally.Undecided)/survey.Needed
		survey.Known = append(survey.Known, known)
		survey.Learned = append(survey.Learned, known*float64(r.N-1))
		survey.Sent = append(survey.Sent, float64(tally.Entries)/survey.Needed)
	}
	return survey
}
