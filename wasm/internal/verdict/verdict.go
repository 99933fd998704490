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
	if allFailed(r) {
		return "No healthy node is left"
	}
	return protocol.Named(r.Algorithm).Task.Outcome(r.Result, r.Steps)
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
	if allFailed(e.Record) {
		return e.Name + " has no healthy node left."
	}
	return protocol.Named(e.Record.Algorithm).Task.Shortfall(e.Name, e.Record.Result)
}
