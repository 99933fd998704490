package verdict

import (
	"fmt"
	"slices"
	"strings"

	"github.com/gossiplab/gossiplab/internal/sim/run"
	"github.com/gossiplab/gossiplab/internal/sim/words"
)

// beliefOutcome says how a membership run ended. It omits the number of mistakes, which the pane already shows.
func beliefOutcome(r run.Record) string {
	switch {
	case !r.Complete && *r.Mistakes == 0:
		return "Crash not known to all"
	case !r.Complete:
		return "Some are wrong at the end"
	case r.Agreed == nil:
		return "Nobody is buried at the end"
	case r.Detected == nil:
		return "Buried before the crash"
	}
	return "Crash known to all in " + countedSteps(*r.Agreed)
}

func countedSteps(mean float64) string {
	if mean == float64(int(mean)) {
		return words.Counted(int(mean), "step")
	}
	return fmt.Sprintf("%.1f steps", mean)
}

// describeDetectors writes a sentence for each membership run. They are not ranked, since a faster failure detector
// makes more mistakes.
func describeDetectors(entries []Entry, isBrief bool) string {
	var sentences []string
	for _, e := range entries {
		r := e.Record
		if allFailed(r) {
			sentences = append(sentences, shortfall(e))
			continue
		}
		var facts []string
		if r.Agreed != nil && r.Detected == nil {
			facts = append(facts, "a burial before the crash")
		} else if r.Agreed != nil {
			facts = append(facts, countedSteps(*r.Agreed)+" until all knew of a crash")
		}
		facts = append(facts, words.Counted(*r.Mistakes, "mistake"))
		if !isBrief {
			if len(e.Trials) > 0 {
				mean := estimateOf("", e.Trials, func(t Trial) float64 { return t.Cost }).mean
				facts[len(facts)-1] += fmt.Sprintf(" (%.1f on average over %d runs)", mean, len(e.Trials))
			}
			facts = append(facts, words.Count(*r.EntriesPerNode)+" entries sent per node")
		}
		if !r.Complete && *r.Mistakes == 0 {
			facts = append(facts, "a crash not known to all at the end")
		} else if !r.Complete {
			facts = append(facts, "wrong beliefs at the end")
		}
		sentence := strings.Trim(e.Name, "“”") + ": " + words.List(facts, "and") + "."
		sentences = slices.Concat(sentences, []string{strings.ToUpper(sentence[:1]) + sentence[1:]}, e.Remarks)
	}
	return strings.Join(sentences, " ")
}
