package experiment

import (
	"context"
	"fmt"
	"slices"
	"testing"

	"github.com/gossiplab/gossiplab/internal/sim/run"
	"github.com/gossiplab/gossiplab/internal/sim/setting"
)

func TestTheTypicalSeedIsNeitherCheapNorDear(t *testing.T) {
	runs := func(seed int) (jobs []*run.Job) {
		for _, algorithm := range []string{"fast", "memory"} {
			config, err := setting.ParseQuery(fmt.Sprint("n=1000&algorithm=", algorithm, "&seed=", seed))
			if err != nil {
				t.Fatal(err)
			}
			job, err := run.NewJob(config, nil, run.Native)
			if err != nil {
				t.Fatal(err)
			}
			jobs = append(jobs, job)
		}
		return jobs
	}
	typical, err := TypicalSeed(context.Background(), runs(1), 30)
	if err != nil {
		t.Fatal(err)
	}
	for pane := range 2 {
		costs := make([]int64, 30)
		for i := range costs {
			record, _ := runs(i + 1)[pane].Execute(context.Background(), 1)
			costs[i] = record.Calls
		}
		if rank := slices.Index(slices.Sorted(slices.Values(costs)), costs[typical-1]); rank < 7 || rank > 22 {
			t.Errorf("seed %d is number %d of 30 by cost in pane %d", typical, rank+1, pane)
		}
	}
}
