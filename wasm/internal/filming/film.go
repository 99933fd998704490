package filming

import (
	"slices"

	"github.com/gossiplab/gossiplab/internal/picture/film"
	"github.com/gossiplab/gossiplab/internal/sim/calls"
	"github.com/gossiplab/gossiplab/internal/sim/graph"
	"github.com/gossiplab/gossiplab/internal/sim/knowledge"
	"github.com/gossiplab/gossiplab/internal/sim/task"
	"github.com/gossiplab/gossiplab/wasm/internal/layout"
)

const mostNamed = 40

// Film returns the first steps of the run. Later questions are about this film.
func (r *Run) Film(steps int) (*film.Film, Summary) {
	r.steps, r.inspected, r.answers = steps, inspected{}, answers{waves: map[*calls.Wave]knowledge.Spread{}}
	if leftOut := r.Algorithm.Task.LeftOut; leftOut != nil {
		r.leftOut = leftOut(r.ForTask(), steps)
	}
	if len(r.frame) == 0 { // a run of no steps was never watched
		r.watch(r.Network, nil)
	}
	made := &film.Film{
		Nodes:  r.drawn,
		Layout: r.layout,
		Edges:  r.edges(),
		Cuts:   r.cuts(),
		Frame:  r.frames(),
		Links:  slices.Concat(r.links...),
	}
	made.Marks = r.marks[:r.frames().Count()*len(r.drawn)]
	made.FailsAt, made.CutAt = r.troubles()
	for v := int32(0); r.Params.N <= mostNamed && int(v) < r.Params.N; v++ {
		made.Names = append(made.Names, r.NodeLabel(v))
	}

	summary := r.costs()
	summary.OneIn = r.oneIn()
	wanted := r.addMovers(made, summary.OneIn)
	if r.beliefs != nil {
		r.beliefs.finish(made, &summary)
		return made, summary
	}
	r.progress = r.Algorithm.Task.Progress(r.ForTask(), steps)
	survey := r.progress.Survey(
		task.Sample{Nodes: r.drawn, Cells: wanted.cells, WithValues: r.Params.N <= film.MaxInCloseUp},
	)
	made.Levels = deal(r, wanted, survey.Levels,
		func(i int, out, back film.Level) { made.Pulses[i].Out, made.Pulses[i].Back = out, back },
		func(i int, after, before film.Level) { made.Walkers[i].Level, made.Walkers[i].WasLevel = after, before })
	if summary.IsCloseUp = r.Params.N <= film.MaxInCloseUp; summary.IsCloseUp {
		made.CloseUp = r.closeUp(made, wanted, survey)
	}

	summary.Known, summary.Learned, summary.Sent = survey.Known, survey.Learned, survey.Sent
	made.IsSigned, summary.Error, summary.Gap = survey.IsSigned, survey.Error, survey.Gap
	summary.Followed, summary.HasLinks = len(survey.Followed), len(made.Links) > 0
	summary.Roles, summary.Troubles = r.roles(made), r.troublesIn(made)
	if r.sampled() {
		summary.Drawn = len(r.drawn)
	}
	return made, summary
}

func (r *Run) closeUp(made *film.Film, wanted wantedCells, survey task.Survey) film.CloseUp {
	masks, things := r.progress.Contents(wanted.cells)
	c := film.CloseUp{
		Things:  int32(things),
		Pulses:  make([][2]uint32, len(made.Pulses)),
		Walkers: make([][2]uint32, len(made.Walkers)),
	}
	c.Nodes = deal(r, wanted, masks,
		func(i int, out, back uint32) { c.Pulses[i] = [2]uint32{out, back} },
		func(i int, after, before uint32) { c.Walkers[i] = [2]uint32{after, before} })
	for step, values := range survey.Values {
		for slot := 0; slot < len(r.drawn) && r.frames().IsNew(step); slot++ {
			c.Values = append(c.Values, float32(values[slot]))
		}
	}
	return c
}

func (r *Run) edges() (edges []film.Edge) {
	// Among the edges of its cliques, a barbell's bridge would be lost.
	if r.Graph.Model == graph.Barbell && r.Params.N > film.MaxInCloseUp && !r.sampled() {
		half := uint16(r.Params.N / 2)
		return []film.Edge{{A: half - 1, B: half}}
	}
	if r.sampled() || r.Nodes.Edges() > layout.FewEdges {
		return nil
	}
	for v, row := range r.Nodes.Rows {
		for _, w := range row {
			edges = append(edges, film.Edge{A: uint16(v), B: uint16(w)})
		}
	}
	return edges
}

// troubles says when each slot fails, and from when it shows as left out.
func (r *Run) troubles() (failsAt, cutAt []int32) {
	for _, v := range r.drawn {
		fails, cut := film.Never, film.Never
		if !r.Failures.Healthy(v) {
			fails = int32(min(r.Failures.FailStep(v), r.steps))
		} else if r.leftOut.Has != nil && r.leftOut.Has(v) {
			cut = int32(r.leftOut.From)
		}
		failsAt, cutAt = append(failsAt, fails), append(cutAt, cut)
	}
	return failsAt, cutAt
}
