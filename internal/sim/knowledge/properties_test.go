package knowledge_test

import (
	"context"
	"fmt"
	"slices"
	"strings"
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

type failer interface{ Fatalf(string, ...any) }

func jobOf(t *testing.T, query string) *run.Job {
	t.Helper()
	config, err := setting.ParseQuery(query)
	if err != nil {
		t.Fatal(err)
	}
	job, err := run.NewJob(config, nil, run.Native)
	if err != nil {
		t.Fatal(err)
	}
	return job
}

func finish(t failer, job *run.Job, effort knowledge.Effort) (*run.Run, run.Record) {
	r := job.Start(context.Background(), effort.Threads, nil)
	record, err := r.Finish(effort)
	if err != nil {
		t.Fatalf("%v", err)
	}
	return r, record
}

func TestANodeKeepsToItsFanoutAndItsEdges(t *testing.T) {
	forEveryAlgorithm(t, func(t *rapid.T, job *run.Job) {
		r, record := finish(t, job, knowledge.Effort{})
		edges := map[[2]int32]bool{}
		for v, row := range r.Nodes.Rows {
			for _, w := range row {
				edges[[2]int32{v, w}], edges[[2]int32{w, v}] = true, true
			}
		}
		var count, packets int64
		cuts := cutsOf(r)
		if record.Stopped == task.StoppedStalled && cuts.areToHeal(record.Steps+1) {
			t.Fatalf("the run stalls after step %d, with a cut still to heal", record.Steps)
		}
		for i, step := range r.Steps[:record.Steps] {
			called := map[int32][]int32{}
			for call := range step.All {
				switch {
				case len(called[call.Caller]) == r.Algorithm.MaxCalls(r.Params) || slices.Contains(called[call.Caller], call.Callee):
					t.Fatalf("step %d: node %d calls %v and %d", i+1, call.Caller, called[call.Caller], call.Callee)
				case r.Failures.Loses(i+1, call.Caller, call.Callee) && call.Flow != calls.None:
					t.Fatalf("step %d: %+v is lost, and carries something", i+1, call)
				case cuts.part(call.Caller, call.Callee, i+1) != r.Failures.Severs(i+1, call.Caller, call.Callee):
					t.Fatalf("step %d: the reference disagrees on whether %+v crosses a cut", i+1, call)
				case cuts.part(call.Caller, call.Callee, i+1) && call.Flow != calls.None:
					t.Fatalf("step %d: %+v crosses a cut, and carries something", i+1, call)
				case !edges[[2]int32{call.Caller, call.Callee}]:
					t.Fatalf("step %d: %+v follows no edge", i+1, call)
				case !r.Failures.Alive(call.Caller, i+1):
					t.Fatalf("step %d: %+v is made by a failed node", i+1, call)
				case !r.Failures.Alive(call.Callee, i+1) && call.Flow != calls.None:
					t.Fatalf("step %d: %+v is answered by a failed node", i+1, call)
				}
				called[call.Caller] = append(called[call.Caller], call.Callee)
				count++
				packets += map[calls.Flow]int64{calls.Push: 1, calls.Pull: 1, calls.Both: 2}[call.Flow]
			}
		}
		if record.Calls != count || record.Packets != packets {
			t.Fatalf("the record has %d calls and %d packets, the trace %d and %d",
				record.Calls, record.Packets, count, packets)
		}
	})
}

// watched returns the tuned path's rows at the start and after each step.
func watched(r *run.Run, steps int) (rows [][]knowledge.Row) {
	r.History.Watch(graph.Identity(r.Params.N), steps, func(_ int, now []knowledge.Row) {
		rows = append(rows, slices.Clone(now[:r.Params.N]))
	})
	return rows
}

func TestNothingTravelsTwoHopsInOneStep(t *testing.T) {
	forEveryAlgorithm(t, func(t *rapid.T, job *run.Job) {
		r, record := finish(t, job, knowledge.Effort{})
		rows := watched(r, record.Steps)
		for i, step := range r.Steps[:record.Steps] {
			withinAHop := slices.Clone(rows[i])
			for call := range step.All {
				for w := range withinAHop[0] {
					withinAHop[call.Callee][w] |= rows[i][call.Caller][w]
					withinAHop[call.Caller][w] |= rows[i][call.Callee][w]
				}
			}
			for v, row := range rows[i+1] {
				for w := range row {
					if row[w]&^withinAHop[v][w] != 0 {
						t.Fatalf("step %d: node %d learns what none of its partners knew", i+1, v)
					}
				}
			}
		}
		checkOnlyHoldersSend(t, r, record.Steps)
	})
}

// checkOnlyHoldersSend covers what is not a message: tokens and being informed.
func checkOnlyHoldersSend(t *rapid.T, r *run.Run, steps int) {
	since := map[*calls.Wave]map[int32]int{}
	for i, step := range r.Steps[:steps] {
		which, phase := step.Wave, step.Stage.Phase
		if phase != "broadcast" && (r.Algorithm.Name != "memory" || phase != "I" && phase != "III") {
			continue
		}
		if since[which] == nil {
			since[which] = map[int32]int{}
			for _, root := range which.Roots {
				since[which][root] = -1
			}
		}
		for call := range step.All {
			for flow, ends := range map[calls.Flow][2]int32{calls.Push: {call.Caller, call.Callee}, calls.Pull: {call.Callee, call.Caller}} {
				if call.Flow&flow == 0 {
					continue
				}
				if got, has := since[which][ends[0]]; !has || got == i {
					t.Fatalf("step %d: node %d sends what it did not hold when the step began", i+1, ends[0])
				}
				if _, has := since[which][ends[1]]; !has {
					since[which][ends[1]] = i
				}
			}
		}
	}
}

func TestKnowledgeEqualsTheNaiveReference(t *testing.T) {
	for _, kernel := range knowledge.KernelNames() {
		t.Run(kernel, func(t *testing.T) {
			defer knowledge.UseKernel(kernel)()
			forEveryAlgorithm(t, func(t *rapid.T, job *run.Job) {
				effort := knowledge.Effort{Threads: rapid.IntRange(1, 8).Draw(t, "threads")}
				block := rapid.SampledFrom([]int{1, 2, 5, knowledge.Block}).Draw(t, "block")
				r, record := finish(t, job, effort.WithBlock(block))
				naive := naiveKnowledge(job.Params.N, r.Steps[:record.Steps])
				checkRecord(t, r, record, naive)
				checkRows(t, watched(r, record.Steps), naive)
				checkSpread(t, r, naive, int32(rapid.IntRange(0, job.Params.N-1).Draw(t, "message")))
			})
		})
	}
}

func checkRows(t *rapid.T, rows [][]knowledge.Row, naive []sets) {
	for step, known := range naive {
		for v, set := range known {
			var want knowledge.Row
			for w, word := range set.Bits() {
				want[w] = uint64(word)
			}
			if rows[step][v] != want {
				t.Fatalf("after step %d node %d holds %x, want %x", step, v, rows[step][v], want)
			}
		}
	}
}

func checkSpread(t *rapid.T, r *run.Run, naive []sets, message int32) {
	spread := r.History.Follow(message, len(naive)-1)
	for v, step := range spread.Step {
		if want := slices.IndexFunc(naive, func(s sets) bool { return s.knows(int32(v), message) }); int(step) != want {
			t.Fatalf("node %d receives message %d in step %d, want %d", v, message, step, want)
		}
		if step > 0 && !naive[step-1].knows(spread.From[v], message) {
			t.Fatalf("node %d receives message %d from %d, which did not know it", v, message, spread.From[v])
		}
	}
}

func checkRecord(t failer, r *run.Run, record run.Record, naive []sets) {
	healthy := r.Failures.HealthyNodes()
	messages := healthy
	switch r.Algorithm.Task {
	case task.Election:
		checkElection(t, r, record)
		return
	case task.Average:
		checkAverage(t, r, record)
		return
	case task.Broadcast:
		messages = r.Network.Origins
		knows := func(v int32) bool { return naive[record.Steps].knows(v, messages[0]) }
		if want := len(slices.DeleteFunc(slices.Clone(healthy), knows)); *record.Uninformed != want {
			t.Fatalf("uninformed %d, want %d", *record.Uninformed, want)
		}
	}
	last := naive[record.Steps]
	if lost := last.lost(messages, healthy); record.Lost != lost || record.Complete != (lost == 0) {
		t.Fatalf("lost %d, complete %v; the reference loses %d", record.Lost, record.Complete, lost)
	}
	if record.Ungathered != nil {
		roots := slices.DeleteFunc(slices.Clone(r.Network.Gathering.Roots), func(v int32) bool {
			return !r.Failures.Healthy(v)
		})
		gathered := record.Steps - record.Phases[len(record.Phases)-1].Steps
		if want := naive[gathered].absent(healthy, roots); *record.Ungathered != want {
			t.Fatalf("ungathered %d, want %d", *record.Ungathered, want)
		}
	}

	// A phase that runs until complete must stop at the first step where it may.
	fixed := 0
	if r.Algorithm.Name == "fast" {
		fixed = record.Steps - record.Phases[2].Steps
	}
	if !r.Network.OpenEnded &&
		(r.Algorithm.Task != task.Broadcast || !strings.HasPrefix(r.Algorithm.Name, "broadcast-")) {
		return
	}
	atLimit := func(step int) bool { return r.Config.Get(setting.MaxSteps) == setting.Value{Number: float64(step)} }
	for step := fixed; step <= record.Steps; step++ {
		want := "" // the run goes on
		switch {
		case naive[step].lost(messages, healthy) == 0:
			want = task.StoppedComplete
		case !naive[step].canLearn(r, messages, step+1):
			want = task.StoppedStalled
		case atLimit(step):
			want = task.StoppedMaxSteps
		}
		cutEarlier := record.Stopped == task.StoppedMaxSteps && atLimit(step) &&
			record.Steps < r.Algorithm.Plan(r.Params).Steps
		if step < record.Steps && want != "" || step == record.Steps && want != record.Stopped && !cutEarlier {
			t.Fatalf("stopped after step %d as %q; after step %d the reference says %q",
				record.Steps, record.Stopped, step, want)
		}
	}
}

// checkElection replays the identifiers along the calls.
func checkElection(t failer, r *run.Run, record run.Record) {
	smallest := map[int32]int32{}
	r.Start(context.Background(), 1, func(net *protocol.Network, steps []*calls.Step) {
		for v := range int32(r.Params.N) {
			if len(steps) == 0 && net.Marks(v)&calls.Star != 0 {
				smallest[v] = v
			}
		}
	})
	for _, step := range r.Steps {
		heard := map[int32][]int32{}
		for call := range step.All {
			from, to := call.Caller, call.Callee
			if call.Flow == calls.Pull {
				from, to = to, from
			}
			if id, has := smallest[from]; call.Flow != calls.None && !has {
				t.Fatalf("node %d sends an identifier without having heard one", from)
			} else if call.Flow != calls.None {
				heard[to] = append(heard[to], id)
			}
		}
		for v, ids := range heard {
			if id, has := smallest[v]; has {
				ids = append(ids, id)
			}
			smallest[v] = slices.Min(ids)
		}
	}
	views, leaders := map[int32]bool{}, 0
	for _, v := range r.Failures.HealthyNodes() {
		id, has := smallest[v]
		if !has {
			id = -1
		}
		views[id] = true
		if id == v {
			leaders++
		}
	}
	if want := leaders == 1 && len(views) == 1; record.Complete != want {
		t.Fatalf("complete is %v with %d healthy leaders and %d opinions", record.Complete, leaders, len(views))
	}
}

// At these sizes the shortcuts run with real blocks.
func TestShortcutsEqualTheNaiveReferenceOnThousandsOfNodes(t *testing.T) {
	for _, query := range []string{
		"algorithm=push-pull",
		"algorithm=push-pull&degree=5&failures=300",
		"algorithm=push-pull&degree=4&failures=300&fail-at=random",
		"algorithm=push-pull&max-steps=10",
		"algorithm=push-pull&loss=0.2&avoid=2",
		"algorithm=push-pull&graph=grid",
		"algorithm=push-pull&cut=0-1999@3-22",
		"algorithm=push-pull&cut=7@1-20+100-900@8-",
		"algorithm=fast&failures=500&fail-at=random",
		"algorithm=fast&final-steps=2",
		"algorithm=memory&trees=3&failures=600",
		"algorithm=memory&trees=2&gather=apart&failures=600&degree=6",
	} {
		job := jobOf(t, query+"&n=4500&seed=3")
		var first string
		for i, kernel := range knowledge.KernelNames() {
			restore := knowledge.UseKernel(kernel)
			r, record := finish(t, job, knowledge.Effort{Threads: 1 + 2*i})
			restore()
			outcome := fmt.Sprint(record.Steps, record.Lost, record.Stopped)
			if i == 0 {
				first = outcome
				t.Run(query, func(t *testing.T) {
					checkRecord(t, r, record, naiveKnowledge(4500, r.Steps[:record.Steps]))
				})
			} else if outcome != first {
				t.Errorf("%s: kernel %s gives %s, the first %s", query, kernel, outcome, first)
			}
		}
	}
}
