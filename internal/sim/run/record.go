package run

import (
	"slices"

	"github.com/gossiplab/gossiplab/internal/sim/graph"
	"github.com/gossiplab/gossiplab/internal/sim/protocol"
	"github.com/gossiplab/gossiplab/internal/sim/setting"
	"github.com/gossiplab/gossiplab/internal/sim/task"
)

// Record is the exact result of a run. docs/records.md describes its fields, whose
// names are a promise to users.
type Record struct {
	Algorithm      string  `json:"algorithm"`
	Graph          string  `json:"graph"`
	N              int     `json:"n"`
	Degree         float64 `json:"degree"`
	Seed           uint64  `json:"seed"`
	Preset         string  `json:"preset"`
	Leader         string  `json:"leader"`
	Trees          int     `json:"trees"`
	Gather         string  `json:"gather"`
	Failures       int     `json:"failures"`
	Steps          int     `json:"steps"`
	Calls          int64   `json:"calls"`
	Packets        int64   `json:"packets"`
	CallsPerNode   float64 `json:"calls_per_node"`
	PacketsPerNode float64 `json:"packets_per_node"`
	task.Result
	Phases   []Phase `json:"phases"`
	GraphID  string  `json:"graph_id,omitempty"`
	Settings string  `json:"settings"`
}

// Task returns the task of the run. For a script it is inferred from the fields of the result.
func (r Record) Task() *task.Task {
	if r.Algorithm == protocol.Script.Name {
		return r.Result.Task()
	}
	return protocol.Named(r.Algorithm).Task
}

// Phase is the cost of one phase of a run.
type Phase struct {
	Name    string `json:"name"`
	Steps   int    `json:"steps"`
	Calls   int64  `json:"calls"`
	Packets int64  `json:"packets"`
}

// GraphID tells supplied graphs apart, and is empty for generated ones.
func (j *Job) GraphID() string {
	if j.Graph.Model != graph.File {
		return ""
	}
	return j.Graph.UserGraph.Fingerprint()
}

// Costs returns the record of the given number of steps, without the Result, which needs to know who knows
// what.
func (r *Run) Costs(steps int) Record {
	n := r.Params.N
	record := Record{
		Algorithm: r.Algorithm.Name,
		Graph:     r.Graph.Model,
		N:         n,
		Degree:    r.Graph.MeanDegree(r.Nodes),
		Seed:      r.Params.Seed,
		Preset:    r.Config.Get(setting.Preset).Word,
		Leader:    r.Config.Get(protocol.Leader.Name).Word,
		Trees:     r.Config.Int(protocol.Trees.Name),
		Gather:    r.Config.Get(protocol.Gather.Name).Word,
		Failures:  n - len(r.Failures.HealthyNodes()),
		Steps:     steps,
		GraphID:   r.GraphID(),
		Settings:  r.Query(),
	}
	for _, name := range r.Network.Phases {
		record.Phases = append(record.Phases, Phase{Name: name})
	}
	for _, step := range r.Steps[:steps] {
		phase := &record.Phases[slices.Index(r.Network.Phases, step.Stage.Phase)]
		phase.Steps++
		phase.Calls += step.Count()
		phase.Packets += step.Packets()
		record.Calls += step.Count()
		record.Packets += step.Packets()
	}
	record.CallsPerNode, record.PacketsPerNode = float64(record.Calls)/float64(n), float64(record.Packets)/float64(n)
	return record
}
