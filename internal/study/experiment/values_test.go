package experiment

import (
	"fmt"
	"math"
	"slices"
	"testing"

	"gonum.org/v1/gonum/stat"

	"github.com/gossiplab/gossiplab/internal/sim/run"
	"github.com/gossiplab/gossiplab/internal/study/interval"
)

// reference is a mean from a separate, plain implementation of the model, or an exact one.
type reference struct {
	mean float64
	runs float64
	// rounding is half a unit of the mean's last digit.
	rounding float64
}

// expect allows four standard errors of the difference between the two means.
func (want reference) expect(t *testing.T, name string, runs []run.Record, of func(run.Record) float64) {
	t.Helper()
	mean, deviation := stat.MeanStdDev(valuesOf(runs, of), nil)
	allowed := 4*deviation*math.Sqrt(1/float64(len(runs))+1/want.runs) + want.rounding
	report := t.Logf
	if !(math.Abs(mean-want.mean) <= allowed) {
		report = t.Errorf
	}
	report("%s: %.3f over %d runs, want %v ± %.3f", name, mean, len(runs), want.mean, allowed)
}

func TestMeansAgreeWithThePlainImplementation(t *testing.T) {
	for _, row := range []struct {
		n                                  int
		runs                               []run.Record
		pushPullSteps, fastSteps, fastCost float64
		fastPhases                         [3]float64
		memoryCost                         float64
	}{
		{256, tableRuns(t), 9.07, 30.25, 9.42, [3]float64{4, 3.17, 2.25}, 4.49},
		{1000, tableRuns(t), 10.94, 42.32, 10.10, [3]float64{4, 3.78, 2.32}, 4.69},
		{4096, tableRuns(t), 12.05, 44.03, 11.21, [3]float64{5, 3.18, 3.04}, 4.46},
		{10_000, load(t, costFile), 13.07, 45.00, 11.88, [3]float64{5, 2.88, 4.00}, 4.28},
	} {
		expect := func(algorithm, quantity string, of func(run.Record) float64, mean float64) {
			name := fmt.Sprintf("n = %d, %s, %s", row.n, algorithm, quantity)
			reference{mean, 200, 0.005}.expect(t, name, at(t, row.runs, algorithm, row.n), of)
		}
		expect("push-pull", "steps", steps, row.pushPullSteps)
		expect("fast", "steps", steps, row.fastSteps)
		expect("fast", "calls per node", cost, row.fastCost)
		for i, mean := range row.fastPhases {
			expect("fast", fmt.Sprint("phase ", i+1), phaseCost(i), mean)
		}
		expect("memory", "calls per node", cost, row.memoryCost)
	}
}

func TestLargeRunsAgreeWithThePlainImplementation(t *testing.T) {
	all := load(t, costFile)
	reference{16, 2, 0}.expect(t, "push-pull, steps", at(t, all, "push-pull", 100_000), steps)
	fast := at(t, all, "fast", 100_000)
	reference{5, 2, 0}.expect(t, "fast, phase 1", fast, phaseCost(0))
	reference{4.23, 2, 0.005}.expect(t, "fast, phase 2", fast, phaseCost(1))
	for _, r := range fast {
		if last := phaseCost(2)(r); last != 3 && last != 4 || steps(r) != 60+last {
			t.Errorf("%s: %d steps, with %v calls per node in phase 3", r.Settings, r.Steps, last)
		}
	}
	reference{4.31, 20, 0.005}.expect(t, "memory, n = 100,000", at(t, all, "memory", 100_000), cost)
	reference{4.68, 2, 0.005}.expect(t, "memory, n = 1,000,000", at(t, all, "memory", 1_000_000), cost)
}

func TestPushPullStepsAgainstDegree(t *testing.T) {
	for degree, mean := range map[string]float64{"24": 13.0, "48": 12.6, "400": 12.0, "complete": 12.0} {
		// The number of runs behind these means is not known; 50 is our own.
		runs := simulate(t, "algorithm=push-pull&n=4096&degree="+degree, 50)
		reference{mean, 50, 0.05}.expect(t, "degree "+degree, runs, steps)
	}
}

func TestUngatheredTogetherAndApart(t *testing.T) {
	// The reference's most was 48, so none of its 30 runs lost the last root.
	usual := where(t, fourThousandFailures(t, failuresFile), func(r run.Record) bool {
		return *r.Ungathered < 100 || !lastRootFailed(t, r)
	})
	reference{22, 30, 0.5}.expect(t, "together", usual, ungathered)

	// A few runs lose thousands, so four standard errors would allow any mean.
	mean := interval.Mean(valuesOf(fourThousandFailures(t, fewRunsFile), ungathered))
	if mean < 725/2.0 || mean > 725*2 {
		t.Errorf("apart: %.0f, want 725 within a factor of two", mean)
	}
}

func TestElectionCostsThreeTimesTheGossipingThatFollows(t *testing.T) {
	runs := simulate(t, "algorithm=election&n=1000", 200)
	reference{15.5, 200, 0.05}.expect(t, "calls per node", runs, cost)
	if slices.ContainsFunc(runs, func(r run.Record) bool { return r.Steps != 19 }) {
		t.Errorf("steps: %v", valuesOf(runs, steps))
	}
	reference{3, 200, 0.5}.expect(t, "election / gossiping", simulate(t, "algorithm=memory&leader=elect&n=1000", 50),
		func(r run.Record) float64 { return phaseCost(0)(r) / (cost(r) - phaseCost(0)(r)) })
}

func TestBroadcastStepsAgreeWithTheMarkovChain(t *testing.T) {
	for query, exact := range map[string]float64{
		"algorithm=broadcast-push&n=64": 11.1581, "algorithm=broadcast-push&n=256": 14.6700,
		"algorithm=broadcast-pull&n=64": 8.9637, "algorithm=broadcast-pull&n=256": 11.4632,
	} {
		reference{exact, math.Inf(1), 0.00005}.expect(t, query, simulate(t, query+"&graph=complete", 10_000), steps)
	}
}
