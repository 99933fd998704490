package setting

import (
	"cmp"
	"slices"
	"strings"

	"github.com/gossiplab/gossiplab/internal/sim/failure"
)

// These functions edit the text of the setting cut, as the page's Cut and Heal buttons do.
// The text may be a list, with a value for each pane, and every value gets the same edit.

// AddCut adds a cut that separates some nodes from the others after a step, and removes any cuts that have not
// begun by then. The nodes are not checked here, since they may be names in the user's graph.
func AddCut(list, nodes string, step int) string {
	return editCuts(list, func(cuts []failure.Cut) string {
		begun := slices.DeleteFunc(cuts, func(cut failure.Cut) bool { return cut.First > step })
		return strings.TrimPrefix(formatCuts(begun)+"+"+formatOpenCut(nodes, step+1), "+")
	})
}

// HealCuts ends the cuts that would be active in the next step. If nodes is not empty, it ends only the cuts
// of those nodes.
func HealCuts(list, nodes string, step int) string {
	return editCuts(list, func(cuts []failure.Cut) string {
		for i, cut := range cuts {
			if cut.IsActiveIn(step+1) && (nodes == "" || nodes == cut.Nodes.String()) {
				cuts[i].Last = step
			}
		}
		return formatCuts(slices.DeleteFunc(cuts, func(cut failure.Cut) bool { return cut.Last < cut.First }))
	})
}

// editCuts edits each value of a list, and drops the values that have become repeats.
func editCuts(list string, edit func([]failure.Cut) string) string {
	var values []string
	for value := range strings.SplitSeq(list, ",") {
		if edited := cmp.Or(edit(parseCuts(value)), "none"); !slices.Contains(values, edited) {
			values = append(values, edited)
		}
	}
	return strings.Join(values, ",")
}

// TypedNodes turns a list as a person types it, such as "0 – 7, 12 15", into the nodes of a cut.
// A space separates only numbers, since a name may hold spaces.
func TypedNodes(text string) string {
	var items []string
	for item := range strings.SplitSeq(text, ",") {
		fields := strings.Fields(strings.NewReplacer("–", " - ", "-", " - ").Replace(item))
		numbers := strings.ReplaceAll(strings.Join(fields, "/"), "/-/", "-")
		if _, areNumbers := failure.ParseNodes(numbers); areNumbers {
			items = append(items, numbers)
		} else if len(fields) > 0 {
			items = append(items, strings.TrimSpace(item))
		}
	}
	return strings.Join(items, "/")
}
