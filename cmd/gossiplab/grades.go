package main

import (
	"cmp"
	"encoding/csv"
	"encoding/json"
	"fmt"
	"io"
	"slices"
	"strconv"
	"strings"
	"text/tabwriter"

	"github.com/gossiplab/gossiplab/internal/study/grade"
)

// gradeRow is the verdict on one file.
type gradeRow struct {
	File string `json:"file"`
	grade.Verdict
}

func writeGrades(w io.Writer, format string, goals []grade.Goal, rows []gradeRow) error {
	if format == "json" {
		encoder := json.NewEncoder(w)
		encoder.SetEscapeHTML(false)
		var err error
		for _, row := range rows {
			err = cmp.Or(err, encoder.Encode(row))
		}
		return err
	}
	header := []string{"file", "passed", "task"}
	for _, goal := range goals {
		header = append(header, goal.String())
	}
	if header = append(header, "reason"); format == "csv" {
		table := [][]string{append(header, "failing_run")}
		for _, row := range rows {
			means := row.means(goals, func(_ grade.Goal, mean float64) string { return strconv.FormatFloat(mean, 'g', 12, 64) })
			table = append(table, slices.Concat([]string{asText(row.File), strconv.FormatBool(row.Passed), row.Task}, means, []string{asText(row.Reason), row.Failing}))
		}
		return csv.NewWriter(w).WriteAll(table)
	}
	table, passed := tabwriter.NewWriter(w, 0, 0, 2, ' ', 0), 0
	fmt.Fprintln(table, strings.Join(header, "\t"))
	for _, row := range rows {
		word := "no"
		if row.Passed {
			word, passed = "yes", passed+1
		}
		fmt.Fprintln(table, strings.Join(slices.Concat([]string{printable(row.File), word, row.Task}, row.means(goals, grade.Goal.Show), []string{printable(row.Reason)}), "\t"))
	}
	fmt.Fprintf(table, "\n%d of %d passed.\n", passed, len(rows))
	return table.Flush()
}

// means has empty cells for a script that could not be measured.
func (row gradeRow) means(goals []grade.Goal, spell func(grade.Goal, float64) string) []string {
	cells := make([]string, len(goals))
	for i, mark := range row.Marks {
		cells[i] = spell(goals[i], mark.Mean)
	}
	return cells
}

// asText keeps a spreadsheet from running what a student wrote as a formula.
func asText(cell string) string {
	if strings.IndexAny(cell, "=+-@\t\r") == 0 {
		return "'" + cell
	}
	return cell
}
