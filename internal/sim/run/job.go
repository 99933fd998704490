// Package run takes one run from its settings to its record.
package run

import (
	"cmp"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/gossiplab/gossiplab/internal/sim/failure"
	"github.com/gossiplab/gossiplab/internal/sim/graph"
	"github.com/gossiplab/gossiplab/internal/sim/node"
	"github.com/gossiplab/gossiplab/internal/sim/protocol"
	"github.com/gossiplab/gossiplab/internal/sim/setting"
	"github.com/gossiplab/gossiplab/internal/sim/words"
)

// Job is a run whose settings fit together and are within limits. Making one
// allocates nothing large.
type Job struct {
	Config    setting.Config
	Algorithm *protocol.Algorithm
	Params    protocol.Params
	Graph     graph.Spec

	limits Limits
	// memoryShare is the number of bytes of the memory limit that the run may use.
	memoryShare float64
	plan        protocol.Plan
	failures    failure.Spec
	maxSteps    int
}

// NewJob checks the settings of a run. userGraph is the graph for graph=file, or nil.
func NewJob(config setting.Config, userGraph *graph.UserGraph, limits Limits) (*Job, error) {
	job, err := resolve(config, userGraph, config.Int(setting.N))
	if err != nil {
		return nil, err
	}
	job.limits, job.memoryShare = limits, limits.Memory
	if err := job.checkLimits(); err != nil {
		return nil, err
	}
	if err := cmp.Or(job.checkFailures(), job.checkPlaced(), job.checkSource()); err != nil {
		return nil, err
	}
	return job, nil
}

// resolve makes a job of the settings for n nodes, without checking any limits.
func resolve(config setting.Config, userGraph *graph.UserGraph, n int) (*Job, error) {
	word := func(name string) string { return config.Get(name).Word }
	spec := graph.Spec{
		Model: word(setting.Graph), N: n, Seed: uint64(config.Get(setting.Seed).Number), UserGraph: userGraph,
	}
	if spec.Model == graph.File && userGraph == nil {
		return nil, setting.Refuse(setting.Graph, "file needs a graph file, and none was given")
	}
	if config.IsScripted() && word(setting.Script) == "none" {
		return nil, setting.Refuse(setting.Algorithm, "script needs a script, and none was given")
	}
	switch word(setting.Degree) {
	case setting.Auto:
		spec.Degree = graph.AutoDegree
	case graph.Complete:
		spec.Degree = graph.CompleteDegree
	default:
		spec.Degree = config.Get(setting.Degree).Number
	}
	if config.Algorithm().Task.CallsByID {
		if err := checkCallsByID(config); err != nil {
			return nil, err
		}
		spec.Model = graph.Complete
	}
	spec, err := spec.Resolve()
	if err != nil {
		return nil, setting.Refuse(setting.Degree, "%v", err)
	}

	job := &Job{Config: config, Algorithm: config.Algorithm(), Graph: spec}
	job.Params = config.Params(spec.N)
	if spec.Model == graph.File {
		job.Params.Names = userGraph.Names
	}
	job.plan = job.Algorithm.Plan(job.Params)
	job.failures = job.failureSpec()
	job.maxSteps = config.Int(setting.MaxSteps)
	if word(setting.MaxSteps) == setting.Auto {
		wanted := max(job.plan.Steps, failure.LastHealing(job.failures.Cuts)) + min(10_000, 100_000_000/spec.N)
		// A plan that is longer than the limit is refused, and not cut short.
		job.maxSteps = max(job.plan.Steps, min(wanted, setting.StepLimit))
	}
	return job, nil
}

