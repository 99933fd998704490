package membership_test

import (
	"runtime"
	"strings"
	"testing"

	"github.com/gossiplab/gossiplab/internal/sim/calls"
	"github.com/gossiplab/gossiplab/internal/sim/knowledge"
	"github.com/gossiplab/gossiplab/internal/sim/membership"
	"github.com/gossiplab/gossiplab/internal/sim/protocol"
	"github.com/gossiplab/gossiplab/internal/sim/run"
	"github.com/gossiplab/gossiplab/internal/sim/setting"
)

type finished struct {
	run.Record
	run *run.Run
}

func (f finished) beliefs() *membership.Beliefs { return f.run.Network.Beliefs }

func newJob(t *testing.T, query string, limits run.Limits) (*run.Job, error) {
	t.Helper()
	config, err := setting.ParseQuery(query)
	if err != nil {
		t.Fatal(err)
	}
	return run.NewJob(config, nil, limits)
}

func finish(t *testing.T, query string) finished {
	t.Helper()
	return watched(t, query, nil)
}

func watched(t *testing.T, query string, watch run.Watch) finished {
	t.Helper()
	job, err := newJob(t, query, run.Native)
	if err != nil {
		t.Fatal(err)
	}
	started := job.Start(t.Context(), 1, watch)
	record, err := started.Finish(knowledge.Effort{})
	if err != nil {
		t.Fatal(err)
	}
	return finished{record, started}
}

func TestTwoNodesGiveWhatTheRulesSay(t *testing.T) {
	for query, want := range map[string]struct{ detected, calls, entries float64 }{
		// Node 0 last hears a counter in step 6, and sends its own alone from step 27.
		"heartbeat": {20, 60 + 6, 2*26 + 34 + 2*6},
		// It suspects after step 12, and waits four periods. Each message has the two beliefs.
		"swim": {30, 4 + 9, 2 * 13},
	} {
		r := finish(t, "n=2&fail-nodes=1@7&duration=60&algorithm="+query)
		if *r.Detected != want.detected || *r.Agreed != want.detected || float64(r.Calls) != want.calls ||
			2**r.EntriesPerNode != want.entries || *r.Mistakes != 0 || !r.Complete {
			t.Errorf("%s gives %d calls and %v", query, r.Calls, r.Optional())
		}
	}
}

func TestAFailureThatIsNotNoticedInTimeLeavesTheFieldsEmpty(t *testing.T) {
	r := finish(t, "algorithm=heartbeat&n=8&fail-nodes=1@5+2@95&duration=100")
	if r.Detected != nil || r.Agreed != nil || r.Complete {
		t.Errorf("got %v", r.Optional())
	}
	for seed := range 10 {
		query := "algorithm=swim&n=20&failures=5&fail-at=random&seed=" + string(rune('0'+seed))
		if r := finish(t, query); r.Agreed == nil || !r.Complete {
			t.Errorf("%s leaves no time to notice", query)
		}
	}
}

func TestWhatDoesNotFitIsRefusedAtOnce(t *testing.T) {
	for _, c := range []struct {
		query, want string
		limits      run.Limits
	}{
		{"n=1001", "limit of 1,000 for the task membership; with these settings n up to 1,000 would fit", run.Browser},
		{"n=16&cut=0-7/8-15@3-", "0-15 is all nodes, and parts none", run.Native},
		{"n=5001", "limit of 5,000 for the task membership", run.Native},
		{"n=1000&swim-helpers=10&duration=10000&loss=0.5", "", run.Browser},
		{"n=5000&swim-helpers=10&duration=10000&loss=0.5", "", run.Native},
		{"graph=ring", "graph: in the task membership any node may call any other", run.Native},
		{"degree=8", "degree: in the task membership", run.Native},
	} {
		for _, algorithm := range protocol.Detectors {
			_, err := newJob(t, "algorithm="+algorithm.Name+"&"+c.query, c.limits)
			if (err == nil) != (c.want == "") || err != nil && !strings.Contains(err.Error(), c.want) {
				t.Errorf("%s, %s: got %v", algorithm.Name, c.query, err)
			}
		}
	}
}

func TestTheEstimateOfMemoryHoldsAtTheWorstSettings(t *testing.T) {
	if testing.Short() {
		t.Skip("its runs are long")
	}
	inUse := func() float64 {
		var stats runtime.MemStats
		runtime.GC()
		runtime.ReadMemStats(&stats)
		return float64(stats.HeapAlloc)
	}
	for _, query := range []string{
		"heartbeat&n=300&loss=0.9&duration=2000",
		"swim&n=1000&loss=0.3",
		"swim&n=100&duration=6000&loss=0.5&swim-helpers=10&swim-suspicion=1000",
		"swim&n=100&duration=6000&loss=0.3&swim-helpers=10&swim-suspicion=1000&failures=90",
		"swim&n=200&duration=6000&loss=0.2&swim-helpers=0&swim-suspicion=0",
		"swim&n=200&duration=6000&loss=0.2&swim-helpers=1&swim-suspicion=1000",
	} {
		before, peak := inUse(), 0.0
		r := watched(t, "algorithm="+query, func(_ *protocol.Network, steps []*calls.Step) {
			if len(steps)%100 == 99 {
				peak = max(peak, inUse()-before)
			}
		})
		t.Logf("%s holds %.1f MB of an estimated %.1f", query, peak/1e6, r.run.Memory()/1e6)
		if peak > r.run.Memory() {
			t.Errorf("%s passes its estimate", query)
		}
	}
}

func TestANodeThatWasBuriedBeforeItFailedIsNotDetected(t *testing.T) {
	const heartbeats = "algorithm=heartbeat&n=8&duration=200&cut=3@1-&fail-nodes="
	// By step 100 all have buried node 3, since it is cut off. Heartbeats take 20 steps to miss node 5.
	if r := finish(t, heartbeats+"3@100"); r.Detected != nil || *r.Agreed != 1 {
		t.Errorf("the buried node alone gives %v", r.Optional())
	}
	both, alone := finish(t, heartbeats+"3@100+5@150"), finish(t, heartbeats+"3@1+5@150")
	if *both.Detected < 20 || *alone.Detected < 20 {
		t.Errorf("with another failure it gives %v and %v", both.Optional(), alone.Optional())
	}
	// A burial that was taken back does not matter.
	if r := finish(t, "algorithm=heartbeat&n=8&cut=3@1-50&fail-nodes=3@100"); *r.Mistakes == 0 || *r.Detected < 20 {
		t.Errorf("after a revival it gives %v", r.Optional())
	}
}
