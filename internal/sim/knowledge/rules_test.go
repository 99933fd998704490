package knowledge_test

import (
	"context"
	"math"
	"math/big"
	"slices"
	"testing"

	"pgregory.net/rapid"

	"github.com/gossiplab/gossiplab/internal/sim/calls"
	"github.com/gossiplab/gossiplab/internal/sim/graph"
	"github.com/gossiplab/gossiplab/internal/sim/knowledge"
	"github.com/gossiplab/gossiplab/internal/sim/protocol"
	"github.com/gossiplab/gossiplab/internal/sim/run"
	"github.com/gossiplab/gossiplab/internal/sim/setting"
	"github.com/gossiplab/gossiplab/internal/sim/task"
)

// Plain replays of the rules that decide who calls, to set beside the calls that were made.

func calleesIn(step *calls.Step) map[int32][]int32 {
	callees := map[int32][]int32{}
	for call := range step.All {
		callees[call.Caller] = append(callees[call.Caller], call.Callee)
	}
	return callees
}

func neighboursIn(r *run.Run) map[int32]map[int32]bool {
	neighbours := map[int32]map[int32]bool{}
	for v := range int32(r.Params.N) {
		neighbours[v] = map[int32]bool{}
	}
	for v, row := range r.Nodes.Rows {
		for _, w := range row {
			neighbours[v][w], neighbours[w][v] = true, true
		}
	}
	return neighbours
}

func TestCallersUseTheirFanoutAndAvoidTheirLastCallees(t *testing.T) {
	for _, algorithm := range protocol.Algorithms {
		if !slices.ContainsFunc(algorithm.Options, func(o *protocol.Option) bool { return o.Name == "avoid" }) {
			continue
		}
		t.Run(algorithm.Name, rapid.MakeCheck(func(t *rapid.T) {
			r, record := finish(t, drawJob(t, algorithm), knowledge.Effort{})
			neighbours, past := neighboursIn(r), map[int32][][]int32{}
			fanout, avoid := algorithm.MaxCalls(r.Params), r.Config.Int("avoid")
			for i, step := range r.Steps[:record.Steps] {
				for v, callees := range calleesIn(step) {
					if len(callees) != min(fanout, len(neighbours[v])) {
						t.Fatalf("step %d: node %d has %d neighbours, and calls %v",
							i+1, v, len(neighbours[v]), callees)
					}
					// A trace does not keep the order within a step, so the oldest step counts only if it is all remembered.
					avoided := map[int32]bool{}
					for _, u := range slices.Concat(past[v][max(0, len(past[v])-avoid/len(callees)):]...) {
						avoided[u] = true
					}
					repeats := len(slices.DeleteFunc(slices.Clone(callees), func(u int32) bool { return !avoided[u] }))
					others := len(neighbours[v]) - len(avoided) - avoid%len(callees)
					if repeats > max(0, len(callees)-max(0, others)) {
						t.Fatalf("step %d: node %d calls %v after %v", i+1, v, callees, past[v])
					}
					past[v] = append(past[v], callees)
				}
			}
		}))
	}
}

func TestRumorFollowsItsRules(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		r, record := finish(t, drawJob(t, protocol.Named("rumor")), knowledge.Effort{})
		word, source := func(name string) string { return r.Config.Get(name).Word }, r.Network.Origins[0]
		pulls, k := word("rumor-mode") == "pull", r.Config.Int("rumor-k")
		// Coins cannot be replayed, so the marks say who was removed, and the rules whether it could be.
		var removedAfter []map[int32]bool
		r.Start(context.Background(), 1, func(net *protocol.Network, _ []*calls.Step) {
			removed := map[int32]bool{}
			for v := range int32(r.Params.N) {
				removed[v] = net.Marks(v)&calls.Hollow != 0
			}
			removedAfter = append(removedAfter, removed)
		})
		knew, hot := map[int32]bool{source: true}, map[int32]bool{source: true}
		misses, neighbours := map[int32]int{}, neighboursIn(r)
		for i, step := range r.Steps[:record.Steps] {
			callees, useful, heard := calleesIn(step), map[int32]bool{}, map[int32]bool{}
			for v, own := range neighbours {
				want := (pulls || hot[v]) && r.Failures.Alive(v, i+1) && len(own) > 0
				if want != (len(callees[v]) > 0) {
					t.Fatalf("step %d: node %d calls %v, and hot is %v", i+1, v, callees[v], hot[v])
				}
			}
			for call := range step.All {
				from, to := call.Caller, call.Callee
				if pulls {
					from, to = to, from
				}
				arrives := hot[from] && r.Failures.Connects(i+1, call.Caller, call.Callee)
				if arrives != (call.Flow != calls.None) {
					t.Fatalf("step %d: %+v", i+1, call)
				}
				if arrives || !pulls {
					useful[from] = useful[from] || arrives && !knew[to] && word("rumor-feedback") == "yes"
					heard[to] = heard[to] || arrives
				}
			}
			for v := range hot {
				wasUseful, sent := useful[v]
				if wasUseful {
					misses[v] = 0
				} else if sent {
					misses[v]++
				}
				want := misses[v] == k
				if word("rumor-stop") == "coin" && k > 1 {
					want = sent && !wasUseful && removedAfter[i+1][v]
				}
				if removedAfter[i+1][v] != want {
					t.Fatalf("step %d: node %d has %d misses, and removed is %v", i+1, v, misses[v], !want)
				} else if want {
					delete(hot, v)
				}
			}
			for v, has := range heard {
				if has && !knew[v] {
					knew[v], hot[v] = true, true
				}
			}
		}
		for v := range hot {
			for u := range neighbours[v] {
				next := record.Steps + 1
				if record.Stopped != task.StoppedMaxSteps && u != v && r.Failures.Alive(v, next) &&
					r.Failures.Alive(u, next) && !cutsOf(r).part(v, u, next) {
					t.Fatalf("the run ends as %s while node %d is hot", record.Stopped, v)
				}
			}
		}
	})
}

