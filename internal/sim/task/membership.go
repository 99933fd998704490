package task

import (
	"context"

	"github.com/gossiplab/gossiplab/internal/sim/knowledge"
	"github.com/gossiplab/gossiplab/internal/sim/words"
)

// Membership has every node find out which others have failed.
var Membership = &Task{
	Unit: "calls",
	Words: Words{
		Name:    "Who is alive",
		Goal:    "Each node holds every other to be alive, suspect or dead. All should notice who has failed, and bury nobody else.",
		Matrix:  "A row is what a node believes, and a column what is believed of a node.",
		CloseUp: "A wedge is what a node believes of the node in that direction.",
		Known:   "right",
		Learned: "right beliefs",
	},
	Origins: func([]int32, uint64) []int32 { return nil },
	End: func(_ context.Context, r *Run, _ knowledge.Effort) (Ending, error) {
		ending := r.asScheduled()
		ending.Result = r.Beliefs.Result()
		return ending, nil
	},
	Fields: []string{"detected", "agreed", "mistakes", "entries_per_node"},
	roles:  func(*Run) []NodeRole { return nil },
	outcome: func(r Result) string {
		if !r.Complete {
			return "Not all right after"
		}
		return words.Counted(*r.Mistakes, "mistake") + " in"
	},
	shortfall: func(Result) string { return "ended with a wrong belief about who has failed" },
}

// Beliefs is what the nodes of a run held of each other. It is an interface so that the page's first engine can go without its code.
type Beliefs interface {
	Result() Result
	Survey(steps int) Survey
}
