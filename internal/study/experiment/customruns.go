package experiment

import (
	"fmt"
	"slices"
	"strings"

	"github.com/gossiplab/gossiplab/internal/sim/graph"
	"github.com/gossiplab/gossiplab/internal/sim/protocol"
	"github.com/gossiplab/gossiplab/internal/sim/run"
	"github.com/gossiplab/gossiplab/internal/sim/setting"
	"github.com/gossiplab/gossiplab/internal/sim/task"
	"github.com/gossiplab/gossiplab/internal/sim/words"
)

// These limits apply to a custom experiment. Nodes are summed over its runs.
const (
	mostCustomRuns  = 5000
	mostCustomNodes = 100_000_000
	// Up to quickNodes and quickBeliefs, the page starts the runs without being asked.
	// A run of the membership task counts n² beliefs for each step.
	quickNodes   = 500_000
	quickBeliefs = 500_000_000
	// workersMemory is the memory that all concurrent runs may use together.
	workersMemory = 2.5e9
)

// Workload lists the runs of a custom experiment, and says how the page should schedule them.
type Workload struct {
	// Queries has the first run of every point before any second one.
	Queries []string `json:"queries"`
	// GraphID is that of the user's graph, if a run is on it.
	GraphID string `json:"graphID"`
	// AtOnce is how many of the runs fit in memory together.
	AtOnce int `json:"atOnce"`
	// IsQuick is true if the runs are small enough for the page to start them without being asked.
	IsQuick bool `json:"isQuick"`
	// Held describes the settings that all runs share.
	Held string `json:"held"`
}

// Workload lists the runs, and checks them against the browser's limits. own is the user's graph, or nil.
func (o *Custom) Workload(own *graph.UserGraph) (Workload, error) {
	c, err := o.parseDesign()
	if err != nil {
		return Workload{}, err
	}
	if total := len(c.values) * len(c.lines) * c.runs; total > mostCustomRuns {
		return Workload{}, setting.Refuse("runs",
			"%s × %s × %s make %s runs, and the page takes at most %s; lower one of them, or use the command line",
			words.Counted(len(c.values), "value"), words.Counted(len(c.lines), "line"), words.Counted(c.runs, "run"),
			words.Count(total), words.Count(mostCustomRuns))
	}
	firstSeed := o.compared.List(setting.Seed)[0]
	if _, err := setting.Parse(map[string]string{setting.Seed: firstSeed.String()}, c.runs); err != nil {
		return Workload{}, err
	}
	jobs, err := o.jobs(c, own)
	if err != nil {
		return Workload{}, err
	}
	w, nodes, memory := Workload{Held: o.describeFixed(c.runs)}, int64(0), 0.0
	var beliefs int64
	for _, job := range jobs {
		nodes += int64(job.Params.N) * int64(c.runs)
		memory = max(memory, job.Memory())
		if job.Algorithm.Task == task.Membership {
			beliefs += int64(job.Params.N*job.Params.N) * int64(c.runs*protocol.Duration.Count(job.Params))
		}
		if w.GraphID == "" {
			w.GraphID = job.GraphID()
		}
	}
	if nodes > mostCustomNodes {
		return Workload{}, setting.Refuse(
			"runs",
			"the runs have %s nodes in all, and the page takes at most %s; use fewer or smaller runs, or the command line",
			words.Count(nodes),
			words.Count(mostCustomNodes),
		)
	}
	w.AtOnce = int(workersMemory / memory)
	w.IsQuick = nodes <= quickNodes && beliefs <= quickBeliefs
	for i := range c.runs {
		for _, job := range jobs {
			job.Config.Set(setting.Seed, firstSeed.Number+float64(i))
			w.Queries = append(w.Queries, job.Query())
		}
	}
	return w, nil
}

// Lists returns the settings of all the runs as the command line takes them, apart from the runs per point.
func (o *Custom) Lists() (map[string]string, error) {
	if setting.Named(o.Vary) == nil || setting.Named(o.Series) == nil || o.Vary == o.Series {
		return nil, fmt.Errorf("vary and series must name two different settings, and are %s and %s",
			words.Quote(o.Vary), words.Quote(o.Series))
	}
	lists := setting.SplitQuery(o.compared.At(0).Query())
	lists[o.Vary], lists[o.Series] = o.VaryValues, o.SeriesValues
	if lists[setting.Graph] == graph.File {
		delete(lists, setting.N) // the file decides it
	}
	return lists, nil
}

// CheckLink returns the error that the page would show for a link to a custom experiment. It accepts all other
// links.
func CheckLink(params map[string]string) error {
	if params["experiment"] != CustomName {
		return nil
	}
	own, err := NewCustom(params, &protocol.Program{ID: "any"})
	if err == nil {
		_, err = own.Workload(nil)
	}
	return err
}

// jobs returns the first run of each point. On a user's graph, every n is the same point.
func (o *Custom) jobs(c parsedDesign, own *graph.UserGraph) (jobs []*run.Job, err error) {
	vary := slices.Index(setting.Table, setting.Named(o.Vary))
	series := slices.Index(setting.Table, setting.Named(o.Series))
	seen := map[string]bool{}
	for _, value := range c.values {
		for _, line := range c.lines {
			config := o.compared.At(0)
			config[vary], config[series] = value, line
			if o.Vary == setting.N {
				config.FitCuts(c.values)
			} else if o.Series == setting.N {
				config.FitCuts(c.lines)
			}
			job, err := run.NewJob(config, own, run.Browser)
			if err != nil {
				return nil, fmt.Errorf("%w (at %s = %s, %s = %s)", err, o.Vary, value, o.Series, line)
			}
			if query := job.Query(); !seen[query] {
				seen[query] = true
				jobs = append(jobs, job)
			}
		}
	}
	return jobs, nil
}

// describeFixed describes the settings that all runs share, leaving out minor ones that have their default.
func (o *Custom) describeFixed(runs int) string {
	var parts []string
	config := o.compared.At(0)
	for i, s := range setting.Table {
		isAlwaysListed := slices.Contains([]string{setting.Algorithm, setting.Graph, setting.N, setting.Degree}, s.Name)
		switch {
		case s.Name == o.Vary || s.Name == setting.Script || s.Name == o.Series || !o.applies(s):
		case s.Name == setting.Seed && runs > 1:
			parts = append(parts, fmt.Sprintf("seeds %s to %.0f", config[i], config[i].Number+float64(runs-1)))
		case s.Name == setting.Cut && config.Cuts() != nil && (o.Vary == setting.N || o.Series == setting.N):
			parts = append(parts, lineName(s.Name, config[i])+" on the nodes that each size has")
		case isAlwaysListed || s.Name == setting.Seed || config[i].String() != s.Default:
			parts = append(parts, lineName(s.Name, config[i]))
		}
	}
	return strings.Join(parts, ", ")
}
