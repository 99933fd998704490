package verdict

import (
	"testing"

	"github.com/gossiplab/gossiplab/internal/sim/run"
	"github.com/gossiplab/gossiplab/internal/sim/task"
)

func done(name, algorithm string, steps int, cost float64) Entry {
	return Entry{
		Name:   name,
		Cost:   cost,
		Record: run.Record{Algorithm: algorithm, Steps: steps, Result: task.Result{Complete: true}},
	}
}

// seeded gives an entry 30 seeds, whose costs lie a spread above and below its own.
func seeded(e Entry, spread float64, incomplete int) Entry {
	for i := range 30 {
		e.Trials = append(
			e.Trials,
			Trial{Steps: e.Record.Steps, Cost: e.Cost + spread*float64(2*(i%2)-1), Complete: i >= incomplete},
		)
	}
	return e
}

func TestCompare(t *testing.T) {
	a, b, c := done("A", "push-pull", 10, 10), done("B", "memory", 50, 4), done("C", "fast", 40, 9.4)
	lossy := Entry{
		Name:   "L",
		Cost:   1,
		Record: run.Record{Algorithm: "memory", Steps: 2, Result: task.Result{Lost: 7, Ungathered: new(6)}},
	}
	sampled := a
	sampled.IsEstimate = true
	for want, entries := range map[string][]Entry{
		"Slower can be cheaper. On average over 30 runs, A was quickest (10.0 steps), then C (40.0), then B (50.0). B was cheapest (4.0 calls), then C (9.4), then A (10.0).": {
			seeded(a, 0.3, 0), seeded(c, 0.3, 0), seeded(b, 0.3, 0),
		},
		// One run cannot tell 9.4 from 10, and nor can thirty that scatter widely.
		"Slower can be cheaper. In this one run, A was quickest (10 steps), then C (40), then B (50). B was cheapest (4.0 calls), then C and A in a tie (9.4 and 10.0).": {a, c, b},
		"On average over 30 runs, A was quickest (10.0 steps), then C (40.0). C and A tied on cost (9.4 and 10.0 calls).":                                                {seeded(a, 1, 0), seeded(c, 1, 0)},
		"On average over 30 runs, X and Y tied on time (42.0 and 42.0 steps). X and Y tied on cost (9.9 and 9.9 calls).": {
			seeded(done("X", "fast", 42, 9.861), 0, 0), seeded(done("Y", "fast", 42, 9.863), 0, 0),
		},
		"The costs are within 10% of each other. On average over 30 runs, A was quickest (10.0 steps), then D (11.0). A was cheapest (10.0 calls), then D (11.0).": {
			seeded(a, 0, 0), seeded(done("D", "push-pull", 11, 11), 0, 0),
		},
		// A run that lost messages wins nothing, however little it paid, and nor does a lucky one.
		"In this one run, A took 10 steps and 10.0 calls. L lost 7 messages (6 never gathered).":                    {lossy, a},
		"On average over 28 runs, A took 10.0 steps and 10.0 calls. B finished here, but with only 12 of 30 seeds.": {seeded(a, 0, 2), seeded(b, 0, 18)},
		"In this one run, A took 10 steps and 10.0 calls, estimated.":                                               {sampled},
		"In this one run, A took 10 steps and 10.0 calls. E ended without agreement, with 0 leaders. Their tasks differ.": {
			a, {Name: "E", Record: run.Record{Algorithm: "election", Result: task.Result{Leaders: new(0)}}},
		},
	} {
		if got := Compare(entries, "calls"); got != want {
			t.Errorf("got  %s\nwant %s", got, want)
		}
	}
}

func TestBrief(t *testing.T) {
	a, b := done("A", "push-pull", 10, 10), done("B", "memory", 50, 4)
	a.Record.Calls = 1200
	stuck := Entry{Name: "S", Cost: 1, Record: run.Record{Algorithm: "memory", Result: task.Result{Lost: 7}}}
	for want, entries := range map[string][]Entry{
		"That took 10 steps and 1,200 calls.":    {a},
		"Cheapest: B. Quickest: A.":              {a, b},
		"Cheapest: A.":                           {a, done("C", "push-pull", 26, 26)},
		"They paid about the same.":              {a, done("C", "fast", 40, 9.6)},
		"The costs are within 8% of each other.": {a, done("C", "fast", 40, 9.25)},
		"Cheapest: B and C.":                     {a, b, done("C", "memory", 50, 4.1)},
		"S lost 7 messages.":                     {a, stuck},
	} {
		if got := Brief(entries); got != want {
			t.Errorf("got %q, want %q", got, want)
		}
	}
}

func TestADetectorsHeadingSaysHowItEnded(t *testing.T) {
	for want, result := range map[string]task.Result{
		"Crash known to all in 9 steps": {Complete: true, Detected: new(5.0), Agreed: new(9.0), Mistakes: new(3)},
		"Some are wrong at the end":     {Detected: new(5.0), Agreed: new(9.0), Mistakes: new(3)},
		"Crash not known to all":        {Detected: new(5.0), Mistakes: new(0)},
		"Buried before the crash":       {Complete: true, Agreed: new(1.0), Mistakes: new(3)},
		"Nobody is buried at the end":   {Complete: true, Mistakes: new(0)},
	} {
		if got := Outcome(run.Record{Algorithm: "swim", Result: result}); got != want {
			t.Errorf("got %q, want %q", got, want)
		}
	}
}
