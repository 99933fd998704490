package service

import (
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/gossiplab/gossiplab/internal/sim/failure"
	"github.com/gossiplab/gossiplab/internal/sim/graph"
	"github.com/gossiplab/gossiplab/internal/sim/protocol"
	"github.com/gossiplab/gossiplab/internal/sim/run"
	"github.com/gossiplab/gossiplab/internal/sim/setting"
	"github.com/gossiplab/gossiplab/internal/sim/words"
)

// This file puts settings into words, for captions and for the titles of panes.

// phrases has the wording of the settings for which "name value" would read badly.
var phrases = map[string]string{
	"graph=gnp":          "random graph",
	"graph=regular":      "random regular graph",
	"graph=preferential": "preferential attachment",
	"graph=file":         "your graph",
	"preset=tuned":       "tuned constants",
	"preset=proof":       "the proof's constants",
	"fail-at=auto":       "failing at the usual time",
	"fail-at=gather":     "failing before Phase II",
	"fail-at=random":     "failing at random times",
	"fail-nodes=none":    "no chosen node fails",
	"cut=none":           "no cut",
	"source=auto":        "from a random node",
	"max-steps=auto":     "no early cut-off",
	"loss=0":             "no loss",
	"avoid=0":            "no memory",
}

// describe puts one setting of a job into a few words.
func describe(job *run.Job, name string) string {
	value := job.Config.Get(name)
	if (name == setting.Degree || name == setting.Graph) && job.Graph.Model == graph.Complete {
		return "complete graph"
	}
	if phrase, found := phrases[name+"="+value.String()]; found {
		return phrase
	}
	if option := setting.Named(name).Option; option != nil {
		return option.Phrase(value.String())
	}
	switch name {
	case setting.Graph:
		return value.Word
	case setting.N:
		return "n = " + words.Count(value.Number)
	case setting.Degree:
		if value.Word == "" && value.Number >= float64(job.Params.N) { // A regular graph may repeat its edges.
			return fmt.Sprintf("%s edges to %s", value, words.Counted(job.Params.N-1, "other node"))
		}
	case setting.Failures:
		if value.Word != "" {
			return value.Word + " fail"
		}
		return words.Counted(int(value.Number), "failure")
	case setting.Loss:
		return strconv.FormatFloat(100*value.Number, 'g', 12, 64) + "% of calls lost"
	case setting.FailAt:
		return "failing before step " + value.String()
	case setting.MaxSteps:
		return "cut off after " + words.Counted(int(value.Number), "step")
	case setting.Source:
		return "from " + job.NodeName(int32(value.Number))
	case setting.Cut:
		return describeCuts(job)
	case setting.FailNodes:
		var failures []string
		for _, at := range job.Config.ChosenFailures() {
			failures = append(failures, fmt.Sprintf("%s fails before step %d", job.NodeName(int32(at.Node)), at.Step))
		}
		return strings.Join(failures, ", ")
	}
	if number, known := autoValues(job)[name]; known && value.Word == setting.Auto {
		return strings.ReplaceAll(name, "-", " ") + " " + number
	}
	return strings.ReplaceAll(name, "-", " ") + " " + value.String()
}

func describeCuts(job *run.Job) string {
	var parts []string
	for _, cut := range job.Config.Cuts() {
		count := cut.Nodes.Count()
		who, when := words.Counted(count, "node"), fmt.Sprintf("in steps %d–%d", cut.First, cut.Last)
		if count == 1 {
			who = job.NodeName(cut.Nodes.Highest())
		}
		switch cut.Last {
		case failure.Never:
			when = fmt.Sprint("from step ", cut.First)
		case cut.First:
			when = fmt.Sprint("in step ", cut.First)
		}
		parts = append(parts, who+" cut "+when)
	}
	return strings.Join(parts, ", ")
}

// detail says how a pane differs from the others, apart from its algorithm.
func detail(job *run.Job, sweep setting.Sweep) string {
	var parts []string
	for _, name := range sweep.Varied() {
		if name != setting.Algorithm {
			parts = append(parts, describe(job, name))
		}
	}
	return strings.Join(slices.Compact(parts), ", ")
}

// describeAll puts a setting's values in all panes into words.
func describeAll(jobs []*run.Job, name string) string {
	var parts []string
	for _, job := range jobs {
		if part := describe(job, name); !slices.Contains(parts, part) {
			parts = append(parts, part)
		}
	}
	return strings.Join(parts, " / ")
}

// autoValues returns the numbers that auto stands for in a job.
func autoValues(job *run.Job) map[string]string {
	numbers := map[string]string{}
	if job.Graph.Model == graph.Complete { // also where log² n is more than there are other nodes
		numbers[setting.Degree] = graph.Complete
	} else if job.Graph.HasDegree() {
		numbers[setting.Degree] = words.Count(job.Graph.Degree)
	}
	for _, constant := range job.Algorithm.Constants {
		if value := constant.Value(job.Params); value >= 0 && value != protocol.Unlimited {
			numbers[constant.Name] = strconv.FormatFloat(value, 'g', 4, 64)
		}
	}
	return numbers
}

// caption names the graph, the seed and every other setting that was given.
func caption(jobs []*run.Job, given map[string]string) string {
	var parts []string
	for _, s := range setting.Table {
		_, isShown := given[s.Name]
		switch s.Name {
		case setting.Algorithm:
			isShown = false
		case setting.Graph, setting.Seed:
			isShown = true
		case setting.N:
			isShown = jobs[0].Graph.Model != graph.File
		case setting.Degree:
			isShown = slices.ContainsFunc(jobs, func(job *run.Job) bool { return job.Graph.HasDegree() })
		}
		if isShown {
			parts = append(parts, describeAll(jobs, s.Name))
		}
	}
	return strings.Join(parts, ", ")
}
