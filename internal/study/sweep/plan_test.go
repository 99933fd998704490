package sweep

import (
	"slices"
	"strings"
	"testing"

	"github.com/gossiplab/gossiplab/internal/sim/run"
	"github.com/gossiplab/gossiplab/internal/sim/setting"
)

func planOf(t *testing.T, given map[string]string, runs int, limits run.Limits) Plan {
	sweep, err := setting.Parse(given, runs)
	if err != nil {
		t.Fatal(err)
	}
	plan, err := NewPlan(sweep, nil, limits)
	if err != nil {
		t.Fatal(err)
	}
	return plan
}

func TestEveryCombinationIsChecked(t *testing.T) {
	sweep, err := setting.Parse(map[string]string{"n": "100,10", "failures": "0,11", "seed": "1,7"}, 3)
	if err != nil {
		t.Fatal(err)
	}
	_, err = NewPlan(sweep, nil, run.Native)
	if err == nil || !strings.HasPrefix(err.Error(), "failures: 11 is more") {
		t.Errorf("got %v", err)
	}
}

func queries(plan Plan) (names []string) {
	for i := range plan.Len() {
		names = append(names, plan.Job(i).Query())
	}
	return names
}

func TestShardsSplitEveryCombinationEvenly(t *testing.T) {
	for _, runs := range []int{1, 4, 13} {
		plan := planOf(t, map[string]string{"algorithm": "fast", "n": "64..512:x2", "degree": "8,16"}, runs, run.Native)
		for k := 1; k <= 15; k++ {
			var all []int32
			for i := 1; i <= k; i++ {
				shard := plan.Shard(i, k)
				all = append(all, shard.positions...)
				counts := make([]int, plan.Len()/runs)
				for _, position := range shard.positions {
					counts[int(position)/runs]++
				}
				if slices.Min(counts) < runs/k || slices.Max(counts) > (runs+k-1)/k ||
					!slices.IsSorted(shard.positions) {
					t.Fatalf("shard %d/%d has %v of %d seeds", i, k, counts, runs)
				}
			}
			slices.Sort(all)
			if !slices.Equal(all, plan.positions) {
				t.Fatalf("%d shards together have %v", k, all)
			}
		}
	}
}

func TestARunStaysInItsShardAsTheSweepGrows(t *testing.T) {
	small := planOf(t, map[string]string{"n": "50,100", "seed": "3"}, 4, run.Native)
	large := planOf(t, map[string]string{"n": "200,100,70,50", "failures": "2,0"}, 9, run.Native)
	for i := 1; i <= 3; i++ {
		later := queries(large.Shard(i, 3))
		for _, name := range queries(small.Shard(i, 3)) {
			if !slices.Contains(later, name) {
				t.Errorf("%s left shard %d", name, i)
			}
		}
	}
}

// Users' unfinished files depend on this assignment.
func TestTheShardAssignmentNeverChanges(t *testing.T) {
	plan := planOf(t, map[string]string{"algorithm": "fast", "n": "50,100"}, 7, run.Native)
	if got, want := plan.Shard(1, 3).positions, []int32{2, 3, 6, 7, 11}; !slices.Equal(got, want) {
		t.Errorf("got %#v, want %v", got, want)
	}
}
