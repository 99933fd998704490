package records

import (
	"fmt"
	"math"
	"slices"
	"strings"

	"github.com/gossiplab/gossiplab/internal/sim/graph"
	"github.com/gossiplab/gossiplab/internal/sim/protocol"
	"github.com/gossiplab/gossiplab/internal/sim/run"
	"github.com/gossiplab/gossiplab/internal/sim/setting"
	"github.com/gossiplab/gossiplab/internal/sim/task"
	"github.com/gossiplab/gossiplab/internal/sim/words"
)

// parseRow makes a record from cells in the order of readColumns. A spreadsheet may have rounded the numbers or
// changed their decimal mark, but it leaves the settings and the phases alone, and most numbers follow exactly
// from those two. The other cells must agree with them. The row is parsed once with a decimal point and once with
// a decimal comma, to see which one agrees.
func parseRow(row []string) (run.Record, error) {
	job, err := parseSettings(row[slices.Index(columns, "settings")])
	if err != nil {
		return run.Record{}, err
	}
	// The settings do not say what a script's task is. A complete graph where they imply G(n, p) means that the
	// task is membership, whose default graph is complete.
	if job.Config.IsScripted() && job.Graph.Model == graph.GNP &&
		strings.EqualFold(row[slices.Index(columns, "graph")], graph.Complete) {
		job.Config.SetScript(protocol.Placeholder(job.Config.Get(setting.Script).Word, true))
		if job, err = run.NewJob(job.Config, nil, noLimits); err != nil {
			return run.Record{}, fmt.Errorf("graph is complete, but not by settings: %w", err)
		}
	}
	point, comma := rowParser{row: row, decimalMark: "."}, rowParser{row: row, decimalMark: ","}
	withPoint, withComma := point.parseRecord(job), comma.parseRecord(job)
	switch {
	case point.err != nil && comma.err != nil && comma.passed > point.passed:
		return run.Record{}, comma.err
	case comma.err != nil:
		return withPoint, point.err
	case point.err != nil:
		return withComma, nil
	}
	pointCells, commaCells := cells(withPoint, readColumns), cells(withComma, readColumns)
	if slices.Equal(pointCells, row) { // The row is just as it was written, so 1.125 has a decimal point.
		return withPoint, nil
	}
	for i, cell := range pointCells {
		if cell != commaCells[i] {
			return run.Record{}, fmt.Errorf("%s is %s, which could mean %s or %s; save it without thousands separators",
				readColumns[i], words.Quote(row[i]), cell, commaCells[i])
		}
	}
	return withPoint, nil
}

// noLimits accepts runs of any size, since the records may come from a larger machine.
var noLimits = run.Limits{Nodes: setting.MaxNodes, Members: setting.MaxNodes, Edges: math.Inf(1), Memory: math.Inf(1)}

// parseSettings returns the job that a settings cell describes.
func parseSettings(text string) (*run.Job, error) {
	// The seed comes last, so settings that name it have lost no other setting.
	if !strings.Contains(text, "&seed=") {
		return nil, fmt.Errorf("settings is %s, which does not name a whole run; remove the row, or restore the cell",
			words.Quote(text))
	}
	config, err := setting.ParseQuery(text)
	if err != nil {
		return nil, fmt.Errorf("settings: %w", err)
	}
	if config.Get(setting.Graph).Word == graph.File {
		algorithm := protocol.Named(config.Get(setting.Algorithm).Word)
		return &run.Job{Config: config, Algorithm: algorithm, Graph: graph.Spec{Model: graph.File}}, nil
	}
	job, err := run.NewJob(config, nil, noLimits)
	if err != nil {
		return nil, fmt.Errorf("settings: %w", err)
	}
	return job, nil
}

func (r *rowParser) parseRecord(job *run.Job) run.Record {
	config := job.Config
	record := run.Record{
		Algorithm: r.expectWord("algorithm", job.Algorithm.Name),
		Graph:     r.expectWord("graph", job.Graph.Model),
		Preset:    r.expectWord("preset", config.Get(setting.Preset).Word),
		Leader:    r.expectWord("leader", config.Get(protocol.Leader.Name).Word),
		Gather:    r.expectWord("gather", config.Get(protocol.Gather.Name).Word),
		Seed:      uint64(r.expectNumber("seed", config.Get(setting.Seed).Number, "settings")),
		Trees:     int(r.expectNumber("trees", config.Get(protocol.Trees.Name).Number, "settings")),
		Settings:  job.Query(),
	}
	r.parseGraph(&record, job.Graph)
	if r.err != nil { // The wrong decimal mark usually fails at the degree, so this saves the other checks.
		return run.Record{}
	}
	if config.ChosenFailures() == nil {
		record.Failures = int(r.expectNumber("failures", float64(config.FailureCount(record.N)), "settings"))
	} else {
		record.Failures = r.count("failures", 0, record.N)
	}
	r.parseCosts(&record)
	r.parseOutcome(&record, job.Algorithm)
	r.parseMembership(&record)
	return record
}