// checkAverage replays push-sum in numbers that round as float64 does, and never reach zero.
func checkAverage(t failer, r *run.Run, record run.Record) {
	progress := r.Algorithm.Task.Progress(r.ForTask(), 0)
	values := progress.Survey(task.Sample{Cells: [][]int32{graph.Identity(r.Params.N)}, WithValues: true}).Values[0]
	sums, weights, mean := make([]*big.Float, len(values)), make([]*big.Float, len(values)), 0.0
	for v, value := range values {
		sums[v], weights[v], mean = big.NewFloat(value), big.NewFloat(1), mean+value
	}
	mean /= float64(len(values))
	breadth, tolerance := slices.Max(values)-slices.Min(values), r.Config.Get("tolerance").Number
	measure := func() (gap, worst float64) {
		var estimates []float64
		for _, v := range r.Failures.HealthyNodes() {
			estimate, _ := new(big.Float).Quo(sums[v], weights[v]).Float64()
			estimates, worst = append(estimates, estimate), max(worst, math.Abs(estimate-mean))
		}
		if estimates == nil {
			return 0, 0
		}
		return (slices.Max(estimates) - slices.Min(estimates)) / breadth, worst / breadth
	}
	for i, step := range r.Steps[:record.Steps] {
		for _, held := range [][]*big.Float{sums, weights} {
			for call := range step.All {
				held[call.Caller] = new(big.Float).Mul(held[call.Caller], big.NewFloat(0.5))
			}
			halves := slices.Clone(held)
			for call := range step.All {
				if r.Failures.Connects(i+1, call.Caller, call.Callee) {
					held[call.Callee] = new(big.Float).Add(held[call.Callee], halves[call.Caller])
				}
			}
		}
		gap, _ := measure()
		isLast := i+1 == record.Steps
		endsByAgreeing := record.Stopped == task.StoppedComplete || record.Stopped == task.StoppedSchedule
		if isLast && gap > tolerance && r.Failures.HealthyParts().Count > 1 {
			break // components that cannot agree may still all be near enough to the mean
		}
		if (gap <= tolerance) != (isLast && endsByAgreeing) {
			t.Fatalf("after step %d of %d the estimates differ by %g, and the run ends as %s",
				i+1, record.Steps, gap, record.Stopped)
		}
	}
	if _, worst := measure(); *record.Error != worst || record.Complete != (worst <= tolerance) {
		t.Fatalf("error %g and complete %v; the reference has %g", *record.Error, record.Complete, worst)
	}
}

func TestPushSumSurvivesWeightsBelowTheSmallestNumber(t *testing.T) {
	config, err := setting.ParseQuery("algorithm=push-sum&graph=ring&n=40&loss=0.8&max-steps=4000")
	if err != nil {
		t.Fatal(err)
	}
	job, err := run.NewJob(config, nil, run.Native)
	if err != nil {
		t.Fatal(err)
	}
	r, record := finish(t, job, knowledge.Effort{})
	// A step keeps about 0.6 of the weight, and 0.6²⁰⁰⁰ is below every float64.
	if checkAverage(t, r, record); record.Steps < 2000 {
		t.Errorf("%d steps are too few to tell", record.Steps)
	}
}
