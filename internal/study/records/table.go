package records

import (
	"fmt"
	"io"
	"slices"
	"strings"
	"unicode/utf8"

	"github.com/gossiplab/gossiplab/internal/sim/run"
	"github.com/gossiplab/gossiplab/internal/sim/setting"
	"github.com/gossiplab/gossiplab/internal/sim/words"
	"github.com/gossiplab/gossiplab/internal/study/interval"
)

// TableWriter prints a sweep's records for people. It takes the columns and their
// widths from the sweep, so that each row can be printed as it comes.
type TableWriter struct {
	w       io.Writer
	columns []tableColumn
	// groups has the runs of each setting, in order of appearance, if there are several seeds.
	groups      []*group
	bySetting   map[string]*group
	wroteHeader bool
}

// group summarises runs that differ only in their seed. A single run is a group of one.
type group struct {
	first          run.Record
	runs, complete int
	// results has a tally for each result, by the title of its column. A run may lack some results.
	results map[string]interval.Tally
}

func newGroup(first run.Record) *group {
	return &group{first: first, results: map[string]interval.Tally{}}
}

func (g *group) add(r run.Record) {
	g.runs++
	if r.Complete {
		g.complete++
	}
	values := r.Optional()
	values["steps"], values["lost"] = float64(r.Steps), float64(r.Lost)
	values["calls/node"], values["packets/node"] = r.CallsPerNode, r.PacketsPerNode
	for name, value := range values {
		tally := g.results[columnTitle(name)]
		tally.Add(value)
		g.results[columnTitle(name)] = tally
	}
}

// NewTableWriter returns a table for the records of that sweep.
func NewTableWriter(w io.Writer, sweep setting.Sweep) *TableWriter {
	t := &TableWriter{w: w, columns: tableColumns(sweep)}
	if sweep.Seeds() > 1 {
		t.bySetting = map[string]*group{}
	}
	return t
}

// Write prints a record's row, after the header if it is the first.
func (t *TableWriter) Write(record run.Record) error {
	single := newGroup(record)
	single.add(record)
	text := t.line(func(c tableColumn) string { return c.cell(single, false) })
	if !t.wroteHeader {
		t.wroteHeader = true
		text = t.line(func(c tableColumn) string { return c.title }) + text
	}
	if t.bySetting != nil {
		key, _, _ := strings.Cut(record.Settings, "&seed=")
		if t.bySetting[key] == nil {
			t.bySetting[key] = newGroup(record)
			t.groups = append(t.groups, t.bySetting[key])
		}
		t.bySetting[key].add(record)
	}
	_, err := io.WriteString(t.w, text)
	return err
}

// WriteMeans ends the table with a row for each setting, if any had several runs.
func (t *TableWriter) WriteMeans() error {
	if !slices.ContainsFunc(t.groups, func(g *group) bool { return g.runs > 1 }) {
		return nil
	}
	for i, c := range t.columns {
		for _, g := range t.groups {
			t.columns[i].width = max(t.columns[i].width, utf8.RuneCountInString(c.cell(g, true)))
		}
	}
	lines := []string{
		"\nMeans\n",
		t.line(func(c tableColumn) string { return strings.Replace(c.title, "seed", "runs", 1) }),
	}
	for _, g := range t.groups {
		lines = append(lines, t.line(func(c tableColumn) string { return c.cell(g, true) }))
	}
	_, err := io.WriteString(t.w, strings.Join(lines, "")+"Each ± gives the 95% interval of its mean.\n")
	return err
}

// line formats one line of the table, with the text that cell gives for each column.
func (t *TableWriter) line(cell func(tableColumn) string) string {
	padded := make([]string, len(t.columns))
	for i, c := range t.columns {
		width := max(c.width, len(c.title))
		if c.alignLeft {
			width = -width
		}
		padded[i] = fmt.Sprintf("%*s", width, cell(c))
	}
	return strings.TrimRight(strings.Join(padded, "  "), " ") + "\n"
}

func (g *group) outcome(isMean bool) string {
	switch {
	case isMean:
		return words.Count(g.complete) + " complete"
	case g.first.Failures == g.first.N:
		return "all nodes failed"
	case g.first.Complete:
		return "complete"
	}
	return "incomplete (" + g.first.Stopped + ")"
}
