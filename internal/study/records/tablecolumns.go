package records

import (
	"fmt"
	"slices"
	"strings"

	"github.com/gossiplab/gossiplab/internal/sim/graph"
	"github.com/gossiplab/gossiplab/internal/sim/protocol"
	"github.com/gossiplab/gossiplab/internal/sim/run"
	"github.com/gossiplab/gossiplab/internal/sim/setting"
	"github.com/gossiplab/gossiplab/internal/sim/words"
)

type tableColumn struct {
	title string
	width int
	// text is aligned left, and numbers right.
	text bool
	cell func(g *group, isMean bool) string
}

// tableColumns shows the graph, every setting that varies, and the results.
func tableColumns(sweep setting.Sweep) []tableColumn {
	widest := func(name string) (width int) {
		for _, value := range sweep.List(name) {
			width = max(width, len(value.String()))
		}
		return width
	}
	// There is room for separators, and for the size of a supplied graph.
	nodesWidth := max(widest(setting.N)*4/3, len("100,000"))
	columns := []tableColumn{
		fact(setting.Algorithm, widest(setting.Algorithm), true, func(r run.Record) string { return r.Algorithm }),
		fact(setting.Graph, max(widest(setting.Graph), len(graph.Complete)), true, func(r run.Record) string {
			return r.Graph
		}),
		fact(setting.N, nodesWidth, false, func(r run.Record) string { return words.Count(r.N) }),
		fact(setting.Degree, nodesWidth, false, func(r run.Record) string { return fmt.Sprintf("%.1f", r.Degree) }),
	}
	for _, name := range sweep.Varied() {
		if name != setting.Seed && !slices.ContainsFunc(columns, func(c tableColumn) bool { return c.title == name }) {
			columns = append(
				columns,
				fact(name, widest(name), false, func(r run.Record) string { return valueOf(r, name) }),
			)
		}
	}
	seedWidth := max(widest(setting.Seed)+1, len(whole(sweep.Seeds())))
	columns = append(columns,
		tableColumn{title: setting.Seed, width: seedWidth, cell: func(g *group, isMean bool) string {
			if isMean {
				return whole(g.runs)
			}
			return whole(g.first.Seed)
		}},
		result("steps", "%.0f"), result("calls/node", "%.2f"), result("packets/node", "%.2f"), result("lost", "%.0f"))
	for _, name := range slices.Concat([]string{"ungathered"}, laterResults) {
		if slices.ContainsFunc(sweep.Algorithms(), func(algorithm *protocol.Algorithm) bool {
			return name == "ungathered" && algorithm.Gathers || slices.Contains(algorithm.Task.Fields, name)
		}) {
			columns = append(columns, result(titleOf(name), "%.0f"))
		}
	}
	return append(columns, tableColumn{title: "outcome", text: true, cell: (*group).outcome})
}

func titleOf(field string) string { return strings.Replace(field, "_per_", "/", 1) }

func fact(title string, width int, text bool, of func(run.Record) string) tableColumn {
	return tableColumn{title, width, text, func(g *group, _ bool) string { return of(g.first) }}
}

func valueOf(r run.Record, name string) string {
	config, err := setting.ParseQuery(r.Settings)
	if err != nil {
		return "?"
	}
	return config.Get(name).String()
}

// result shows one run in the given form, and a mean with two decimals and its interval.
// A mean that leaves out runs without the field says how many it is over.
func result(title, form string) tableColumn {
	meanForm := "%.2f"
	switch title {
	case "error":
		form, meanForm = "%.1e", "%.1e"
	case "detected", "agreed":
		form = "%.1f"
	}
	return tableColumn{title: title, width: len("1000.00"), cell: func(g *group, isMean bool) string {
		switch tally := g.results[title]; {
		case tally.Count == 0:
			return "-"
		case !isMean:
			return fmt.Sprintf(form, tally.Mean)
		case tally.Count == 1 && g.runs > 1:
			return fmt.Sprintf(meanForm+" in 1", tally.Mean)
		case tally.Count == 1:
			return fmt.Sprintf(meanForm, tally.Mean)
		case tally.Count < g.runs:
			return fmt.Sprintf(meanForm+" ± "+meanForm+" in %d", tally.Mean, tally.HalfWidth(), tally.Count)
		default:
			return fmt.Sprintf(meanForm+" ± "+meanForm, tally.Mean, tally.HalfWidth())
		}
	}}
}
