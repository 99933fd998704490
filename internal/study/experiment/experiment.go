// Package experiment declares the built-in experiments: those of the paper, and those on density and
// membership. One declaration serves both the precomputed results and the runs in the page. The package also
// turns the parameters of a link into a custom experiment.
package experiment

import (
	"cmp"
	"slices"

	"github.com/gossiplab/gossiplab/internal/sim/run"
	"github.com/gossiplab/gossiplab/internal/sim/setting"
	"github.com/gossiplab/gossiplab/internal/sim/words"
)

// Axis describes one axis of a chart.
type Axis struct {
	Label string `json:"label"`
	Log   bool   `json:"log"`
}

// Experiment is a question, the runs that answer it, and how to chart them.
type Experiment struct {
	Name, Title, Question string
	// Reading says how to read the chart.
	Reading string
	X, Y    Axis
	// Folded hides precomputed series at first, to keep the chart readable: those whose names contain one of
	// these texts.
	Folded []string

	// base is the query that all runs share. A series is named by how its settings differ from base.
	base string
	// varies is the setting along the x axis, and x reads a record's position on that axis.
	varies   string
	x        func(run.Record) float64
	measures []measure
	// seriesName, if not nil, names a record's series in place of the default naming.
	seriesName func(run.Record) string
	// renamed has shorter names for some series.
	renamed map[string]string
	files   []*File
	// browserQueries has the query that the page runs for each of the sizes.
	browserQueries [len(sizes)]string
	// variants, if there are any, are each appended to that query, for series that are no cross product of
	// lists.
	variants []string
}

// Chart is the description of an experiment that is sent to the page.
type Chart struct {
	Name     string   `json:"name"`
	Title    string   `json:"title"`
	Question string   `json:"question"`
	Reading  string   `json:"reading"`
	X        Axis     `json:"x"`
	Y        Axis     `json:"y"`
	Folded   []string `json:"folded,omitempty"`
	// Varies is the setting along the x axis.
	Varies string `json:"varies"`
}

// Chart describes the experiment.
func (e *Experiment) Chart() Chart {
	return Chart{e.Name, e.Title, e.Question, e.Reading, e.X, e.Y, e.Folded, e.varies}
}

// measure is a quantity on the y axis.
type measure struct {
	// suffix ends the names of its series, where an experiment has several measures.
	suffix string
	// of returns the quantity, or false if the record does not have it.
	of       func(run.Record) (float64, bool)
	interval func(values []float64) (low, high float64)
}

// Named returns the experiment of that name, or nil.
func Named(name string) *Experiment {
	if i := slices.IndexFunc(All, func(e *Experiment) bool { return e.Name == name }); i >= 0 {
		return All[i]
	}
	return nil
}

// ResultFiles names the experiment's files under assets/results.
func (e *Experiment) ResultFiles() (names []string) {
	for _, file := range e.files {
		names = append(names, file.Name)
	}
	return names
}

var sizes = [...]string{"small", "medium", "large"}

const mostBrowserRuns = 1000

// BrowserRuns lists the runs that the page makes at a size, with that many seeds for each point. The first run
// of every point comes before any second run, so the whole chart appears early.
func (e *Experiment) BrowserRuns(size string, runs int) ([]setting.Config, error) {
	i := slices.Index(sizes[:], size)
	if i < 0 {
		return nil, setting.Refuse("size", "%s is not allowed; use %s", words.Quote(size), words.List(sizes[:], "or"))
	}
	if runs < 1 || runs > mostBrowserRuns {
		return nil, setting.Refuse("runs",
			"%d is not allowed; use a whole number from 1 to %s", runs, words.Count(mostBrowserRuns))
	}
	configs, err := (&File{batches: inVariants(e.variants, batch{e.base + "&" + e.browserQueries[i], runs})}).Runs()
	slices.SortStableFunc(configs, func(a, b setting.Config) int {
		return cmp.Or(a.Int(setting.Seed)-b.Int(setting.Seed), a.Int(setting.N)-b.Int(setting.N))
	})
	return configs, err
}

// batch is a sweep: a query whose values may be lists, and the runs of each combination.
type batch struct {
	query string
	runs  int
}

// inVariants repeats the batches once for each ending, which it appends to their queries.
func inVariants(endings []string, batches ...batch) (all []batch) {
	if endings == nil {
		return batches
	}
	for _, ending := range endings {
		for _, b := range batches {
			all = append(all, batch{b.query + "&" + ending, b.runs})
		}
	}
	return all
}

func (b batch) configs() ([]setting.Config, error) {
	sweep, err := setting.Parse(setting.SplitQuery(b.query), b.runs)
	if err != nil {
		return nil, err
	}
	configs := make([]setting.Config, sweep.Len())
	for i := range configs {
		configs[i] = sweep.At(i)
	}
	return configs, nil
}
