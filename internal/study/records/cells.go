// Package records writes the records of runs as CSV, JSON lines or a table, and
// reads the first two back. docs/records.md describes the forms.
package records

import (
	"fmt"
	"strconv"
	"strings"

	"github.com/gossiplab/gossiplab/internal/sim/run"
)

// cells formats the named fields of a record as CSV cells. A field that the run does not have is empty.
func cells(r run.Record, names []string) []string {
	byName := map[string]string{
		"algorithm": r.Algorithm,
		"graph":     r.Graph,
		"n":         formatInt(r.N),
		"degree":    formatFloat(r.Degree),
		"seed":      formatInt(r.Seed),
		"preset":    r.Preset,
		"leader":    r.Leader,
		"trees":     formatInt(r.Trees),
		"gather":    r.Gather,
		"failures": formatInt(
			r.Failures,
		),
		"steps":            formatInt(r.Steps),
		"calls":            formatInt(r.Calls),
		"packets":          formatInt(r.Packets),
		"calls_per_node":   formatFloat(r.CallsPerNode),
		"packets_per_node": formatFloat(r.PacketsPerNode),
		"complete":         strconv.FormatBool(r.Complete),
		"stopped":          r.Stopped,
		"lost":             formatInt(r.Lost),
		"phases":           formatPhases(r.Phases),
		"graph_id":         r.GraphID,
		"settings":         r.Settings,
	}
	for name, value := range r.Optional() {
		byName[name] = formatFloat(value)
	}
	if r.Error != nil { // The error can be tiny, so it may have an exponent.
		byName["error"] = strconv.FormatFloat(*r.Error, 'g', -1, 64)
	}
	for i, value := range r.ExtraValues() {
		byName[run.FieldName(run.ExtraSettings[i].Name)] = value
	}
	row := make([]string, len(names))
	for i, name := range names {
		row[i] = byName[name]
	}
	return row
}

func formatInt[Number int | int64 | uint64](number Number) string { return fmt.Sprint(number) }

func formatFloat(number float64) string { return strconv.FormatFloat(number, 'f', -1, 64) }

// formatPhases writes any number of phases in one cell, in a form that a spreadsheet does not reformat.
func formatPhases(phases []run.Phase) string {
	parts := make([]string, len(phases))
	for i, p := range phases {
		parts[i] = fmt.Sprintf("%s:%d:%d:%d", p.Name, p.Steps, p.Calls, p.Packets)
	}
	return strings.Join(parts, " ")
}

// parsePhases is the inverse of formatPhases.
func parsePhases(text string) (phases []run.Phase, ok bool) {
	for part := range strings.FieldsSeq(text) {
		fields := strings.Split(part, ":")
		if len(fields) != 4 || !isName(fields[0]) {
			return nil, false
		}
		steps, stepsErr := strconv.ParseUint(fields[1], 10, 31)
		calls, callsErr := strconv.ParseUint(fields[2], 10, 53)
		packets, packetsErr := strconv.ParseUint(fields[3], 10, 53)
		if stepsErr != nil || callsErr != nil || packetsErr != nil {
			return nil, false
		}
		phases = append(phases,
			run.Phase{Name: fields[0], Steps: int(steps), Calls: int64(calls), Packets: int64(packets)})
	}
	return phases, phases != nil
}

// isName reports whether text is a letter followed by letters, digits and hyphens.
func isName(text string) bool {
	const letters = "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ"
	return strings.IndexAny(text, letters) == 0 && strings.Trim(text, letters+"0123456789-") == ""
}

// Key identifies a run: records with the same key are equal.
func Key(settings, graphID string) string { return settings + " " + graphID }
