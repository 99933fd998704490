package service

import (
	"errors"
	"fmt"
	"maps"
	"slices"

	"github.com/gossiplab/gossiplab/internal/sim/graph"
	"github.com/gossiplab/gossiplab/internal/sim/protocol"
	"github.com/gossiplab/gossiplab/internal/sim/run"
	"github.com/gossiplab/gossiplab/internal/sim/setting"
	"github.com/gossiplab/gossiplab/internal/sim/task"
	"github.com/gossiplab/gossiplab/internal/site/link"
	"github.com/gossiplab/gossiplab/internal/site/linkgraph"
	"github.com/gossiplab/gossiplab/wasm/internal/verdict"
	"github.com/gossiplab/gossiplab/wasm/internal/worker"
)

// This file turns a link's parameters into a plan: it validates them, and lists the run that each pane is to show.

type planArguments struct {
	Params map[string]string `json:"params"`
	// Typed names the parameter that was typed into a field, if any.
	Typed string `json:"typed"`
	// Script is the source of the script to run, which may not have become the user's current script yet.
	Script string `json:"script"`
	// Edit is left out where a link is opened.
	Edit *edit `json:"edit,omitempty"`
}

// planned is the closest valid version of the request: a parameter that was refused is left out of it.
type planned struct {
	Params   map[string]string `json:"params"`
	Refusals []refusal         `json:"refusals"`
	// Notices tell what else the request changed, and Aside has the whole value of each setting that gave way.
	Notices []string          `json:"notices"`
	Aside   map[string]string `json:"aside"`
	Panes   []panePlan        `json:"panes"`
	// Autos has, for the first pane that uses each, the number that auto stands for.
	Autos map[string]string `json:"autos"`
	// Phrases puts each given setting into words.
	Phrases map[string]string `json:"phrases"`
	// Names is only set for a graph whose nodes have names.
	Names *nodeNames `json:"names,omitempty"`
	// Caption puts all that matters of the settings into words, apart from the algorithms.
	Caption string `json:"caption"`
	// Columns is how many panes stand side by side. Where ByColumn is true they fill one column after another.
	Columns  int  `json:"columns"`
	ByColumn bool `json:"byColumn"`
	// Unit is what unit=auto means.
	Unit string `json:"unit"`
	// LacksScript is true if the parameters name another script than the one given. An empty one takes its place.
	LacksScript bool `json:"lacksScript"`
	// Trend is only set with chart=trend.
	Trend *link.Trend `json:"trend,omitempty"`
}

type refusal struct {
	Setting string `json:"setting"`
	Message string `json:"message"`
}

type panePlan struct {
	Query string `json:"query"`
	// Like is the query of the pane whose graph places this one's nodes.
	Like      string    `json:"like"`
	Algorithm string    `json:"algorithm"`
	Task      task.Name `json:"task"`
	// HasSource is true if the setting source decides where it starts.
	HasSource bool `json:"hasSource"`
	// Parts names the algorithm, and those that run as part of it.
	Parts []string `json:"parts"`
	// Detail says how it differs from the other panes, apart from its algorithm.
	Detail string       `json:"detail"`
	N      int          `json:"n"`
	Cuts   []plannedCut `json:"cuts"`
	// GraphKey is the same for panes that can share the passes over their graph, and empty for others.
	GraphKey string `json:"graphKey"`
}

