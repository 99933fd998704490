package protocol

import (
	"fmt"
	"slices"
	"testing"

	"github.com/gossiplab/gossiplab/internal/sim/calls"
	"github.com/gossiplab/gossiplab/internal/sim/failure"
	"github.com/gossiplab/gossiplab/internal/sim/graph"
)

type log []*calls.Step

func (l *log) Begin(*Network, int) bool         { return true }
func (l *log) End(_ *Network, step *calls.Step) { *l = append(*l, step) }

func (l log) in(stage *calls.Stage) log {
	return slices.DeleteFunc(slices.Clone(l), func(step *calls.Step) bool { return step.Stage != stage })
}

func play(t *testing.T, a *Algorithm, p Params, degree float64) (*Network, log) {
	t.Helper()
	spec, err := graph.Spec{Model: graph.GNP, N: p.N, Degree: degree, Seed: p.Seed}.Resolve()
	if err != nil {
		t.Fatal(err)
	}
	var steps log
	g := spec.Build()
	return Start(a, p, g, failure.NewPlan(g, p.Seed, failure.Spec{}), &steps), steps
}

func TestConstantsAreExactWhereTheQuotientIsWhole(t *testing.T) {
	constants := []*Constant{
		pushSteps, rounds, walkSteps, broadcastSteps, treePushSteps, treePullSteps, electionPushSteps,
	}
	for _, c := range []struct {
		params Params
		want   string
	}{
		{Params{N: 2}, "[2 1 3 1 4 2 2]"},
		{Params{N: 16}, "[3 2 4 1 8 4 6]"},
		{Params{N: 65_536}, "[5 4 6 2 32 8 20]"},
		{Params{N: 65_537}, "[5 5 7 3 32 8 21]"},
		{Params{N: 65_536, Proof: true}, "[48 16 192 2 1072 1040 276]"},
		{Params{N: 1024, Proof: true, Constants: map[string]float64{"ell": 0.1, "rho": 0, "rounds": 9}}, "[37 9 6 2 20 0 10]"},
	} {
		var got []int
		for _, constant := range constants {
			got = append(got, constant.count(c.params))
		}
		if fmt.Sprint(got) != c.want {
			t.Errorf("%+v gives %v, want %s", c.params, got, c.want)
		}
	}
}

func TestPlansCountTheFixedSteps(t *testing.T) {
	for _, a := range []*Algorithm{fast, memory, election} {
		p := Params{
			N:         200,
			Proof:     true,
			Options:   map[string]string{"leader": "elect", "trees": "2"},
			Constants: map[string]float64{"rho": 2},
		}
		_, steps := play(t, a, p, 20)
		beforeGather := max(0, slices.IndexFunc(steps, func(step *calls.Step) bool { return step.Stage.Phase == "II" }))
		if plan := a.Plan(p); plan.Steps != len(steps) || plan.BeforeGather != beforeGather {
			t.Errorf("%s plans %+v, and takes %d steps, %d of them before Phase II",
				a.Name, plan, len(steps), beforeGather)
		}
	}
}

func TestEveryStageHasALineOfPseudocode(t *testing.T) {
	for _, a := range Algorithms {
		net, steps := play(t, a, Params{N: 300}, 20)
		net.observer = &steps
		net.Continue()
		for _, step := range steps {
			if !slices.ContainsFunc(a.Code, func(line Line) bool { return line.Stage == step.Stage }) {
				t.Fatalf("%s has no line for %q", a.Name, step.Stage.Label)
			}
		}
	}
}

func TestWalksLeaveANodeFirstInFirstOutAndRestAfterTheirMoves(t *testing.T) {
	const maxMoves = 4
	constants := map[string]float64{"walk-chance": 1, "walk-moves": maxMoves, "walk-steps": 9, "rounds": 1}
	_, steps := play(t, fast, Params{N: 100, Constants: constants}, 10)
	queues, moves, waited := map[int32][]int32{}, map[int32]int{}, false
	for _, step := range slices.Concat(steps.in(walkStart), steps.in(walking)) {
		for call := range step.All {
			if queue := queues[call.Caller]; step.Stage == walking && (len(queue) == 0 || queue[0] != call.Walk) {
				t.Fatalf("node %d sends walk %d from the queue %v", call.Caller, call.Walk, queue)
			}
		}
		busy := 0
		for v, queue := range queues {
			if len(queue) > 0 {
				busy, waited, queues[v] = busy+1, waited || len(queue) > 1, queue[1:]
			}
		}
		if step.Stage == walking && int(step.Count()) != busy {
			t.Fatalf("%d nodes hold a walk and %d send one", busy, step.Count())
		}
		for call := range step.All {
			moves[call.Walk]++
			if moves[call.Walk] < maxMoves {
				queues[call.Callee] = append(queues[call.Callee], call.Walk)
			}
		}
	}
	if !waited || moves[0] != maxMoves {
		t.Errorf("no walk waited (%v), or walk 0 made %d moves", !waited, moves[0])
	}
}

func TestATreeNodePushesInOneLongStepToFourDistinctNeighbours(t *testing.T) {
	net, steps := play(t, memory, Params{N: 500}, 7)
	reached, callees := map[int32]int{net.Gathering.Roots[0]: -1}, map[int32][]int32{}
	for i, step := range steps.in(treePush) {
		for call := range step.All {
			if reached[call.Caller] != i/4-1 {
				t.Fatalf("node %d, reached in long-step %d, pushes in long-step %d",
					call.Caller, reached[call.Caller], i/4)
			}
			if _, was := reached[call.Callee]; !was {
				reached[call.Callee] = i / 4
			}
			callees[call.Caller] = append(callees[call.Caller], call.Callee)
		}
	}
	for v, called := range callees {
		distinct := len(slices.Compact(slices.Sorted(slices.Values(called))))
		if len(called) != 4 || distinct != min(4, net.graph.Degree(v)) {
			t.Errorf("node %d of degree %d calls %v", v, net.graph.Degree(v), called)
		}
	}
}

func TestGatheringIsPhaseIBackwards(t *testing.T) {
	_, steps := play(t, memory, Params{N: 500}, 30)
	built, gathered := slices.Concat(steps.in(treePush), steps.in(treePull)), steps.in(gathering)
	if len(built) != len(gathered) {
		t.Fatalf("%d steps build the tree and %d gather", len(built), len(gathered))
	}
	for i, step := range built {
		back := gathered[len(built)-1-i]
		same := func(a, b calls.Group) bool {
			return slices.Equal(a.Caller, b.Caller) && slices.Equal(a.Callee, b.Callee)
		}
		if !same(step.ByFlow[calls.Push], back.ByFlow[calls.Pull]) ||
			!same(step.ByFlow[calls.Pull], back.ByFlow[calls.Push]) ||
			back.Count() != step.Packets() {
			t.Errorf("step %d is not retraced", i+1)
		}
	}
}

func TestMedianCounterInformsAllAndStopsByItself(t *testing.T) {
	for seed := range uint64(20) {
		p := Params{N: 2000, Seed: seed}
		net, steps := play(t, medianCounter, p, graph.CompleteDegree)
		for v := range int32(p.N) {
			if state := net.Facts(v)[0].Text; state != "stopped" || len(steps) == stopSteps.count(p) {
				t.Fatalf("seed %d: after %d steps node %d is %s", seed, len(steps), v, state)
			}
		}
	}
}
