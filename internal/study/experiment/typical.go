package experiment

import (
	"context"
	"slices"

	"github.com/gossiplab/gossiplab/internal/sim/run"
	"github.com/gossiplab/gossiplab/internal/sim/setting"
)

// TypicalSeed returns the seed from 1 to seeds whose runs are closest to the means of
// them all: it has the least sum, over the jobs, of the squared relative deviations
// in steps and in calls. Of equals it takes the lowest. It never looks at who wins.
func TypicalSeed(ctx context.Context, jobs []*run.Job, seeds int) (int, error) {
	distance := make([]float64, seeds)
	for _, job := range jobs {
		steps, calls := make([]float64, seeds), make([]float64, seeds)
		for i := range seeds {
			config := slices.Clone(job.Config)
			config.Set(setting.Seed, float64(i+1))
			seeded, err := run.NewJob(config, job.Graph.Own, run.Native)
			if err != nil {
				return 0, err
			}
			record, err := seeded.Execute(ctx, 1)
			if err != nil {
				return 0, err
			}
			steps[i], calls[i] = float64(record.Steps), float64(record.Calls)
		}
		for _, values := range [][]float64{steps, calls} {
			mean := average(values)
			for i, value := range values {
				distance[i] += (value/mean - 1) * (value/mean - 1)
			}
		}
	}
	return 1 + slices.Index(distance, slices.Min(distance)), nil
}