func (s *Service) plan(arguments planArguments, request worker.Request) (planned, []byte, error) {
	result := planned{
		Params:   arguments.Params,
		Refusals: []refusal{},
		Notices:  []string{},
		Aside:    map[string]string{},
		Autos:    map[string]string{},
		Phrases:  map[string]string{},
	}
	params := result.Params
	named := params[setting.Script]
	maps.DeleteFunc(params, func(name, _ string) bool { return !link.IsKnown(name) || name == setting.Script })
	if text, typed := params[arguments.Typed]; typed {
		params[arguments.Typed] = setting.NormalizeTyped(text)
	}
	refuse := func(err error) {
		name := setting.Graph
		if refused, ok := errors.AsType[*setting.Error](err); ok {
			name = refused.Setting
		}
		result.Refusals = append(result.Refusals, refusal{name, err.Error()})
		if _, given := params[name]; !given {
			if arguments.Edit == nil {
				result.Notices = append(
					result.Notices,
					"The link's settings do not fit together, so the defaults are shown.",
				)
			}
			maps.DeleteFunc(params, func(name, _ string) bool { return setting.Named(name) != nil })
		}
		delete(params, name)
	}

	for _, err := range link.CheckDisplay(params) {
		refuse(err)
	}
	userGraph, err := unpackGraph(request)
	if err != nil {
		params[setting.Graph] = graph.File
		refuse(setting.Refuse(setting.Graph, "%v", err))
	}
	if text, typed := params[arguments.Typed]; typed {
		if params[arguments.Typed], err = setting.ResolveTyped(arguments.Typed, text, userGraph); err != nil {
			refuse(err)
		}
	}
	var script *protocol.Program
	if s.Compile != nil {
		script = s.Compile(arguments.Script)
		if named != "" && named != "none" && named != script.ID {
			script = s.Compile("")
			result.LacksScript = true
			result.Refusals = append(result.Refusals, refusal{setting.Script,
				"This link names a script by its fingerprint, but does not hold it. " +
					"Open the script's file under Write, or ask for a link from Share."})
		}
	}
	var fitted *fitting
	if arguments.Edit != nil {
		fitted = arguments.Edit.fit(params, userGraph, script)
	}
	jobs, sweep, err := link.Panes(params, userGraph, script)
	for ; err != nil; jobs, sweep, err = link.Panes(params, userGraph, script) {
		refuse(err)
	}
	if result.Trend, err = link.CheckFigure(params, sweep, userGraph); err != nil {
		refuse(err)
	}
	if params["chart"] == "" && params["view"] == link.NoView {
		delete(params, "view") // The chart was refused, so the pictures must stay.
	}

	for name := range params {
		if setting.Named(name) != nil {
			params[name], result.Phrases[name] = setting.Format(sweep.List(name)), describeAll(jobs, name)
			if sweep.WhyUnused(name) != "" {
				result.Phrases[name] += " (not used here)"
			}
		}
	}
	result.Names = namesFor(params, sweep, userGraph)
	if fitted != nil {
		result.Notices, result.Aside = append(result.Notices, fitted.notices(result)...), fitted.whole
		if fitted.touches(setting.Cut, setting.N) && sweep.NarrowsCuts() {
			result.Notices = append(
				result.Notices,
				"Cuts: a smaller pane has only the part of a cut that fits its nodes.",
			)
		}
	}
	for _, job := range jobs {
		pane := panePlan{
			Query:     job.Query(),
			Like:      sparsestAlike(job, jobs).Query(),
			Algorithm: job.Algorithm.Name,
			Task:      job.Algorithm.Task.Name,
			HasSource: job.Algorithm.Task.HasSource,
			Detail:    detail(job, sweep),
			N:         job.Params.N,
			Cuts:      plannedCuts(job.Config),
			GraphKey:  graphKey(job),
		}
		for _, part := range job.Algorithm.Parts(job.Params) {
			pane.Parts = append(pane.Parts, part.Name)
		}
		result.Panes = append(result.Panes, pane)
	}
	for _, job := range slices.Backward(jobs) {
		maps.Copy(result.Autos, autoValues(job))
	}
	result.Caption = caption(jobs, params)
	result.Columns, result.ByColumn = grid(sweep)
	result.Unit = jobs[0].Algorithm.Task.Unit
	if slices.ContainsFunc(jobs, func(job *run.Job) bool { return job.Algorithm.Task.Unit != result.Unit }) {
		result.Unit = "calls"
	}
	return result, nil, nil
}

// grid returns how the panes are arranged. Each of two varied settings gets an axis, with the longer list across.
func grid(sweep setting.Sweep) (columns int, byColumn bool) {
	if varied := sweep.Varied(); len(varied) == 2 {
		slow, quick := len(sweep.List(varied[0])), len(sweep.List(varied[1]))
		return max(slow, quick), slow > quick
	}
	if sweep.Len() == 4 {
		return 2, false
	}
	return min(3, sweep.Len()), false
}

// unpackGraph returns the user's graph that comes with a request, if one does.
func unpackGraph(request worker.Request) (*graph.UserGraph, error) {
	if request.Bytes == nil {
		return nil, nil
	}
	return linkgraph.Unpack(request.Bytes, run.Browser.Nodes)
}

// sparsestAlike returns the job with the sparsest graph among those of the same size and kind of graph as job. Its
// edges say most about where nodes belong, so all these panes use its layout.
func sparsestAlike(job *run.Job, jobs []*run.Job) *run.Job {
	kind := func(j *run.Job) string {
		if slices.Contains([]string{graph.GNP, graph.Regular, graph.Complete}, j.Graph.Model) {
			return graph.GNP
		}
		return j.Graph.Model
	}
	var sparsest *run.Job
	for _, other := range jobs {
		if kind(other) == kind(job) && other.Params.N == job.Params.N &&
			(sparsest == nil || other.Graph.Degree < sparsest.Graph.Degree) {
			sparsest = other
		}
	}
	return sparsest
}

// maxSharedNodes is the largest graph whose first dials (each node's first random neighbours) are shared between
// panes. Up to this size, a copy of them is small compared with the run.
const maxSharedNodes = 300_000

func graphKey(job *run.Job) string {
	if g := job.Graph; g.IsStreamed() && g.N <= maxSharedNodes && !job.Config.IsScripted() {
		return fmt.Sprint(g.N, g.Degree, g.Seed)
	}
	return ""
}

type verdictArguments struct {
	Entries []verdict.Entry `json:"entries"`
	// Unit is that of the costs, in words.
	Unit    string `json:"unit"`
	IsBrief bool   `json:"isBrief"`
}

func compare(arguments verdictArguments, _ worker.Request) (string, []byte, error) {
	return verdict.Of(arguments.Entries, arguments.Unit, arguments.IsBrief), nil, nil
}
