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

// tableColumn is a column that a TableWriter prints.
type tableColumn struct {
	title     string
	width     int
	alignLeft bool
	// cell returns the column's text for a single run, or for a group's row in the table of means.
	cell func(g *group, isMean bool) string
}

// tableColumns returns the columns for a sweep: the algorithm, the graph, every setting that varies, and the
// results.
func tableColumns(sweep setting.Sweep) []tableColumn {
	widest := func(name string) (width int) {
		for _, value := range sweep.List(name) {
			width = max(width, len(value.String()))
		}
		return width
	}
	// This leaves room for thousands separators, and for the size of a graph from a file.
	nodesWidth := max(widest(setting.N)*4/3, len("100,000"))
	columns := []tableColumn{
		settingColumn(
			setting.Algorithm,
			widest(setting.Algorithm),
			true,
			func(r run.Record) string { return r.Algorithm },
		),
		settingColumn(setting.Graph, max(widest(setting.Graph), len(graph.Complete)), true, func(r run.Record) string {
			return r.Graph
		}),
		settingColumn(setting.N, nodesWidth, false, func(r run.Record) string { return words.Count(r.N) }),
		settingColumn(
			setting.Degree,
			nodesWidth,
			false,
			func(r run.Record) string { return fmt.Sprintf("%.1f", r.Degree) },
		),
	}
	for _, name := range sweep.Varied() {
		if name != setting.Seed && !slices.ContainsFunc(columns, func(c tableColumn) bool { return c.title == name }) {
			columns = append(columns,
				settingColumn(name, widest(name), false, func(r run.Record) string { return settingValue(r, name) }))
		}
	}
	seedWidth := max(widest(setting.Seed)+1, len(formatInt(sweep.Seeds())))
	columns = append(
		columns,
		tableColumn{title: setting.Seed, width: seedWidth, cell: func(g *group, isMean bool) string {
			if isMean {
				return formatInt(g.runs)
			}
			return formatInt(g.first.Seed)
		}},
		resultColumn(
			"steps",
			"%.0f",
		),
		resultColumn("calls/node", "%.2f"),
		resultColumn("packets/node", "%.2f"),
		resultColumn("lost", "%.0f"),
	)
	for _, name := range slices.Concat([]string{"ungathered"}, laterResults) {
		if slices.ContainsFunc(sweep.Algorithms(), func(algorithm *protocol.Algorithm) bool {
			return name == "ungathered" && algorithm.Gathers || slices.Contains(algorithm.Task.Fields, name)
		}) {
			columns = append(columns, resultColumn(columnTitle(name), "%.0f"))
		}
	}
	return append(columns, tableColumn{title: "outcome", alignLeft: true, cell: (*group).outcome})
}

func columnTitle(field string) string { return strings.Replace(field, "_per_", "/", 1) }

// settingColumn returns a column whose value is the same for all runs of a group.
func settingColumn(title string, width int, alignLeft bool, value func(run.Record) string) tableColumn {
	return tableColumn{title, width, alignLeft, func(g *group, _ bool) string { return value(g.first) }}
}

func settingValue(r run.Record, name string) string {
	config, err := setting.ParseQuery(r.Settings)
	if err != nil {
		return "?"
	}
	return config.Get(name).String()
}

// resultColumn returns a column that shows one run in the given format, and a mean with two decimals and its
// interval. If some runs lack the result, the cell also says how many runs the mean covers.
func resultColumn(title, format string) tableColumn {
	meanFormat := "%.2f"
	switch title {
	case "error":
		format, meanFormat = "%.1e", "%.1e"
	case "detected", "agreed":
		format = "%.1f"
	}
	return tableColumn{title: title, width: len("1000.00"), cell: func(g *group, isMean bool) string {
		switch tally := g.results[title]; {
		case tally.Count == 0:
			return "-"
		case !isMean:
			return fmt.Sprintf(format, tally.Mean)
		case tally.Count == 1 && g.runs > 1:
			return fmt.Sprintf(meanFormat+" in 1", tally.Mean)
		case tally.Count == 1:
			return fmt.Sprintf(meanFormat, tally.Mean)
		case tally.Count < g.runs:
			return fmt.Sprintf(meanFormat+" ± "+meanFormat+" in %d", tally.Mean, tally.HalfWidth(), tally.Count)
		default:
			return fmt.Sprintf(meanFormat+" ± "+meanFormat, tally.Mean, tally.HalfWidth())
		}
	}}
}