// checkCallsByID refuses settings under which a node could not call every other by its id.
// The default graph is allowed, and stands for the complete one.
func checkCallsByID(config setting.Config) error {
	reason := fmt.Sprintf("in the task %s any node may call any other by its id", config.Algorithm().Task.Name)
	switch model := config.Get(setting.Graph).Word; {
	case model == graph.File:
		return setting.Refuse(setting.Graph, "%s; leave out your own graph", reason)
	case model != graph.GNP && model != graph.Complete:
		return setting.Refuse(setting.Graph, "%s; use graph=complete", reason)
	case model == graph.GNP && config.Get(setting.Degree).Word == "":
		return setting.Refuse(setting.Degree, "%s; use degree=complete", reason)
	case config.IsScripted() && config.Get(protocol.Neighbours.Name).Word == node.Private:
		return setting.Refuse(protocol.Neighbours.Name, "%s; use sorted or shuffled", reason)
	}
	return nil
}

func (j *Job) failureSpec() failure.Spec {
	spec := failure.Spec{
		Count: j.Config.FailureCount(j.Params.N), First: 1, Last: 1, Chosen: j.Config.ChosenFailures(),
		Loss: j.Config.Get(setting.Loss).Number, Cuts: j.Config.Cuts(),
	}
	switch at := j.Config.Get(setting.FailAt); {
	case at.Word == "":
		spec.First, spec.Last = int(at.Number), int(at.Number)
	case at.Word == "random":
		spec.Last = j.plan.FailureSpan(j.Params)
	case at.Word == "gather" || j.plan.FailsAtGather:
		spec.First, spec.Last = j.plan.BeforeGather+1, j.plan.BeforeGather+1
	}
	return spec
}

func (j *Job) checkFailures() error {
	n := j.Params.N
	if j.failures.Count > n {
		return setting.Refuse(
			setting.Failures,
			"%s is more than there are nodes; use 0 to %s",
			words.Count(j.failures.Count),
			words.Count(n),
		)
	}
	for _, at := range j.failures.Chosen {
		if err := j.checkNode(setting.FailNodes, at.Node); err != nil {
			return err
		}
	}
	for _, cut := range j.failures.Cuts {
		if err := j.checkNode(setting.Cut, int(cut.Nodes.Highest())); err != nil {
			return err
		}
		if cut.Nodes.Count() == n {
			side := cut.Nodes.String()
			if j.Params.Names != nil {
				side = "that"
			}
			return setting.Refuse(setting.Cut, "%s is all nodes, and parts none; name only one side", side)
		}
	}
	return nil
}

func (j *Job) checkPlaced() error {
	if j.Algorithm != protocol.ByHand {
		return nil
	}
	for _, pair := range protocol.PlacedCalls(j.Params) {
		if j.Graph.Model != graph.Complete {
			return setting.Refuse(
				protocol.Placed.Name,
				"calls can be placed only where all nodes are neighbours; use graph=complete",
			)
		}
		if err := j.checkNode(protocol.Placed.Name, int(max(pair[0], pair[1]))); err != nil {
			return err
		}
	}
	return nil
}

func (j *Job) checkSource() error {
	if !j.Algorithm.Task.HasSource || j.Params.Source == nil {
		return nil
	}
	return j.checkNode(setting.Source, int(*j.Params.Source))
}

// checkNode refuses a setting that names a node which the graph lacks.
func (j *Job) checkNode(name string, node int) error {
	switch {
	case node < j.Params.N:
		return nil
	case slices.Contains(j.Params.Names, strconv.Itoa(node)):
		return setting.Refuse(name, `a bare number counts the nodes from 0 to %d; for the node named %d, `+
			`write "%[2]d" with the quotes, which a shell needs as '"%[2]d"'`, j.Params.N-1, node)
	}
	return setting.Refuse(name, "there is no node %d; nodes go from 0 to %d", node, j.Params.N-1)
}

// Query names the run. A supplied graph decides n, so n is left out for one.
func (j *Job) Query() string {
	query := j.Config.Query()
	if j.Graph.Model == graph.File {
		return strings.Replace(query, "&n="+j.Config.Get(setting.N).String(), "", 1)
	}
	return query
}
