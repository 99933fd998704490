package autograder

import (
	"cmp"
	"encoding/json"
	"fmt"
	"io"
	"slices"
	"strconv"
	"strings"
	"text/tabwriter"

	"github.com/gossiplab/gossiplab/internal/files/textfile"
	"github.com/gossiplab/gossiplab/internal/sim/words"
	"github.com/gossiplab/gossiplab/internal/study/grade"
)

// This file prints verdicts as a table, as CSV or as JSON.

// FileRow is the verdict on one file.
type FileRow struct {
	File string `json:"file"`
	grade.Verdict
}

// reportRow is a row of the report: a FileRow or a StudentRow.
type reportRow interface {
	// cells returns the text under each heading, apart from the columns of the goals.
	cells() map[string]string
	verdict() grade.Verdict
}

func (r FileRow) verdict() grade.Verdict { return r.Verdict }

func (r FileRow) cells() map[string]string {
	return map[string]string{
		"file": r.File, "passed": strconv.FormatBool(r.Passed), "task": r.Task, "reason": r.Reason,
		"failing_run": r.Failing,
	}
}

// columns lists the headings before and after the goals' columns. To stay narrow, the table format prints only
// the first heading of after.
type columns struct{ before, after []string }

var fileColumns = columns{[]string{"file", "passed", "task"}, []string{"reason", "failing_run"}}

// writeReport prints the rows as a table, json or csv.
func writeReport[Row reportRow](w io.Writer, format string, c columns, goals []grade.Goal, rows []Row) error {
	if format == "json" {
		return writeJSON(w, rows...)
	}
	formatMean := func(_ grade.Goal, mean float64) string { return strconv.FormatFloat(mean, 'g', 12, 64) }
	if format == "table" {
		formatMean, c.after = grade.Goal.FormatMean, c.after[:1]
	}
	header := slices.Clone(c.before)
	for _, goal := range goals {
		header = append(header, goal.String())
	}
	header = append(header, c.after...)
	lines, passed := [][]string{header}, 0
	for _, row := range rows {
		byHeading, verdict := row.cells(), row.verdict()
		if format == "table" {
			byHeading["passed"] = map[bool]string{true: "yes", false: "no"}[verdict.Passed]
		}
		if verdict.Passed {
			passed++
		}
		// The means stay empty for a script that could not be measured.
		for i, mark := range verdict.Marks {
			if !mark.IsEmpty {
				byHeading[goals[i].String()] = formatMean(goals[i], mark.Mean)
			}
		}
		var cells []string
		for _, heading := range header {
			cells = append(cells, words.Printable(byHeading[heading]))
		}
		lines = append(lines, cells)
	}
	if format == "csv" {
		var text strings.Builder
		for _, cells := range lines {
			text.WriteString(textfile.CSVRow(cells))
		}
		_, err := io.WriteString(w, text.String())
		return err
	}
	table := tabwriter.NewWriter(w, 0, 0, 2, ' ', 0)
	for _, cells := range lines {
		fmt.Fprintln(table, strings.Join(cells, "\t"))
	}
	fmt.Fprintf(table, "\n%d of %d passed.\n", passed, len(rows))
	return table.Flush()
}

func writeJSON[Value any](w io.Writer, values ...Value) (err error) {
	encoder := json.NewEncoder(w)
	encoder.SetEscapeHTML(false)
	for _, value := range values {
		err = cmp.Or(err, encoder.Encode(value))
	}
	return err
}
