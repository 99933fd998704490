package experiment

import (
	"os"
	"path/filepath"
	"slices"
	"sync"
	"testing"

	"github.com/gossiplab/gossiplab/internal/sim/run"
	"github.com/gossiplab/gossiplab/internal/sim/setting"
	"github.com/gossiplab/gossiplab/internal/study/records"
)

func jobOf(t *testing.T, config setting.Config) *run.Job {
	t.Helper()
	job, err := run.NewJob(config, nil, run.Native)
	if err != nil {
		t.Fatal(err)
	}
	return job
}

func execute(t *testing.T, config setting.Config) run.Record {
	t.Helper()
	record, err := jobOf(t, config).Execute(t.Context(), 1)
	if err != nil {
		t.Fatal(err)
	}
	return record
}

// simulated caches runs between tests. It keeps no batch
// of more than mostKept, whose records would slow every garbage collection.
var simulated sync.Map

const mostKept = 200

// simulate runs a query with the seeds 1 to runs. No test picks its seeds.
func simulate(t *testing.T, query string, runs int) (made []run.Record) {
	t.Helper()
	skipIfShort(t)
	configs, err := batch{query, runs}.configs()
	if err != nil {
		t.Fatal(err)
	}
	for _, config := range configs {
		record, done := simulated.Load(config.Query())
		if !done {
			record = execute(t, config)
		}
		if runs <= mostKept {
			simulated.Store(config.Query(), record)
		}
		made = append(made, record.(run.Record))
	}
	return made
}

func load(t *testing.T, file *File) []run.Record {
	t.Helper()
	opened, err := os.Open(filepath.Join("..", "..", "..", "assets", "results", file.Name))
	if err != nil {
		t.Fatal(err)
	}
	defer opened.Close()
	loaded, err := records.Read(opened)
	if err != nil {
		t.Fatalf("%s: %v", file.Name, err)
	}
	return loaded
}

// where filters the runs. It fails the test if none is left, so that no test passes on an empty list.
func where(t *testing.T, all []run.Record, keep func(run.Record) bool) []run.Record {
	t.Helper()
	kept := slices.DeleteFunc(slices.Clone(all), func(r run.Record) bool { return !keep(r) })
	if len(kept) == 0 {
		t.Fatal("no such runs")
	}
	return kept
}

func at(t *testing.T, all []run.Record, algorithm string, n int) []run.Record {
	t.Helper()
	return where(t, all, func(r run.Record) bool { return r.Algorithm == algorithm && r.N == n })
}

func groupBy[Key comparable](all []run.Record, key func(run.Record) Key) map[Key][]run.Record {
	groups := map[Key][]run.Record{}
	for _, record := range all {
		groups[key(record)] = append(groups[key(record)], record)
	}
	return groups
}

func valuesOf(runs []run.Record, of func(run.Record) float64) (values []float64) {
	for _, record := range runs {
		values = append(values, of(record))
	}
	return values
}

func steps(r run.Record) float64      { return float64(r.Steps) }
func cost(r run.Record) float64       { return r.CallsPerNode }
func ungathered(r run.Record) float64 { return float64(*r.Ungathered) }

func phaseCost(i int) func(run.Record) float64 {
	return func(r run.Record) float64 { return float64(r.Phases[i].Calls) / float64(r.N) }
}

// tableRuns are the runs at the small sizes that several tests look at.
func tableRuns(t *testing.T) []run.Record { return simulate(t, gossiping+"&n=256,1000,4096", 200) }

// fourThousandFailures are the runs behind the paper's one figure for robustness.
func fourThousandFailures(t *testing.T, file *File) []run.Record {
	return where(t, load(t, file), func(r run.Record) bool { return r.N == 100_000 && r.Failures == 4000 })
}

func skipIfShort(t *testing.T) {
	t.Helper()
	if testing.Short() {
		t.Skip("its statistics take thousands of runs")
	}
}
