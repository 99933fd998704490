// Package link checks the parameters of a link to the page: the settings of its
// runs, and how they are shown.
package link

import (
	"maps"

	"github.com/gossiplab/gossiplab/internal/sim/graph"
	"github.com/gossiplab/gossiplab/internal/sim/protocol"
	"github.com/gossiplab/gossiplab/internal/sim/run"
	"github.com/gossiplab/gossiplab/internal/sim/setting"
)

// MaxPanes is how many runs the page can show side by side. Each run is shown in a pane.
const MaxPanes = 6

// SeedsPerPane is how many seeds, starting at 1, the page also runs for a pane's settings when the runs are cheap.
const SeedsPerPane = 30

// MaxFileBytes is the size of the largest file that the page opens.
const MaxFileBytes = 100_000_000

// Panes returns a job for each pane, and the sweep that the jobs come from. It ignores parameters that are not
// settings.
func Panes(
	params map[string]string, userGraph *graph.UserGraph, script *protocol.Program,
) ([]*run.Job, setting.Sweep, error) {
	given := maps.Clone(params)
	maps.DeleteFunc(given, func(name, _ string) bool { return setting.Named(name) == nil })
	if text, ok := given[setting.N]; ok {
		if _, err := browserNodes.ParseList(text); err != nil {
			return nil, setting.Sweep{}, err
		}
	}
	given, err := setting.ResolveNodeNames(given, userGraph)
	if err != nil {
		return nil, setting.Sweep{}, err
	}
	sweep, err := setting.Parse(given, 1)
	if err != nil {
		return nil, sweep, err
	}
	sweep = sweep.WithScript(script)
	if sweep.Len() > MaxPanes {
		varied := sweep.Varied()
		return nil, sweep, setting.Refuse(varied[len(varied)-1],
			"the lists make %d panes, and the page shows at most %d; shorten a list", sweep.Len(), MaxPanes)
	}
	jobs := make([]*run.Job, sweep.Len())
	for i := range jobs {
		if jobs[i], err = run.NewJob(sweep.At(i), userGraph, run.Browser); err != nil {
			return nil, sweep, err
		}
	}
	return jobs, sweep, run.CheckTogether(jobs, maxMemory)
}

// maxMemory limits the bytes that all panes use together. Each pane has its own Worker, so this can exceed the
// limit for one run.
const maxMemory = 2.5e9

// browserNodes is the setting n with the page's range, so that an error message names that range.
var browserNodes = &setting.Setting{Name: setting.N, Numbers: &setting.Range{Min: 2, Max: float64(run.Browser.Nodes)}}
