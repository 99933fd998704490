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

// parseRow makes a record of cells in the order of readColumns. The settings and the
// phases are text, which spreadsheets keep, and they give most numbers exactly. The
// other cells must agree with them, which also tells the decimal mark.
func parseRow(row []string) (run.Record, error) {
	job, err := parseSettings(row[slices.Index(columns, "settings")])
	if err != nil {
		return run.Record{}, err
	}
	// The settings do not tell a script's task, and that of membership has another graph by default.
	if job.Config.IsScripted() && job.Graph.Model == graph.GNP &&
		strings.EqualFold(row[slices.Index(columns, "graph")], graph.Complete) {
		job.Config.SetScript(protocol.Placeholder(job.Config.Get(setting.Script).Word, true))
		if job, err = run.NewJob(job.Config, nil, anySize); err != nil {
			return run.Record{}, fmt.Errorf("graph is complete, but not by settings: %w", err)
		}
	}
	point, comma := reading{row: row, mark: "."}, reading{row: row, mark: ","}
	withPoint, withComma := point.record(job), comma.record(job)
	switch {
	case point.err != nil && comma.err != nil && comma.passed > point.passed:
		return run.Record{}, comma.err
	case comma.err != nil:
		return withPoint, point.err
	case point.err != nil:
		return withComma, nil
	}
	own, others := cells(withPoint, readColumns), cells(withComma, readColumns)
	if slices.Equal(own, row) { // as it was written, where a mean such as 1.125 has no thousands
		return withPoint, nil
	}
	for i, cell := range own {
		if cell != others[i] {
			return run.Record{}, fmt.Errorf("%s is %s, which could mean %s or %s; save it without thousands separators",
				readColumns[i], words.Quote(row[i]), cell, others[i])
		}
	}
	return withPoint, nil
}

// anySize admits the records of a larger machine.
var anySize = run.Limits{Nodes: setting.MaxNodes, Members: setting.MaxNodes, Edges: math.Inf(1), Memory: math.Inf(1)}

func parseSettings(text string) (*run.Job, error) {
	// The seed comes last, so settings that name it have lost no other setting.
	if !strings.Contains(text, "&seed=") {
		return nil, fmt.Errorf(
			"settings is %s, which does not name a whole run; remove the row, or restore the cell",
			words.Quote(text),
		)
	}
	config, err := setting.ParseQuery(text)
	if err != nil {
		return nil, fmt.Errorf("settings: %w", err)
	}
	if config.Get(setting.Graph).Word == graph.File {
		algorithm := protocol.Named(config.Get(setting.Algorithm).Word)
		return &run.Job{Config: config, Algorithm: algorithm, Graph: graph.Spec{Model: graph.File}}, nil
	}
	job, err := run.NewJob(config, nil, anySize)
	if err != nil {
		return nil, fmt.Errorf("settings: %w", err)
	}
	return job, nil
}

func (r *reading) record(job *run.Job) run.Record {
	config := job.Config
	record := run.Record{
		Algorithm: r.word("algorithm", job.Algorithm.Name),
		Graph:     r.word("graph", job.Graph.Model),
		Preset:    r.word("preset", config.Get(setting.Preset).Word),
		Leader:    r.word("leader", config.Get(protocol.Leader.Name).Word),
		Gather:    r.word("gather", config.Get(protocol.Gather.Name).Word),
		Seed:      uint64(r.known("seed", config.Get(setting.Seed).Number, "settings")),
		Trees:     int(r.known("trees", config.Get(protocol.Trees.Name).Number, "settings")),
		Settings:  job.Query(),
	}
	// The wrong decimal mark seldom gets past the degree.
	if r.graph(&record, job.Graph); r.err != nil {
		return run.Record{}
	}
	if config.ChosenFailures() == nil {
		record.Failures = int(r.known("failures", float64(config.FailureCount(record.N)), "settings"))
	} else {
		record.Failures = r.count("failures", 0, record.N)
	}
	r.costs(&record)
	r.outcome(&record, job.Algorithm)
	r.beliefs(&record)
	return record
}