func (r *rowParser) parseGraph(record *run.Record, spec graph.Spec) {
	if spec.Model == graph.File {
		record.N, record.GraphID = r.count("n", 2, setting.MaxNodes), r.cell("graph_id")
		r.require(isName(record.GraphID), "graph_id", "a graph from a file needs its identifier")
	} else {
		record.N = int(r.expectNumber("n", float64(spec.N), "settings"))
		r.require(r.cell("graph_id") == "", "graph_id", "a generated graph has none")
	}
	if slices.ContainsFunc(graph.Models, func(m graph.Model) bool { return m.Name == spec.Model && m.HasDegree }) ||
		spec.Model == graph.Complete {
		record.Degree = r.expectNumber("degree", spec.Degree, "settings")
		return
	}
	degree := r.number("degree")
	r.require(degree.value < float64(record.N), "degree", "it must be below n")
	// A measured degree is 2 × edges / n, which a few digits are enough to restore.
	record.Degree = 2 * math.Round(degree.value*float64(record.N)/2) / float64(record.N)
	r.require(degree.roundsFrom(record.Degree), "degree", "no graph on n nodes has that mean degree")
}

func (r *rowParser) parseCosts(record *run.Record) {
	var ok bool
	record.Phases, ok = parsePhases(r.cell("phases"))
	r.require(ok, "phases", "it must list name:steps:calls:packets for each phase")
	for _, phase := range record.Phases {
		record.Steps += phase.Steps
		record.Calls += phase.Calls
		record.Packets += phase.Packets
	}
	r.expectNumber("steps", float64(record.Steps), "phases")
	n := float64(record.N)
	calls := r.expectNumber("calls", float64(record.Calls), "phases")
	record.CallsPerNode = r.expectNumber("calls_per_node", calls/n, "calls and n")
	packets := r.expectNumber("packets", float64(record.Packets), "phases")
	record.PacketsPerNode = r.expectNumber("packets_per_node", packets/n, "packets and n")
}

var stopReasons = []string{task.StoppedComplete, task.StoppedSchedule, task.StoppedStalled, task.StoppedMaxSteps}

func (r *rowParser) parseOutcome(record *run.Record, algorithm *protocol.Algorithm) {
	var ok bool
	record.Complete, ok = parseBool(r.cell("complete"))
	r.require(ok, "complete", "it must be true or false")
	record.Stopped = strings.ToLower(r.cell("stopped"))
	r.require(slices.Contains(stopReasons, record.Stopped), "stopped", "it must be "+words.List(stopReasons, "or"))
	r.require(record.Stopped == task.StoppedMaxSteps || record.Complete == (record.Stopped == task.StoppedComplete),
		"complete", "stopped is "+record.Stopped)
	record.Lost = r.count("lost", 0, record.N)
	r.require(!algorithm.Task.CountsLost || record.Complete == (record.Lost == 0), "lost",
		"complete is "+r.cell("complete"))
	record.Ungathered, record.Leaders = r.optionalCount("ungathered", record.N), r.optionalCount("leaders", record.N)
	r.require(record.Ungathered != nil || !algorithm.Gathers, "ungathered",
		"every run of "+algorithm.Name+" has that count")
	record.Uninformed = r.optionalCount("uninformed", record.N)
	r.require(record.Uninformed == nil || record.Complete == (*record.Uninformed == 0), "uninformed",
		"complete is "+r.cell("complete"))
	if !r.isEmpty("error") {
		record.Error = new(r.number("error").value)
		r.require(*record.Error <= 1, "error", "it must be from 0 to 1")
	}
}

// parseMembership reads the fields of the task membership.
func (r *rowParser) parseMembership(record *run.Record) {
	record.Mistakes = r.optionalCount("mistakes", math.MaxInt)
	record.Detected, record.Agreed = r.meanSteps("detected", record.Steps), r.meanSteps("agreed", record.Steps)
	if !r.isEmpty("entries_per_node") {
		entries := r.number("entries_per_node")
		r.require(entries.value+entries.unit >= record.CallsPerNode, "entries_per_node",
			"each call carries an entry or more")
		record.EntriesPerNode = &entries.value
	}
}

func (r *rowParser) meanSteps(column string, highest int) *float64 {
	if r.isEmpty(column) {
		return nil
	}
	steps := r.number(column).value
	r.require(1 <= steps && steps <= float64(highest), column, "it must be from 1 to "+formatInt(highest))
	return &steps
}
