package verdict

import (
	"testing"

	"github.com/gossiplab/gossiplab/internal/sim/run"
	"github.com/gossiplab/gossiplab/internal/sim/task"
)

func TestCompare(t *testing.T) {
	done := func(name, algorithm string, steps int, calls, packets float64) Entry {
		return Entry{name, run.Record{Algorithm: algorithm, Steps: steps, CallsPerNode: calls, PacketsPerNode: packets, Result: task.Result{Complete: true}}}
	}
	a, b := done("A", "push-pull", 10, 10, 20), done("B", "memory", 50, 4, 3)
	lossy := Entry{"C", run.Record{Algorithm: "memory", Steps: 2, CallsPerNode: 1, Result: task.Result{Lost: 7, Ungathered: new(6)}}}
	for want, entries := range map[string][]Entry{
		"A was quickest: 10 steps, 40 fewer than B. B was cheapest: 4.0 calls per node, 60% less than A.": {b, a},
		"Each took 10 steps. Each cost about 10.0 calls per node.":                                        {a, a},
		// A run that lost messages wins nothing, however little it paid.
		"A finished in 10 steps, at 10.0 calls per node. C lost 7 messages (6 never gathered).": {lossy, a},
		"Each took 9 steps. Q was cheapest: 1.0 packets per node, 75% less than P.": {
			done("P", "broadcast-push", 9, 4, 4), done("Q", "broadcast-pull", 9, 8, 1),
		},
		"A finished in 10 steps, at 10.0 calls per node. E ended without agreement, with 0 leaders. Their tasks differ.": {
			a, {"E", run.Record{Algorithm: "election", Result: task.Result{Leaders: new(0)}}},
		},
	} {
		if got := Compare(entries, entries[0].Name == "P"); got != want {
			t.Errorf("got  %s\nwant %s", got, want)
		}
	}
}
