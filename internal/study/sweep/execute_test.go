package sweep

import (
	"context"
	"errors"
	"slices"
	"strings"
	"sync"
	"testing"
	"testing/synctest"
	"time"

	"github.com/gossiplab/gossiplab/internal/sim/run"
)

// fakeRunner is a test double for the simulator: a run ends when the test says so.
type fakeRunner struct {
	mutex sync.Mutex
	// threads has what each started run was granted, by seed.
	threads map[uint64]int
	ends    []chan error
	written []uint64
	screen  strings.Builder
	result  chan error
}

// start works through seeds 1 to runs, with room in memory for about fit of them.
func start(ctx context.Context, t *testing.T, runs, threads int, fit float64) *fakeRunner {
	given := map[string]string{"algorithm": "push-pull", "n": "1000"}
	limits := run.Native
	limits.Memory = fit * planOf(t, given, 1, limits).Job(0).Memory()
	r := &fakeRunner{threads: map[uint64]int{}, result: make(chan error, 1)}
	for range runs + 1 {
		r.ends = append(r.ends, make(chan error))
	}
	execution := Execution{Threads: threads, Run: r.run, Screen: r, Write: func(record run.Record) error {
		r.written = append(r.written, record.Seed)
		return nil
	}}
	plan := planOf(t, given, runs, limits)
	go func() { r.result <- execution.Do(ctx, plan) }()
	synctest.Wait()
	return r
}

func (r *fakeRunner) run(ctx context.Context, job *run.Job, threads int) (run.Record, error) {
	r.mutex.Lock()
	r.threads[job.Params.Seed] = threads
	r.mutex.Unlock()
	select {
	case err := <-r.ends[job.Params.Seed]:
		return run.Record{Seed: job.Params.Seed, N: job.Params.N}, err
	case <-ctx.Done():
		return run.Record{}, ctx.Err()
	}
}

func (r *fakeRunner) Write(text []byte) (int, error) { return r.screen.Write(text) }

func (r *fakeRunner) finish(seeds ...int) {
	for _, seed := range seeds {
		r.ends[seed] <- nil
		synctest.Wait()
	}
}

func (r *fakeRunner) expect(t *testing.T, started int, written ...uint64) {
	t.Helper()
	if len(r.threads) != started || !slices.Equal(r.written, written) {
		t.Errorf("started %d and wrote %v, want %d and %v", len(r.threads), r.written, started, written)
	}
}

const plenty = 1000

func TestRecordsComeInOrderAsSoonAsTheyCan(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		r := start(t.Context(), t, 4, 2, plenty)
		r.expect(t, 2)
		r.finish(2, 3)
		r.expect(t, 4)
		r.finish(1)
		r.expect(t, 4, 1, 2, 3)
		r.finish(4)
		r.expect(t, 4, 1, 2, 3, 4)
		if err := <-r.result; err != nil {
			t.Error(err)
		}
	})
}

func TestAnInterruptionKeepsRecordsThatFinishedOutOfOrder(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		ctx, cancel := context.WithCancel(t.Context())
		r := start(ctx, t, 9, 3, plenty)
		r.finish(1, 4, 3)
		cancel()
		if err := <-r.result; !errors.Is(err, context.Canceled) {
			t.Errorf("got %v", err)
		}
		r.expect(t, 6, 1, 3, 4)
	})
}

func TestAFailedRunKeepsTheOthersRecords(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		r, failure := start(t.Context(), t, 9, 2, plenty), errors.New("no room")
		r.finish(2)
		r.ends[1] <- failure
		if err := <-r.result; !errors.Is(err, failure) {
			t.Errorf("got %v", err)
		}
		r.expect(t, 3, 2)
	})
}

func TestARunThatOutgrowsItsShareStartsAgainWithMore(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		r := start(t.Context(), t, 4, 2, plenty)
		r.ends[1] <- run.ErrShareExceeded
		synctest.Wait()
		r.finish(2, 1)
		// The other seeds need all the memory too, so they go one by one.
		r.expect(t, 3, 1, 2)
		r.finish(3, 4)
		r.expect(t, 4, 1, 2, 3, 4)
		if <-r.result != nil {
			t.Error("the sweep failed")
		}
	})
}

func TestNoMoreRunsAtOnceThanFitInMemory(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		r := start(t.Context(), t, 4, 8, 2.1)
		r.expect(t, 2)
		r.finish(1)
		r.expect(t, 3, 1)
		r.finish(2, 3, 4)
	})
}

func TestALoneOrLastRunGetsAllThreads(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		lone, many := start(t.Context(), t, 1, 4, plenty), start(t.Context(), t, 6, 4, plenty)
		lone.finish(1)
		many.finish(1, 2, 3, 4, 5, 6)
		if lone.threads[1] != 4 || many.threads[1] != 1 || many.threads[6] != 4 {
			t.Errorf("a lone run got %v, and six got %v", lone.threads, many.threads)
		}
	})
}

func TestTheBarShowsRunsAndTimeLeft(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		r := start(t.Context(), t, 4, 1, plenty)
		<-time.After(10*time.Second - time.Millisecond) // the test's own clock, which jumps
		r.finish(1)
		<-time.After(2 * time.Millisecond)
		r.finish(2, 3, 4)
		if err := <-r.result; err != nil {
			t.Error(err)
		}
		if screen := r.screen.String(); !strings.Contains(screen, "1/4 runs  25%") ||
			!strings.Contains(screen, "[10s:30s]") ||
			!strings.HasSuffix(screen, " \r") {
			t.Errorf("the screen ends in %q", screen[max(0, len(screen)-400):])
		}
	})
}
