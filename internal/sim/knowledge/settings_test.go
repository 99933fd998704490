package knowledge_test

import (
	"cmp"
	"flag"
	"fmt"
	"os"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"github.com/gossiplab/gossiplab/internal/sim/graph"
	"github.com/gossiplab/gossiplab/internal/sim/protocol"
	"github.com/gossiplab/gossiplab/internal/sim/run"
	"github.com/gossiplab/gossiplab/internal/sim/setting"
	"github.com/gossiplab/gossiplab/internal/sim/task"
)

// TestMain seeds the property tests. Pass -rapid.seed=0 to try other cases.
func TestMain(m *testing.M) {
	for name, value := range map[string]string{"rapid.seed": "1", "rapid.checks": "250", "rapid.nofailfile": "true"} {
		if err := flag.Set(name, value); err != nil {
			panic(err)
		}
	}
	os.Exit(m.Run())
}

// drawJob draws from all settings, with weight on the corners: two nodes, isolated
// nodes, low degrees, every node failed, a failed leader and no candidate.
func drawJob(t *rapid.T, algorithm *protocol.Algorithm) *run.Job {
	given := map[string]string{setting.Algorithm: algorithm.Name}
	set := func(name string, values ...any) { given[name] = fmt.Sprint(rapid.SampledFrom(values).Draw(t, name)) }
	sometimes := func(name string) bool { return rapid.IntRange(0, 3).Draw(t, "with "+name) == 3 }

	n := rapid.OneOf(rapid.IntRange(2, 6), rapid.IntRange(7, 60), rapid.IntRange(61, 160)).Draw(t, "n")
	seed := rapid.IntRange(0, 1000).Draw(t, "seed")
	given[setting.N], given[setting.Seed] = fmt.Sprint(n), fmt.Sprint(seed)
	set(setting.Graph,
		"gnp", "gnp", "gnp", "regular", "complete", "ring", "grid", "hypercube", "star", "barbell", "preferential")
	if given[setting.Graph] == graph.GNP {
		set(setting.Degree, "auto", 8, 3.5, 2, 1, 0, "complete")
	} else {
		set(setting.Degree, "auto", 2, 4, 8)
	}
	set(protocol.Leader.Name, "random", "elect")
	set(protocol.Trees.Name, 1, 2, 3)
	set(protocol.Gather.Name, "together", "apart")
	set(setting.Loss, 0, 0, 0.2, 0.7)
	for _, o := range algorithm.Options {
		switch {
		case given[o.Name] != "":
		case o.Fraction:
			set(o.Name, o.Default, 0.1, o.Min)
		case o.Phrases == nil:
			set(o.Name, o.Default, o.Min, 2, 3, 9)
		default:
			given[o.Name] = rapid.SampledFrom(o.Phrases).Draw(t, o.Name)[0]
		}
	}
	set(setting.Failures, "10%", 0, 0, 1, n/8, n/3, n/2, n-1, n)
	set(setting.FailAt, "auto", "gather", "random", 1, 2, 5, 30, 1000)
	set(setting.MaxSteps, 400, 400, 400, 400, 0, 1, 7, 25)
	if sometimes("a failed leader") {
		given[setting.FailNodes] = fmt.Sprint(
			task.RandomNode(n, uint64(seed), 0),
			"@",
			rapid.IntRange(1, 40).Draw(t, "step"),
		)
	}
	given[setting.Cut] = drawCuts(t, n)
	if sometimes("the proof preset") {
		given[setting.Preset], given["rho"], given["ell"] = "proof", "1", "0.5"
	}
	for _, c := range algorithm.Constants {
		switch {
		case !sometimes(c.Name):
		case c.Fraction:
			set(c.Name, 0, 0.3, 1)
		default:
			set(c.Name, c.Min, c.Min+1, 5)
		}
	}

	config, err := setting.ParseOne(given)
	if err != nil {
		t.Fatal(err)
	}
	job, err := run.NewJob(config, nil, run.Native)
	if err != nil {
		t.Fatal(err)
	}
	t.Log(job.Query())
	return job
}

// drawCuts gives half of all jobs cuts, which may overlap, hold every node, or never heal.
func drawCuts(t *rapid.T, n int) string {
	var cuts []string
	for range rapid.SampledFrom([]int{0, 0, 0, 1, 1, 3}).Draw(t, "cuts") {
		low := rapid.IntRange(0, n-1).Draw(t, "lowest")
		high, other := rapid.IntRange(low, n-1).Draw(t, "highest"), rapid.IntRange(0, n-1).Draw(t, "other")
		if min(low, other) == 0 && max(high, other) == n-1 && high-low >= n-2 { // all nodes are no cut
			continue
		}
		first := rapid.IntRange(1, 30).Draw(t, "first")
		cut := fmt.Sprintf("%d-%d/%d@%d-", low, high, other, first)
		if rapid.Bool().Draw(t, "heals") {
			cut += fmt.Sprint(first + rapid.IntRange(0, 40).Draw(t, "length"))
		}
		cuts = append(cuts, cut)
	}
	return cmp.Or(strings.Join(cuts, "+"), "none")
}

// forEveryAlgorithm checks a property on drawn jobs of each algorithm.
func forEveryAlgorithm(t *testing.T, property func(t *rapid.T, job *run.Job)) {
	for _, algorithm := range protocol.Algorithms {
		t.Run(algorithm.Name, rapid.MakeCheck(func(t *rapid.T) { property(t, drawJob(t, algorithm)) }))
	}
}
