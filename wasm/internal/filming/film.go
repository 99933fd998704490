package filming

import (
	"slices"

	"github.com/gossiplab/gossiplab/internal/sim/calls"
	"github.com/gossiplab/gossiplab/internal/sim/graph"
	"github.com/gossiplab/gossiplab/internal/sim/protocol"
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
	// Marks names the roles that occur, for the legend.
	Marks []string `json:"marks"`
}

// Stage is a part of the protocol that took steps in this run.
type Stage struct {
	Phase   string `json:"phase"`
	Label   string `json:"label"`
	Purpose string `json:"purpose"`
	Tree    int    `json:"tree"`
}

const mostNamed = 40

// Film returns the first steps of the run. Later questions are about this film.
func (r *Run) Film(steps int) (*film.Film, Summary) {
	r.steps, r.inspected = steps, inspected{}
	r.oneThing = r.followOneThing()
	if len(r.frame) == 0 { // a run of no steps was never watched
		r.watch(r.Network, nil)
	}
	made := &film.Film{Nodes: r.drawn, Layout: r.layout, Edges: r.edges(), Frame: r.frame[:steps+1]}
	made.Roles = r.roles[:r.frames()*len(r.drawn)]
	made.FailsAt, made.CutAt = r.troubles()

	summary := r.costs()
	made.Levels, summary.Known = r.levels()
	summary.MostPulses = r.pulses(made)
	summary.Marks, summary.Names = marks(made), []string{}
	for v := int32(0); r.Params.N <= mostNamed && int(v) < r.Params.N; v++ {
		summary.Names = append(summary.Names, r.shortName(v))
	}
	if r.sampled() {
		summary.Drawn = len(r.drawn)
		if r.Algorithm.Task == protocol.Gossip {
			summary.Followed = len(r.followed())
		}
	}
	return made, summary
}

func (r *Run) frames() int { return int(r.frame[r.steps]) + 1 }

func (r *Run) costs() Summary {
	summary := Summary{Stages: []Stage{}, Stage: []int{-1}, Calls: []float64{0}, Packets: []float64{0}}
	var count, packets int64
	for _, step := range r.Steps[:r.steps] {
		stage := Stage{step.Stage.Phase, step.Stage.Label, step.Stage.Purpose, step.Tree}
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
	gathering := slices.IndexFunc(r.Steps[:r.steps], func(step *calls.Step) bool { return step.Stage.Phase == "II" })
	if r.Network.Gathered >= 0 && gathering >= 0 {
		gathered = r.History.HeldAt(r.GatheringPlaces())
	}
	for _, v := range r.drawn {
		fails, cut := film.Never, film.Never
		if !r.Failures.Healthy(v) {
			fails = int32(min(r.Failures.Step(v), r.steps))
		} else if gathered != nil && !gathered[v] {
			cut = int32(gathering + 1)
		}
		failsAt, cutAt = append(failsAt, fails), append(cutAt, cut)
	}
	return failsAt, cutAt
}

func marks(made *film.Film) []string {
	var roles calls.Role
	for _, role := range made.Roles {
		roles |= role
	}
	happens := func(step int32) bool { return step != film.Never }
	names := []string{}
	for name, occurs := range map[string]bool{
		"leader": roles&calls.Leader != 0, "walk": roles&calls.HoldsWalk != 0, "active": roles&calls.Active != 0, "token": roles&calls.HasToken != 0,
		"failed": slices.ContainsFunc(made.FailsAt, happens), "cut": slices.ContainsFunc(made.CutAt, happens),
	} {
		if occurs {
			names = append(names, name)
		}
	}
	slices.Sort(names)
	return names
}
