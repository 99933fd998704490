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
	if _, err := NewPlan(sweep, nil, run.Native); err == nil || !strings.HasPrefix(err.Error(), "failures: 11 is more") {
		t.Errorf("got %v", err)
	}
}

func TestShardsSplitEverySizeEvenly(t *testing.T) {
	sizes := []int{64, 128, 256, 512}
	for runs := 1; runs <= 4; runs++ {
		plan := planOf(t, map[string]string{"n": "64..512:x2", "degree": "8,16"}, runs, run.Native)
		for k := 1; k <= 30; k++ {
			var all []int32
			for i := 1; i <= k; i++ {
				shard := plan.Shard(i, k)
				all = append(all, shard.picks...)
				bySize := map[int]int{}
				for at := range shard.Len() {
					bySize[shard.Job(at).Params.N]++
				}
				fair := plan.Len() / len(sizes) / k
				uneven := slices.ContainsFunc(sizes, func(n int) bool { return bySize[n] < fair-1 || bySize[n] > fair+2 })
				if extra := shard.Len() - plan.Len()/k; uneven || extra < 0 || extra > 1 || !slices.IsSorted(shard.picks) {
					t.Fatalf("shard %d/%d of %d runs has %v, by size %v", i, k, plan.Len(), shard.picks, bySize)
				}
			}
			if slices.Sort(all); !slices.Equal(all, plan.picks) {
				t.Fatalf("%d shards together have %v", k, all)
			}
		}
	}
}

func TestShardsDoNotFollowAListOfTheirOwnLength(t *testing.T) {
	shard := planOf(t, map[string]string{"algorithm": "fast", "n": "100..400:100", "preset": "tuned,proof"}, 1, run.Native).Shard(1, 2)
	proofs := 0
	for i := range shard.Len() {
		if shard.Job(i).Params.Proof {
			proofs++
		}
	}
	if proofs != 2 {
		t.Errorf("one of two shards has %d of the 4 runs with the costly preset", proofs)
	}
}
