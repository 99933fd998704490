package service

import (
	"context"
	"fmt"
	"strconv"
	"strings"

	"github.com/gossiplab/gossiplab/internal/picture/film"
	"github.com/gossiplab/gossiplab/internal/picture/scene"
	"github.com/gossiplab/gossiplab/internal/sim/knowledge"
	"github.com/gossiplab/gossiplab/internal/sim/words"
	"github.com/gossiplab/gossiplab/internal/site/link"
	"github.com/gossiplab/gossiplab/wasm/internal/filming"
	"github.com/gossiplab/gossiplab/wasm/internal/still"
	"github.com/gossiplab/gossiplab/wasm/internal/worker"
)

// Poster is an SVG picture of one pane, shown in place of a link's run while that is not playing.
type Poster struct {
	Algorithm string `json:"algorithm"`
	Detail    string `json:"detail"`
	SVG       string `json:"svg"`
	// IsStacked is true for a wide picture, which goes below the one before.
	IsStacked bool `json:"isStacked"`
}

type posterArguments struct {
	Params map[string]string `json:"params"`
	Theme  map[string]string `json:"theme"`
	// Share is how much of each run to show, where the link names no step.
	Share float64 `json:"share"`
	Side  float32 `json:"side"`
}

func posters(a posterArguments, _ worker.Request) ([]Poster, []byte, error) {
	drawn, err := Posters(a.Params, a.Theme, a.Share, a.Side)
	return drawn, nil, err
}

// Posters draws a link's panes at its step, or else after a share of their steps.
func Posters(params, theme map[string]string, share float64, side float32) (drawn []Poster, err error) {
	jobs, sweep, err := link.Panes(params, nil, nil)
	if err != nil {
		return nil, err
	}
	view := scene.ViewNamed(scene.ViewName(params["view"]))
	var panes []*scene.Pane
	var moments []still.Moment
	var scale film.CallScale
	for _, job := range jobs {
		// Panes that can share a layout take it from the one with the sparsest graph, as on the live page.
		r := filming.Start(context.Background(), job, sparsestAlike(job, jobs).Graph)
		record, err := r.Finish(knowledge.Effort{})
		if err != nil {
			return nil, err
		}
		moment := still.Moment{
			View: view.Name, Selected: -1, Camera: scene.Camera{Zoom: 1}, TextScale: 1,
			Time:  float64(int(share * float64(record.Steps))),
			Theme: theme, Colour: theme["--"+job.Algorithm.Name], Width: side, Height: side,
		}
		if node, err := strconv.Atoi(params["node"]); err == nil && node < record.N {
			moment.Selected = int32(node)
		}
		if step, err := strconv.Atoi(params["step"]); err == nil {
			moment.Time = float64(step)
		} else if params["step"] == "end" {
			moment.Time = float64(record.Steps)
		}
		pane := &scene.Pane{}
		var summary filming.Summary
		pane.Film, summary = r.Film(record.Steps)
		request := filming.PartRequest{Node: max(0, moment.Selected), Walk: -1}
		if moment.Selected < 0 && summary.Beliefs != nil {
			request.Node = summary.Beliefs.Subject
		}
		if walk, err := strconv.Atoi(params["walk"]); err == nil {
			request.Walk = int32(walk)
		}
		// Besides the view's own data (see film.Parts), a selected node needs its neighbours (focus) and its way to
		// the leader (trees), and a followed walk needs its trail.
		for _, request.Name = range append([]film.PartName{"focus", "trees", "trail"}, view.Parts...) {
			if !pane.Has(request.Name) {
				data, _ := r.Part(request)
				pane.Load(request.Name, data)
			}
		}
		if pane.Calls != nil {
			scale = scale.Union(pane.Calls.Scale(record.Steps))
		}
		panes, moments = append(panes, pane), append(moments, moment)
	}
	for i, moment := range moments {
		if view.IsStacked {
			moment.Scale, moment.IsFirst = scale, i == 0
			moment.Width, moment.Height = 2*side, 0.44*side
			if moment.IsFirst {
				moment.Height += scene.AxisHeight
			}
		}
		svg := still.SVG(panes[i], moment)
		about := detail(jobs[i], sweep)
		if n := jobs[i].Params.N; panes[i].Calls != nil && len(panes[i].Calls.Rows) < n {
			about += fmt.Sprintf(" (a sample of %d of %s nodes)", len(panes[i].Calls.Rows), words.Count(n))
		}
		drawn = append(drawn, Poster{jobs[i].Algorithm.Name, strings.TrimSpace(about), svg, view.IsStacked})
	}
	return drawn, nil
}