func (r *reading) graph(record *run.Record, spec graph.Spec) {
	if spec.Model == graph.File {
		record.N, record.GraphID = r.count("n", 2, setting.MaxNodes), r.cell("graph_id")
		r.require(isName(record.GraphID), "graph_id", "a graph from a file needs its identifier")
	} else {
		record.N = int(r.known("n", float64(spec.N), "settings"))
		r.require(r.cell("graph_id") == "", "graph_id", "a generated graph has none")
	}
	if slices.ContainsFunc(graph.Models, func(m graph.Model) bool { return m.Name == spec.Model && m.HasDegree }) ||
		spec.Model == graph.Complete {
		record.Degree = r.known("degree", spec.Degree, "settings")
		return
	}
	degree := r.number("degree")
	r.require(degree.value < float64(record.N), "degree", "it must be below n")
	// A measured degree is 2 × edges / n, which a few digits are enough to restore.
	record.Degree = 2 * math.Round(degree.value*float64(record.N)/2) / float64(record.N)
	r.require(degree.shows(record.Degree), "degree", "no graph on n nodes has that mean degree")
}

func (r *reading) costs(record *run.Record) {
	var ok bool
	record.Phases, ok = parsePhases(r.cell("phases"))
	r.require(ok, "phases", "it must list name:steps:calls:packets for each phase")
	for _, phase := range record.Phases {
		record.Steps += phase.Steps
		record.Calls += phase.Calls
		record.Packets += phase.Packets
	}
	r.known("steps", float64(record.Steps), "phases")
	n := float64(record.N)
	record.CallsPerNode = r.known("calls_per_node", r.known("calls", float64(record.Calls), "phases")/n, "calls and n")
	record.PacketsPerNode = r.known(
		"packets_per_node",
		r.known("packets", float64(record.Packets), "phases")/n,
		"packets and n",
	)
}

var endings = []string{task.StoppedComplete, task.StoppedSchedule, task.StoppedStalled, task.StoppedMaxSteps}

func (r *reading) outcome(record *run.Record, algorithm *protocol.Algorithm) {
	var ok bool
	record.Complete, ok = parseTruth(r.cell("complete"))
	r.require(ok, "complete", "it must be true or false")
	record.Stopped = strings.ToLower(r.cell("stopped"))
	r.require(slices.Contains(endings, record.Stopped), "stopped", "it must be "+words.List(endings, "or"))
	r.require(record.Stopped == task.StoppedMaxSteps || record.Complete == (record.Stopped == task.StoppedComplete),
		"complete", "stopped is "+record.Stopped)
	record.Lost = r.count("lost", 0, record.N)
	r.require(
		!algorithm.Task.CountsLost || record.Complete == (record.Lost == 0),
		"lost",
		"complete is "+r.cell("complete"),
	)
	record.Ungathered, record.Leaders = r.optional("ungathered", record.N), r.optional("leaders", record.N)
	r.require(
		record.Ungathered != nil || !algorithm.Gathers,
		"ungathered",
		"every run of "+algorithm.Name+" has that count",
	)
	record.Uninformed = r.optional("uninformed", record.N)
	r.require(
		record.Uninformed == nil || record.Complete == (*record.Uninformed == 0),
		"uninformed",
		"complete is "+r.cell("complete"),
	)
	if !r.isEmpty("error") {
		record.Error = new(r.number("error").value)
		r.require(*record.Error <= 1, "error", "it must be from 0 to 1")
	}
}

// beliefs reads the fields of the task membership.
func (r *reading) beliefs(record *run.Record) {
	record.Mistakes = r.optional("mistakes", math.MaxInt)
	record.Detected, record.Agreed = r.meanSteps("detected", record.Steps), r.meanSteps("agreed", record.Steps)
	if !r.isEmpty("entries_per_node") {
		entries := r.number("entries_per_node")
		r.require(
			entries.value+entries.unit >= record.CallsPerNode,
			"entries_per_node",
			"each call carries an entry or more",
		)
		record.EntriesPerNode = &entries.value
	}
}

func (r *reading) meanSteps(column string, most int) *float64 {
	if r.isEmpty(column) {
		return nil
	}
	steps := r.number(column).value
	r.require(1 <= steps && steps <= float64(most), column, "it must be from 1 to "+whole(most))
	return &steps
}
