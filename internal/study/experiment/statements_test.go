package experiment

import (
	"math"
	"slices"
	"testing"

	"gonum.org/v1/gonum/stat"

	"github.com/gossiplab/gossiplab/internal/sim/run"
	"github.com/gossiplab/gossiplab/internal/sim/setting"
	"github.com/gossiplab/gossiplab/internal/study/interval"
)

// The statements are from section 5 and the last appendix of Elsässer and Kaaser.
// docs/reproduction.md sets each beside our measurement.

func costRuns(t *testing.T) []run.Record { return slices.Concat(tableRuns(t), load(t, costFile)) }

type algorithmAndSize struct {
	algorithm string
	n         int
}

func byAlgorithmAndSize(r run.Record) algorithmAndSize { return algorithmAndSize{r.Algorithm, r.N} }

func TestPushPullsCallsPerNodeEqualItsSteps(t *testing.T) {
	for _, r := range where(t, costRuns(t), func(r run.Record) bool { return r.Algorithm == "push-pull" }) {
		if r.CallsPerNode != float64(r.Steps) {
			t.Errorf("%s: %v calls per node in %d steps", r.Settings, r.CallsPerNode, r.Steps)
		}
	}
}

// The gap widens from one power of ten to the next. In between, a jump of fast can narrow it.
func TestTheGapFromPushPullToFastWidensWithN(t *testing.T) {
	for _, c := range []struct {
		runs  []run.Record
		sizes []int
	}{
		{tableRuns(t), []int{256, 4096}},
		{load(t, costFile), []int{100, 1000, 10_000, 100_000, 1_000_000}},
	} {
		var gaps []float64
		for _, n := range c.sizes {
			pushPull, fast := at(t, c.runs, "push-pull", n), at(t, c.runs, "fast", n)
			gaps = append(gaps, interval.Mean(valuesOf(pushPull, cost))-interval.Mean(valuesOf(fast, cost)))
		}
		// At the smallest size fast is the dearer one.
		if !slices.IsSorted(gaps) || gaps[0] >= 0 || gaps[len(gaps)-1] <= 0 {
			t.Errorf("at n = %v the gaps are %.2f", c.sizes, gaps)
		}
	}
}

func TestBetweenJumpsFastGetsSlightlyCheaperAsNGrows(t *testing.T) {
	schedule := func(r run.Record) [3]int { return [3]int{r.Phases[0].Steps, r.Phases[1].Steps, r.Phases[2].Steps} }
	for _, all := range [][]run.Record{simulate(t, fastOnly+"&n=2048,4096", 200), load(t, closeupFile)} {
		stretches := 0
		for phaseSteps, runs := range groupBy(all, schedule) {
			doublings := valuesOf(runs, func(r run.Record) float64 { return math.Log2(float64(r.N)) })
			if len(runs) < 20 || slices.Max(doublings)-slices.Min(doublings) < 0.9 {
				continue // too short a stretch to have a slope
			}
			stretches++
			_, slope := stat.LinearRegression(doublings, valuesOf(runs, cost), nil, false)
			if slope >= 0 || slope < -0.5 {
				t.Errorf("with phases of %v steps, doubling n changes the cost by %.2f", phaseSteps, slope)
			}
		}
		if stretches == 0 {
			t.Error("no stretch between jumps was long enough")
		}
	}
}

// The bound holds for every mean, and for every run on a large graph. On a small one a rare run passes 5.
func TestMemoryStaysAtOrBelowFive(t *testing.T) {
	// The cost peaks just below powers of four, before Phase I gains a long-step.
	all := slices.Concat(costRuns(t), simulate(t, "algorithm=memory&n=255,1023,4095", 50))
	for key, runs := range groupBy(where(t, all, func(r run.Record) bool { return r.Algorithm == "memory" }), byAlgorithmAndSize) {
		costs := valuesOf(runs, cost)
		if interval.Mean(costs) > 5 || key.n >= 10_000 && slices.Max(costs) > 5 {
			t.Errorf("n = %d: mean %.2f, most %.2f", key.n, interval.Mean(costs), slices.Max(costs))
		}
	}
}

// The statement holds for every run on a large graph. On a small graph a few runs in a hundred take a third value.
func TestForOneNTheStepsToCompleteDifferByAtMostOne(t *testing.T) {
	for key, runs := range groupBy(costRuns(t), byAlgorithmAndSize) {
		bySteps, within := groupBy(runs, steps), 0
		for value, equal := range bySteps {
			within = max(within, len(equal)+len(bySteps[value+1]))
		}
		if share := float64(within) / float64(len(runs)); share < 0.95 || key.n >= 10_000 && share < 1 {
			t.Errorf("%v: only %d of %d runs are within one step of each other", key, within, len(runs))
		}
	}
}

// The bound holds unless the last tree's root is among the failed, as it is in 4% of runs.
// Only that root gets what all three trees gathered.
func TestWithThreeTreesAnd4000FailuresAmong100000NodesFewerThan100AreUngathered(t *testing.T) {
	for _, r := range fourThousandFailures(t, failuresFile) {
		if *r.Ungathered >= 100 && !lastRootFailed(t, r) {
			t.Errorf("%s: %d ungathered", r.Settings, *r.Ungathered)
		}
	}
}

func lastRootFailed(t *testing.T, r run.Record) bool {
	config, err := setting.ParseQuery(r.Settings)
	if err != nil {
		t.Fatal(err)
	}
	started := jobOf(t, config).Start(t.Context(), 1, nil)
	return !started.Failures.Healthy(started.Network.Gathering.Roots[r.Trees-1])
}

// The paper's theorems start at a degree of about log² n, and so does this test.
func TestDensityMakesLittleDifferenceToGossiping(t *testing.T) {
	small := simulate(t, gossiping+"&n=1000&degree=auto,400,complete", 200)
	for key, runs := range groupBy(slices.Concat(small, load(t, densityGossipFile)), byAlgorithmAndSize) {
		byDegree := groupBy(runs, degree)
		complete := interval.Mean(valuesOf(byDegree[float64(key.n-1)], cost))
		dense := where(t, runs, func(r run.Record) bool { return r.Degree+1 >= math.Pow(math.Log2(float64(r.N)), 2) })
		for d, runs := range groupBy(dense, degree) {
			if ratio := interval.Mean(valuesOf(runs, cost)) / complete; !(0.95 < ratio && ratio < 1.05) {
				t.Errorf("%v: degree %.0f costs %.3f times as much as the complete graph", key, d, ratio)
			}
		}
	}
}
