package verdict

import (
	"fmt"
	"math"
	"slices"
	"strings"

	"github.com/gossiplab/gossiplab/internal/sim/words"
)

// Brief says in a line what happened in the runs of a figure, whose panes show the numbers.
func Brief(entries []Entry) string {
	var times, costs []estimate
	var sentences []string
	for _, e := range entries {
		e.Trials, e.Remarks = nil, nil
		if !Succeeded(e.Record) {
			sentences = append(sentences, shortfall(e))
			continue
		}
		e.Name = strings.Trim(e.Name, "“”") // so short a sentence needs no quotes
		times = append(times, estimate{name: e.Name, mean: float64(e.Record.Steps), isOneRun: true})
		costs = append(costs, estimate{name: e.Name, mean: e.Cost, isOneRun: true})
	}
	switch {
	case len(entries) == 1 && len(costs) == 1:
		r := entries[0].Record
		return fmt.Sprintf("That took %s and %s.", words.Counted(r.Steps, "step"), words.Counted(int(r.Calls), "call"))
	case len(costs) > 1:
		sentences = slices.Insert(sentences, 0, winnersSentence(ranks(times), ranks(costs)))
	}
	return strings.Join(sentences, " ")
}

func winnersSentence(byTime, byCost [][]estimate) string {
	cheapest, quickest := byCost[0], byTime[0]
	switch {
	case len(byCost) == 1:
		if gap := 1 - slices.MinFunc(cheapest, byMean).mean/slices.MaxFunc(cheapest, byMean).mean; gap > 0.05 {
			return fmt.Sprintf("The costs are within %.0f%% of each other.", math.Ceil(100*gap))
		}
		return "They paid about the same."
	case len(cheapest) > 1:
		var names []string
		for _, e := range cheapest {
			names = append(names, e.name)
		}
		return "Cheapest: " + words.List(names, "and") + "."
	case len(quickest) > 1 || overlap(cheapest, quickest):
		return "Cheapest: " + cheapest[0].name + "."
	}
	return "Cheapest: " + cheapest[0].name + ". Quickest: " + quickest[0].name + "."
}
