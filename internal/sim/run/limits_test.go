package run

import (
	"context"
	"errors"
	"regexp"
	"runtime"
	"strings"
	"testing"

	"github.com/gossiplab/gossiplab/internal/sim/knowledge"
	"github.com/gossiplab/gossiplab/internal/sim/setting"
)

func newJob(t *testing.T, query string, limits Limits) (*Job, error) {
	t.Helper()
	config, err := setting.ParseQuery(query)
	if err != nil {
		t.Fatal(err)
	}
	return NewJob(config, nil, limits)
}

func TestARunPastALimitIsRefusedBeforeAllocatingWithWhatWouldFit(t *testing.T) {
	for _, c := range []struct {
		query, n, limit string
		limits          Limits
	}{
		{"algorithm=fast", "2M", "limit of 1,000,000", Browser},
		{"algorithm=fast&degree=5000", "1M", "limit is 1,000,000,000", Native},
		{"algorithm=fast&graph=barbell", "1M", "edges", Native},
		{"algorithm=fast&graph=regular", "1M", "limit is 1 GB", Browser},
		{"algorithm=election&preset=proof", "5M", "limit is", Native},
	} {
		var before, after runtime.MemStats
		runtime.ReadMemStats(&before)
		_, err := newJob(t, c.query+"&n="+c.n, c.limits)
		runtime.ReadMemStats(&after)
		if err == nil || !strings.Contains(err.Error(), c.limit) || after.TotalAlloc-before.TotalAlloc > 1e6 {
			t.Fatalf("%s: %v, after allocating %d bytes", c.query, err, after.TotalAlloc-before.TotalAlloc)
		}
		advice := regexp.MustCompile(`n up to ([\d,]+) would fit`).FindStringSubmatch(err.Error())
		fits := strings.ReplaceAll(advice[1], ",", "")
		if _, err := newJob(t, c.query+"&n="+fits, c.limits); err != nil {
			t.Errorf("%s: n=%s was said to fit: %v", c.query, fits, err)
		}
	}
}

func TestSettingsThatDoNotFitTogetherAreRefused(t *testing.T) {
	for query, want := range map[string]string{
		"n=10&failures=11":                "failures: 11 is more than there are nodes; use 0 to 10",
		"n=10&fail-nodes=10@1":            "fail-nodes: there is no node 10; nodes go from 0 to 9",
		"n=11&graph=regular&degree=3":     "degree: a regular graph needs",
		"graph=file":                      "graph: file needs a graph file",
		"rounds=1000&walk-steps=100000":   "the limit is 1,000,000",
		"graph=preferential&degree=3&n=9": "degree: preferential attachment needs an even degree",
	} {
		if _, err := newJob(t, "algorithm=fast&"+query, Native); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%s gives %v, want %q", query, err, want)
		}
	}
}

func TestThePapersSizesFitInABrowser(t *testing.T) {
	for _, query := range []string{"algorithm=push-pull", "algorithm=fast", "algorithm=memory&trees=3&failures=4000"} {
		if _, err := newJob(t, query+"&n=1M", Browser); err != nil {
			t.Error(err)
		}
	}
}

func TestAnOpenEndedRunStopsAtTheMemoryLimit(t *testing.T) {
	job, err := newJob(t, "algorithm=push-pull&graph=ring&n=2000", Limits{Nodes: 2000, Edges: 1e6, Memory: 3e6})
	if err != nil {
		t.Fatal(err)
	}
	_, err = job.Execute(context.Background(), 1)
	if err == nil || !strings.Contains(err.Error(), "fill the memory limit of 3 MB") {
		t.Errorf("got %v", err)
	}
}

func TestACancelledRunGivesNoRecord(t *testing.T) {
	job, err := newJob(t, "algorithm=push-pull", Native)
	if err != nil {
		t.Fatal(err)
	}
	ctx, cancel := context.WithCancel(context.Background())
	cancel()
	if _, err := job.Execute(ctx, 2); !errors.Is(err, context.Canceled) {
		t.Errorf("got %v", err)
	}
}

func TestACutThatHealsLateDoesNotLiftTheLimitOnSteps(t *testing.T) {
	job, err := newJob(t, "algorithm=push-pull&n=4&cut=0@1-1000000", Native)
	if err != nil || job.maxSteps != setting.StepLimit {
		t.Errorf("it may take %d steps: %v", job.maxSteps, err)
	}
}

func TestALongRunOnFewNodesStaysWithinTheMemoryLimit(t *testing.T) {
	inUse := func() float64 {
		var stats runtime.MemStats
		runtime.GC()
		runtime.ReadMemStats(&stats)
		return float64(stats.HeapAlloc)
	}
	limits := Native
	limits.Memory = 1e7
	for _, algorithm := range []string{"push-pull", "broadcast-push", "push-sum"} {
		job, err := newJob(t, "n=16&cut=0@1-1000000&algorithm="+algorithm, limits)
		if err != nil {
			t.Fatal(err)
		}
		before := inUse()
		started := job.Start(t.Context(), 1, nil)
		_, err = started.Finish(knowledge.Effort{})
		if used := inUse() - before; !errors.Is(err, ErrMemory) || used > limits.Memory {
			t.Errorf("%s holds %.1f MB, and ends with %v", algorithm, used/1e6, err)
		}
		runtime.KeepAlive(started)
	}
}
