// Package verdict says in words how runs ended and how they compare.
package verdict

import (
	"cmp"
	"fmt"
	"math"
	"slices"
	"strings"

	"github.com/gossiplab/gossiplab/internal/sim/run"
	"github.com/gossiplab/gossiplab/internal/sim/task"
	"github.com/gossiplab/gossiplab/internal/sim/words"
)

// Outcome is a few words on how a run ended.
func Outcome(r run.Record) string {
	if allFailed(r) {
		return "No healthy node is left"
	}
	if r.Task() == task.Membership {
		return beliefOutcome(r)
	}
	return r.Task().Outcome(r.Result, r.Steps)
}

// allFailed reports whether every node failed. Such a run counts as complete, since no node is left to miss anything.
func allFailed(r run.Record) bool { return r.Failures > 0 && r.Failures == r.N }

// Entry is a pane's run, and the same run with other seeds where those were made.
type Entry struct {
	Name   string     `json:"name"`
	Record run.Record `json:"record"`
	// Cost is the run's own. IsEstimate is true if costs come from a sample of the messages.
	Cost       float64  `json:"cost"`
	IsEstimate bool     `json:"isEstimate"`
	Trials     []Trial  `json:"trials"`
	Remarks    []string `json:"remarks"`
}

// Of says what happened in some panes, in a line if it is to be brief.
func Of(entries []Entry, unit string, isBrief bool) string {
	var detectors, others []Entry
	for _, e := range entries {
		if e.Record.Task() == task.Membership {
			detectors = append(detectors, e)
		} else {
			others = append(others, e)
		}
	}
	var text string
	if isBrief {
		text = Brief(others)
	} else {
		text = Compare(others, unit)
	}
	return strings.TrimSpace(text + " " + describeDetectors(detectors, isBrief))
}

// minCompleteShare is the share of its seeds that a pane must complete to be ranked.
const minCompleteShare = 0.8

// Compare ranks the panes by time and by cost, whose unit is given in words, and says which did not finish their task.
// Such a pane is never ranked, however low its cost.
func Compare(entries []Entry, unit string) string {
	var times, costs []estimate
	var sentences []string
	var seeds []int
	for _, e := range entries {
		trials := e.Trials
		if len(trials) == 0 {
			trials = []Trial{{Steps: e.Record.Steps, Cost: e.Cost, Complete: true}}
		}
		complete := slices.DeleteFunc(slices.Clone(trials), func(t Trial) bool { return !t.Complete })
		switch {
		case !Succeeded(e.Record):
			sentences = append(sentences, shortfall(e))
		case float64(len(complete)) < minCompleteShare*float64(len(trials)):
			const seldom = "%s finished here, but with only %d of %d seeds."
			sentences = append(sentences, fmt.Sprintf(seldom, e.Name, len(complete), len(trials)))
		default:
			times = append(times, estimateOf(e.Name, complete, func(t Trial) float64 { return float64(t.Steps) }))
			costs = append(costs, estimateOf(e.Name, complete, func(t Trial) float64 { return t.Cost }))
			seeds = append(seeds, len(complete))
		}
		if e.IsEstimate && !strings.HasSuffix(unit, estimated) {
			unit += estimated
		}
	}
	hasOtherTask := func(e Entry) bool { return e.Record.Task() != entries[0].Record.Task() }
	tasksDiffer := slices.ContainsFunc(entries, hasOtherTask)
	if tasksDiffer {
		sentences = append(sentences, "Their tasks differ.")
	}
	switch len(times) {
	case 0:
	case 1:
		sentences = slices.Insert(sentences, 0, fmt.Sprintf("%s, %s took %s steps and %.1f %s.",
			basis(seeds), times[0].name, formatSteps(times[0]), costs[0].mean, unit))
	default:
		byTime, byCost := ranks(times), ranks(costs)
		formatCost := func(e estimate) string { return fmt.Sprintf("%.1f", e.mean) }
		sentences = slices.Insert(sentences, 0,
			basis(seeds)+", "+rankingSentence(byTime, "quickest", "time", "steps", formatSteps),
			rankingSentence(byCost, "cheapest", "cost", unit, formatCost))
		switch saving := 1 - byCost[0][0].mean/slices.MaxFunc(costs, byMean).mean; {
		case tasksDiffer || len(byCost) == 1:
		case !overlap(byTime[0], byCost[0]):
			sentences = slices.Insert(sentences, 0, "Slower can be cheaper.")
		case saving < 0.15:
			sentences = slices.Insert(sentences, 0,
				fmt.Sprintf("The costs are within %.0f%% of each other.", math.Ceil(100*saving)))
		}
	}
	return strings.Join(sentences, " ")
}

const estimated = ", estimated"

// basis says what the numbers rest on, from the complete runs of each ranked pane.
func basis(seeds []int) string {
	fewest, most := slices.Min(seeds), slices.Max(seeds)
	switch {
	case most == 1:
		return "In this one run"
	case fewest < most:
		return fmt.Sprintf("On average over %d to %d complete runs", fewest, most)
	}
	return fmt.Sprintf("On average over %d runs", most)
}

func formatSteps(e estimate) string {
	if e.isOneRun || e.mean >= 100 {
		return words.Count(e.mean)
	}
	return fmt.Sprintf("%.1f", e.mean)
}

// overlap reports whether two groups have a pane in common.
func overlap(some, others []estimate) bool {
	return slices.ContainsFunc(some, func(a estimate) bool {
		return slices.ContainsFunc(others, func(b estimate) bool { return a.name == b.name })
	})
}

// rankingSentence is a sentence that names every pane with its number, best first.
func rankingSentence(groups [][]estimate, best, measure, unit string, number func(estimate) string) string {
	var clauses []string
	for i, group := range groups {
		var names, numbers []string
		for _, e := range group {
			names, numbers = append(names, e.name), append(numbers, number(e))
		}
		who, figures := words.List(names, "and"), words.List(numbers, "and")
		switch {
		case len(groups) == 1:
			return fmt.Sprintf("%s tied on %s (%s %s).", who, measure, figures, unit)
		case i == 0 && len(group) > 1:
			clauses = append(clauses, fmt.Sprintf("%s tied as %s (%s %s)", who, best, figures, unit))
		case i == 0:
			clauses = append(clauses, fmt.Sprintf("%s was %s (%s %s)", who, best, figures, unit))
		case len(group) > 1:
			clauses = append(clauses, fmt.Sprintf("then %s in a tie (%s)", who, figures))
		default:
			clauses = append(clauses, fmt.Sprintf("then %s (%s)", who, figures))
		}
	}
	return strings.Join(clauses, ", ") + "."
}

// shortfall says in what way a run failed to finish its task.
func shortfall(e Entry) string {
	if allFailed(e.Record) {
		return e.Name + " has no healthy node left."
	}
	sentence := e.Record.Task().Shortfall(e.Name, e.Record.Result)
	if e.Record.Uninformed != nil && e.Record.Stopped != task.StoppedMaxSteps && len(e.Trials) > 0 {
		missed := estimateOf("", e.Trials, func(t Trial) float64 { return float64(*cmp.Or(t.Uninformed, new(0))) })
		sentence = strings.TrimSuffix(sentence, ".") +
			fmt.Sprintf(" (%.1f on average over %d runs).", missed.mean, len(e.Trials))
	}
	return strings.Join(append([]string{sentence}, e.Remarks...), " ")
}
