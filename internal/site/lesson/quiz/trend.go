package quiz

import (
	"slices"

	"github.com/gossiplab/gossiplab/internal/sim/run"
	"github.com/gossiplab/gossiplab/internal/sim/setting"
	"github.com/gossiplab/gossiplab/internal/site/link"
	"github.com/gossiplab/gossiplab/internal/study/experiment"
)

// Trend is the result of the experiment behind chart=trend. It comes with the lesson, so that a reader need not
// wait for its runs.
type Trend struct {
	Chart  experiment.Chart   `json:"chart"`
	Lines  []string           `json:"lines"`
	Points []experiment.Point `json:"points"`
}

// addTrend makes the runs of a checked link's trend, if it has one. The page makes those that need the reader's
// script.
func (l *Lesson) addTrend(params map[string]string) error {
	jobs, panes, err := link.Panes(params, nil, anyScript)
	if err != nil {
		return err
	}
	asked, err := link.CheckFigure(params, panes, nil)
	if asked == nil {
		return err
	}
	custom, err := experiment.NewCustom(asked.Design, anyScript)
	if err != nil {
		return err
	}
	workload, err := custom.Workload(nil)
	if err != nil || slices.ContainsFunc(jobs, func(job *run.Job) bool { return job.Config.IsScripted() }) {
		return err
	}
	records := make([]run.Record, len(workload.Queries))
	for i, query := range workload.Queries {
		config, _ := setting.ParseQuery(query) // The workload's queries are valid.
		if records[i], err = l.runs.of(config); err != nil {
			return err
		}
	}
	e, lines, _ := custom.Experiment() // Workload has checked the design.
	points := e.Points(records)
	for i := range points {
		// A trend shows neither intervals nor links to its runs, and these would double its size.
		points[i].Low, points[i].High, points[i].Settings = 0, 0, ""
	}
	if l.Trends == nil {
		l.Trends = map[string]Trend{}
	}
	l.Trends[asked.Key] = Trend{e.Chart(), lines, points}
	return nil
}
