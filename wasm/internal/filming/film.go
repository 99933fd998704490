package filming

import (
	"slices"
	"strings"

	"github.com/gossiplab/gossiplab/internal/sim/calls"
	"github.com/gossiplab/gossiplab/internal/sim/graph"
	"github.com/gossiplab/gossiplab/internal/sim/task"
	"github.com/gossiplab/gossiplab/wasm/internal/film"
	"github.com/gossiplab/gossiplab/wasm/internal/layout"
)

// Summary has a run's numbers. Each list has an entry for the start and one per step.
type Summary struct {
	Stages []Stage `json:"stages"`
	// Stage indexes Stages, and is −1 at the start.
	Stage []int `json:"stage"`
	// Calls and Packets are running totals per node.
	Calls   []float64 `json:"calls"`
	Packets []float64 `json:"packets"`
	// Known is the mean share of the healthy nodes' messages that a healthy node knows.
	Known []float64 `json:"known"`

	// Drawn and Followed count the nodes and messages shown where those are samples, and are 0 elsewhere.
	Drawn    int `json:"drawn"`
	Followed int `json:"followed"`
	// MostPulses is the most calls drawn per step where some are left out, and 0 elsewhere.
	MostPulses int `json:"mostPulses"`
	// Names has the nodes' names where they are few enough to write in the picture.
	Names []string `json:"names"`
	// Roles are those that occur, for the legend.
	Roles []Role `json:"roles"`
	// Troubles has "failed" and "cut" if they occur.
	Troubles []string `json:"troubles"`
}

// Role is what a mark means in this run.
type Role struct {
	Mark string `json:"mark"`
	Name string `json:"name"`
}

// Stage is a part of the protocol that took steps in this run.
type Stage struct {
	Phase   string `json:"phase"`
	Label   string `json:"label"`
	Purpose string `json:"purpose"`
	// Caption is the label with all that tells it from the run's other stages.
	Caption string `json:"caption"`
}

const mostNamed = 40

// Film returns the first steps of the run. Later questions are about this film.
func (r *Run) Film(steps int) (*film.Film, Summary) {
	r.steps, r.inspected = steps, inspected{}
	r.progress = r.Algorithm.Task.Progress(r.ForTask(), steps)
	if len(r.frame) == 0 { // a run of no steps was never watched
		r.watch(r.Network, nil)
	}
	made := &film.Film{Nodes: r.drawn, Layout: r.layout, Edges: r.edges(), Frame: r.frame[:steps+1]}
	made.Marks = r.marks[:r.frames().Count()*len(r.drawn)]
	made.FailsAt, made.CutAt = r.troubles()

	summary := r.costs()
	sample := task.Sample{Nodes: r.drawn, Cells: make([][]int32, steps+1)}
	for step := range sample.Cells {
		if r.frames().IsNew(step) {
			sample.Cells[step] = r.drawn
		}
	}
	survey := r.progress.Survey(sample)
	made.Levels, summary.Known, summary.Followed = slices.Concat(survey.Levels...), survey.Known, len(survey.Followed)
	summary.MostPulses = r.pulses(made)
	summary.Roles, summary.Troubles, summary.Names = r.roles(made), troublesIn(made), []string{}
	for v := int32(0); r.Params.N <= mostNamed && int(v) < r.Params.N; v++ {
		summary.Names = append(summary.Names, r.shortName(v))
	}
	if r.sampled() {
		summary.Drawn = len(r.drawn)
	}
	return made, summary
}

func caption(step *calls.Step) string {
	text := step.Stage.Label
	if strings.Trim(step.Stage.Phase, "IVX") == "" {
		text = step.Stage.Phase + " · " + text
	}
	if step.Wave != nil && step.Wave.Name != "" {
		text += ", " + step.Wave.Name
	}
	return text
}

func (r *Run) costs() Summary {
	summary := Summary{Stages: []Stage{}, Stage: []int{-1}, Calls: []float64{0}, Packets: []float64{0}}
	var count, packets int64
	for _, step := range r.Steps[:r.steps] {
		stage := Stage{step.Stage.Phase, step.Stage.Label, step.Stage.Purpose, caption(step)}
		if !slices.Contains(summary.Stages, stage) {
			summary.Stages = append(summary.Stages, stage)
		}
		count, packets = count+step.Count(), packets+step.Packets()
		summary.Stage = append(summary.Stage, slices.Index(summary.Stages, stage))
		summary.Calls = append(summary.Calls, float64(count)/float64(r.Params.N))
		summary.Packets = append(summary.Packets, float64(packets)/float64(r.Params.N))
	}
	return summary
}

func (r *Run) edges() (edges []film.Edge) {
	if half := uint16(r.Params.N / 2); r.Graph.Model == graph.Barbell && r.Nodes.Edges() > layout.FewEdges && !r.sampled() {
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

// troubles says when each slot fails, and from when it shows as ungathered.
func (r *Run) troubles() (failsAt, cutAt []int32) {
	var gathered []bool
	gathering := r.Network.Gathering
	if gathering != nil && gathering.After < gathering.Last {
		gathered = r.ForTask().Gathered()
	}
	for _, v := range r.drawn {
		fails, cut := film.Never, film.Never
		if !r.Failures.Healthy(v) {
			fails = int32(min(r.Failures.Step(v), r.steps))
		} else if gathered != nil && !gathered[v] {
			cut = int32(gathering.After + 1)
		}
		failsAt, cutAt = append(failsAt, fails), append(cutAt, cut)
	}
	return failsAt, cutAt
}

var markNames = map[calls.Mark]string{calls.Star: "star", calls.Diamond: "diamond", calls.Ring: "ring", calls.Triangle: "triangle"}

func (r *Run) roles(made *film.Film) []Role {
	var occurring calls.Mark
	for _, marks := range made.Marks {
		occurring |= marks
	}
	roles := []Role{}
	for _, role := range r.Algorithm.Roles {
		if occurring&role.Mark != 0 {
			roles = append(roles, Role{markNames[role.Mark], role.Name})
		}
	}
	return roles
}

func troublesIn(made *film.Film) []string {
	troubles := []string{}
	if slices.Min(made.FailsAt) != film.Never {
		troubles = append(troubles, "failed")
	}
	if slices.Min(made.CutAt) != film.Never {
		troubles = append(troubles, "cut")
	}
	return troubles
}
