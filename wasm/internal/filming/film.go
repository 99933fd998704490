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

// maxNamed is the largest number of nodes whose names are written in the picture.
const maxNamed = 40

const onlyHealthy = "Only healthy nodes count"

// Film returns the picture data and the summary of the run's first steps. Later calls of Part and Inspect refer to
// this film.
func (r *Run) Film(steps int) (*film.Film, Summary) {
	r.steps = steps
	r.replayCache = replayCache{}
	r.filmCache = filmCache{waves: map[*calls.Wave]knowledge.Spread{}}
	if leftOut := r.Algorithm.Task.LeftOut; leftOut != nil {
		r.leftOut = leftOut(r.ForTask(), steps)
	}
	if len(r.frame) == 0 { // a run of no steps was never watched
		r.watch(r.Network, nil)
	}
	f := &film.Film{
		Nodes:  r.drawn,
		Layout: r.layout,
		Edges:  r.edges(),
		Cuts:   r.cuts(),
		Frame:  r.frames(),
		Links:  slices.Concat(r.links...),
	}
	f.TokenTrees = r.tokenTrees()
	f.Marks = r.marks[:r.frames().Count()*len(r.drawn)]
	f.FailsAt, f.LeftOutAt = r.failureSteps()
	for v := int32(0); r.Params.N <= maxNamed && int(v) < r.Params.N; v++ {
		f.Names = append(f.Names, r.NodeLabel(v))
	}

	summary := r.costSummary()
	summary.OneIn = r.callStride()
	requests := r.addPulsesAndWalkers(f, summary.OneIn)
	if r.beliefs != nil {
		r.beliefs.finish(f, &summary)
		return f, summary
	}
	r.progress = r.Algorithm.Task.Progress(r.ForTask(), steps)
	survey := r.progress.Survey(
		task.Sample{Nodes: r.drawn, Cells: requests.cells, WithValues: r.Params.N <= film.MaxInCloseUp},
	)
	f.Levels = distribute(r, requests, survey.Levels,
		func(i int, out, back film.Level) { f.Pulses[i].Out, f.Pulses[i].Back = out, back },
		func(i int, after, before film.Level) { f.Walkers[i].Level, f.Walkers[i].LevelBefore = after, before })
	summary.IsCloseUp = r.Params.N <= film.MaxInCloseUp
	if summary.IsCloseUp {
		f.CloseUp = r.closeUp(f, requests, survey)
	}

	summary.Known, summary.Learned, summary.Sent = survey.Known, survey.Learned, survey.Sent
	f.IsSigned, summary.Error, summary.Gap = survey.IsSigned, survey.Error, survey.Gap
	summary.Followed, summary.HasLinks = len(survey.Followed), len(f.Links) > 0
	summary.Roles, summary.Troubles = r.roles(f), r.failureRoles(f)
	// A node that fails before the first step is a cross throughout, and needs no note.
	if slices.ContainsFunc(r.drawn, func(v int32) bool { return !r.Failures.Healthy(v) && r.Failures.Alive(v, 1) }) {
		summary.LeftOut = onlyHealthy
	}
	if r.isSampled() {
		summary.Drawn = len(r.drawn)
	}
	return f, summary
}

// closeUp records which messages each node, packet and walk of a small run holds.
func (r *Run) closeUp(f *film.Film, requests cellRequests, survey task.Survey) film.CloseUp {
	masks, things := r.progress.Contents(requests.cells)
	c := film.CloseUp{
		WedgeCount: int32(things),
		Pulses:     make([][2]uint32, len(f.Pulses)),
		Walkers:    make([][2]uint32, len(f.Walkers)),
	}
	c.Nodes = distribute(r, requests, masks,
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
	if r.Graph.Model == graph.Barbell && r.Params.N > film.MaxInCloseUp && !r.isSampled() {
		half := uint16(r.Params.N / 2)
		return []film.Edge{{A: half - 1, B: half}}
	}
	if r.isSampled() || r.Nodes.Edges() > layout.MaxDrawnEdges {
		return nil
	}
	for v, row := range r.Nodes.Rows {
		for _, w := range row {
			edges = append(edges, film.Edge{A: uint16(v), B: uint16(w)})
		}
	}
	return edges
}

// failureSteps returns the step at which each slot fails, and the step from which it is marked as left out.
func (r *Run) failureSteps() (failsAt, leftOutAt []int32) {
	for _, v := range r.drawn {
		fails, leftOut := film.Never, film.Never
		if !r.Failures.Healthy(v) {
			fails = int32(min(r.Failures.FailStep(v), r.steps))
		} else if r.leftOut.Has != nil && r.leftOut.Has(v) {
			leftOut = int32(r.leftOut.From)
		}
		failsAt, leftOutAt = append(failsAt, fails), append(leftOutAt, leftOut)
	}
	return failsAt, leftOutAt
}
