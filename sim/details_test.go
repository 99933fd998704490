package sim_test

import (
	"context"
	"fmt"
	"maps"
	"math"
	"slices"
	"strings"
	"testing"

	"github.com/gossiplab/gossiplab/sim"
)

func inspect(t *testing.T, settings sim.Settings) *sim.Details {
	t.Helper()
	details, err := sim.Inspect(context.Background(), settings)
	if err != nil {
		t.Fatal(err)
	}
	return details
}

func TestDetailsAreEnoughToReplayARunAndItsCurve(t *testing.T) {
	const n = 70
	for _, algorithm := range []string{"push-pull", "memory", "broadcast-push-pull"} {
		d := inspect(t, sim.Settings{
			Algorithm: algorithm,
			N:         n,
			Degree:    9,
			Failures:  6,
			Seed:      3,
			More:      map[string]string{"fail-at": "random"},
		})
		healthy := func(v int) bool {
			return !slices.ContainsFunc(d.Failed, func(f sim.Failure) bool { return f.Node == v })
		}
		edges, knows, messages := map[[2]int]bool{}, make([]map[int]bool, n), 0.0
		for u, v := range d.Edges {
			edges[[2]int{u, v}] = true
		}
		for v := range knows {
			knows[v] = map[int]bool{}
			if v == d.Source || d.Source < 0 && healthy(v) {
				knows[v][v], messages = true, messages+1
			}
		}
		all, sent := slices.Collect(d.Calls), 0
		for _, point := range d.Curve() {
			before := make([]map[int]bool, n)
			for v := range before {
				before[v] = maps.Clone(knows[v])
			}
			for ; len(all) > 0 && all[0].Step == point.Step; all = all[1:] {
				c := all[0]
				if !edges[[2]int{min(c.Caller, c.Callee), max(c.Caller, c.Callee)}] {
					t.Fatalf("%s: %+v follows no edge", algorithm, c)
				}
				for flow, ends := range map[string][2]int{"push": {c.Caller, c.Callee}, "pull": {c.Callee, c.Caller}} {
					if c.Carries == "all" && (c.Flow == flow || c.Flow == "both") {
						maps.Copy(knows[ends[1]], before[ends[0]])
						sent += len(before[ends[0]])
					}
				}
			}
			known := 0.0
			for v := range knows {
				if healthy(v) {
					known += float64(len(knows[v])) / messages / (n - 6)
				}
			}
			if !point.Exact || point.Sent != int64(sent) || math.Abs(point.Known-known) > 1e-9 {
				t.Fatalf("%s: %+v, and the replay has sent %d and known %v", algorithm, point, sent, known)
			}
		}
		if first := slices.Collect(d.Calls)[0]; algorithm == "memory" && !slices.Equal(d.Roots, []int{first.Caller}) {
			t.Errorf("the roots are %v, and the first call is %+v", d.Roots, first)
		}
	}
}

func TestALargeCurveSaysThatItIsEstimated(t *testing.T) {
	for algorithm, want := range map[string]bool{"push-pull": false, "broadcast-push": true} {
		d := inspect(t, sim.Settings{Algorithm: algorithm, N: 21_000, Graph: "complete"})
		if last := d.Curve()[d.Result.Steps-1]; last.Exact != want || last.Known != 1 || last.Calls != d.Result.Calls {
			t.Errorf("%s ends on %+v", algorithm, last)
		}
	}
}

func TestTheMemoryLimitCanBeSet(t *testing.T) {
	_, err := sim.Run(context.Background(), sim.Settings{N: 100_000, Memory: 5e6})
	if err == nil || !strings.Contains(err.Error(), "5 MB") {
		t.Errorf("got %v", err)
	}
}

func ExampleInspect() {
	details, err := sim.Inspect(context.Background(), sim.Settings{Algorithm: "election", N: 100, Seed: 1})
	if err != nil {
		panic(err)
	}
	curve := details.Curve()
	fmt.Println(details.Result.Leaders, "leader, heard of by a share of", curve[len(curve)-1].Known)
	// Output: 1 leader, heard of by a share of 1
}
