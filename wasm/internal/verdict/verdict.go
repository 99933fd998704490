// Package verdict says in words how runs ended and how they compare.
package verdict

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"github.com/gossiplab/gossiplab/internal/sim/protocol"
	"github.com/gossiplab/gossiplab/internal/sim/run"
	"github.com/gossiplab/gossiplab/internal/sim/words"
)

// Outcome is a few words on how a run ended.
func Outcome(r run.Record) string {
	steps := words.Counted(r.Steps, "step")
	task := protocol.Named(r.Algorithm).Task
	switch {
	case allFailed(r):
		return "No healthy node is left"
	case r.Complete && task == protocol.Elect:
		return "One leader in " + steps
	case r.Complete:
		return "Done in " + steps
	case r.Stopped == run.StoppedMaxSteps:
		return "Cut off after " + steps
	case task == protocol.Elect && *r.Leaders == 1:
		return "No agreement in " + steps
	case task == protocol.Elect:
		return words.Counted(*r.Leaders, "leader") + " after " + steps
	case r.Stopped == run.StoppedStalled:
		return "Stuck after " + steps
	case task == protocol.Broadcast:
		return "Stopped short after " + steps
	}
	return words.Count(r.Lost) + " lost after " + steps
}

// allFailed runs are complete only in that nobody is left to miss anything.
func allFailed(r run.Record) bool { return r.Failures > 0 && r.Failures == r.N }

// Entry is a run and the name of its pane.
type Entry struct {
	Name   string     `json:"name"`
	Record run.Record `json:"record"`
}

// Compare says who was quicker and who cheaper, by how much, and who fell short.
func Compare(entries []Entry, inPackets bool) string {
	var algorithms []*protocol.Algorithm
	var complete []Entry
	var sentences []string
	for _, e := range entries {
		algorithms = append(algorithms, protocol.Named(e.Record.Algorithm))
		if e.Record.Complete && !allFailed(e.Record) {
			complete = append(complete, e)
		} else {
			sentences = append(sentences, shortfall(e))
		}
	}
	unit, cost := "calls per node", func(e Entry) float64 { return e.Record.CallsPerNode }
	if inPackets {
		unit, cost = "packets per node", func(e Entry) float64 { return e.Record.PacketsPerNode }
	}

	switch len(complete) {
	case 0:
	case 1:
		e := complete[0]
		sentences = slices.Insert(sentences, 0, fmt.Sprintf("%s finished in %s, at %.1f %s.", e.Name, words.Counted(e.Record.Steps, "step"), cost(e), unit))
	default:
		sentences = slices.Insert(sentences, 0, quickest(complete), cheapest(complete, unit, cost))
	}
	if slices.ContainsFunc(algorithms, func(a *protocol.Algorithm) bool { return a.Task != algorithms[0].Task }) {
		sentences = append(sentences, "Their tasks differ.")
	}
	return strings.Join(sentences, " ")
}

// rank returns the names of the entries with the least measure, one of them, and one with the most.
func rank(entries []Entry, measure func(Entry) float64) (winners string, best, worst Entry) {
	byMeasure := func(a, b Entry) int { return cmp.Compare(measure(a), measure(b)) }
	best, worst = slices.MinFunc(entries, byMeasure), slices.MaxFunc(entries, byMeasure)
	var names []string
	for _, e := range entries {
		if measure(e) == measure(best) {
			names = append(names, e.Name)
		}
	}
	if len(names) > 1 {
		return words.List(names, "and") + " were", best, worst
	}
	return best.Name + " was", best, worst
}

func quickest(entries []Entry) string {
	winners, best, worst := rank(entries, func(e Entry) float64 { return float64(e.Record.Steps) })
	steps := words.Counted(best.Record.Steps, "step")
	if best.Record.Steps == worst.Record.Steps {
		return "Each took " + steps + "."
	}
	return fmt.Sprintf("%s quickest: %s, %s fewer than %s.", winners, steps, words.Count(worst.Record.Steps-best.Record.Steps), worst.Name)
}

func cheapest(entries []Entry, unit string, cost func(Entry) float64) string {
	winners, best, worst := rank(entries, cost)
	saving := 100 * (1 - cost(best)/cost(worst))
	if !(saving >= 0.5) {
		return fmt.Sprintf("Each cost about %.1f %s.", cost(best), unit)
	}
	return fmt.Sprintf("%s cheapest: %.1f %s, %.0f%% less than %s.", winners, cost(best), unit, saving, worst.Name)
}

func shortfall(e Entry) string {
	r := e.Record
	switch task := protocol.Named(r.Algorithm).Task; {
	case allFailed(r):
		return e.Name + " has no healthy node left."
	case r.Stopped == run.StoppedMaxSteps:
		if task == protocol.Gossip {
			return fmt.Sprintf("%s was cut off with %s still on the way.", e.Name, words.Counted(r.Lost, "message"))
		}
		return e.Name + " was cut off at the step limit."
	case task == protocol.Elect:
		return fmt.Sprintf("%s ended without agreement, with %s.", e.Name, words.Counted(*r.Leaders, "leader"))
	case task == protocol.Broadcast:
		return e.Name + " did not reach every healthy node."
	case r.Ungathered != nil && *r.Ungathered > 0:
		return fmt.Sprintf("%s lost %s (%s never gathered).", e.Name, words.Counted(r.Lost, "message"), words.Count(*r.Ungathered))
	case r.Stopped == run.StoppedStalled:
		return fmt.Sprintf("%s got stuck: %s cannot reach every healthy node.", e.Name, words.Counted(r.Lost, "message"))
	}
	return fmt.Sprintf("%s lost %s.", e.Name, words.Counted(r.Lost, "message"))
}
