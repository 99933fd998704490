package membership_test

import (
	"fmt"
	"math"
	"slices"
	"testing"

	"github.com/gossiplab/gossiplab/internal/sim/calls"
	"github.com/gossiplab/gossiplab/internal/sim/membership"
)

// docs/reproduction.md has what these tests log.

// measure is a number of one run.
type measure func(finished) float64

func field(name string) measure { return func(r finished) float64 { return r.Optional()[name] } }

func callsPerNode(r finished) float64 { return r.CallsPerNode }
func periods(r finished) float64      { return *r.Detected / 6 }

// unanswered is the share of probes to which no answer came, by either way.
func unanswered(r finished) float64 {
	probes, answered := 0, 0
	for period := range slices.Chunk(r.run.Steps, 6) {
		probers := slices.Concat(period[1].ByFlow[calls.Push].Callee, period[5].ByFlow[calls.Push].Callee)
		slices.Sort(probers)
		probes, answered = probes+int(period[0].Count()), answered+len(slices.Compact(probers))
	}
	return 1 - float64(answered)/float64(probes)
}

// stepsToHeal counts those after step 200 until nobody is held dead.
func stepsToHeal(r finished) float64 {
	return float64(
		slices.IndexFunc(r.beliefs().Tallies[200:], func(t membership.Tally) bool { return t.FalselyDead == 0 }),
	)
}

// value is a published one. It is rounded to a unit, and a mean over that many runs, or exact for 0.
type value struct {
	name       string
	of         measure
	want, unit float64
	runs       int
}

// The separate simulator's number of runs is not known. Fewer would allow more.
const separate = 100

func expect(t *testing.T, queries []string, seeds int, values ...value) {
	t.Helper()
	sums, squares := make([]float64, len(values)), make([]float64, len(values))
	for seed := range seeds {
		r := finish(t, fmt.Sprint(queries[seed%len(queries)], "&seed=", seed+1))
		for i, v := range values {
			x := v.of(r)
			sums[i], squares[i] = sums[i]+x, squares[i]+x*x
		}
	}
	for i, v := range values {
		mean := sums[i] / float64(seeds)
		standardError := math.Sqrt(max(0, squares[i]/float64(seeds)-mean*mean) / float64(seeds-1))
		t.Logf("%s: %s is %.5g ± %.2g beside %.5g", queries[0], v.name, mean, standardError, v.want)
		if v.runs > 0 {
			standardError *= math.Sqrt(1 + float64(seeds)/float64(v.runs))
		}
		if math.Abs(mean-v.want) > 3*standardError+v.unit/2 {
			t.Errorf("%s: %s is %.5g, which is too far from %v", queries[0], v.name, mean, v.want)
		}
	}
}

func skipIfShort(t *testing.T) {
	t.Helper()
	if testing.Short() {
		t.Skip("it takes thousands of runs")
	}
	t.Parallel()
}

const crash = "&failures=1&fail-at=31"

func TestACrashIsNoticedAsInASeparateSimulator(t *testing.T) {
	skipIfShort(t)
	for _, c := range []struct{ n, detected, agreed, calls, agreedByHeartbeat float64 }{
		{10, 32.6, 38.8, 90.4, 26.2}, {32, 33.3, 45.7, 97.2, 29.4}, {128, 34.0, 53.4, 99.3, 32.9},
	} {
		expect(t, []string{fmt.Sprint("algorithm=swim&n=", c.n, crash)}, 400,
			value{"detected", field("detected"), c.detected, 0.1, separate},
			value{"agreed", field("agreed"), c.agreed, 0.1, separate},
			value{"calls", callsPerNode, c.calls, 0.1, separate})
		expect(t, []string{fmt.Sprint("algorithm=heartbeat&n=", c.n, crash)}, 400,
			value{"detected", field("detected"), 20, 0.1, separate},
			value{"agreed", field("agreed"), c.agreedByHeartbeat, 0.1, separate})
	}
}

func TestMistakesAreThoseOfASeparateSimulator(t *testing.T) {
	skipIfShort(t)
	for query, c := range map[string]struct{ want, unit float64 }{
		"swim&swim-helpers=0&swim-suspicion=0": {2560, 10},
		"swim&swim-helpers=0":                  {1690, 10},
		"swim&swim-suspicion=0":                {335, 1},
		"swim":                                 {5.5, 0.1},
		"heartbeat&heartbeat-timeout=8":        {1540, 10},
		"heartbeat&heartbeat-timeout=12":       {44, 1},
		"heartbeat":                            {0.1, 0.1},
	} {
		expect(
			t,
			[]string{"n=32&loss=0.1&algorithm=" + query},
			400,
			value{"mistakes", field("mistakes"), c.want, c.unit, separate},
		)
	}
}

// Without suspicion, the first to suspect a node holds it dead.
func TestTheFirstSuspicionComesAsThePaperSays(t *testing.T) {
	skipIfShort(t)
	expect(t, []string{"algorithm=swim&n=32&swim-suspicion=0&duration=120" + crash}, 1000,
		value{"periods", periods, 1.55, 0.01, separate},
		value{"periods, by the paper", periods, 1 / (1 - math.Pow(1-1.0/31, 31)), 0, 0})
}

func TestProbesGoUnansweredAsTheFormulaSays(t *testing.T) {
	const q = 0.9
	seeds := 400
	if testing.Short() {
		seeds = 20
	}
	for helpers, measured := range map[float64]float64{0: 0.190, 1: 0.0649, 3: 0.0080} {
		// With so long a suspicion nobody is held dead, so every probe gets its helpers.
		expect(t, []string{fmt.Sprint("algorithm=swim&n=32&loss=0.1&swim-suspicion=100&swim-helpers=", helpers)}, seeds,
			value{"unanswered, by the formula", unanswered, (1 - q*q) * math.Pow(1-q*q*q*q, helpers), 0, 0},
			value{"unanswered", unanswered, measured, 0.001, separate})
	}
}

// A crash before step 31 is at the start of a period, which is the best case. A real one falls anywhere in it.
func TestTheFirstDeadComesAsInMemberlist(t *testing.T) {
	skipIfShort(t)
	for query, c := range map[string]struct{ measured, memberlist float64 }{
		"n=10": {5.4, 5.95}, "n=32&swim-suspicion=6": {7.6, 7.67},
	} {
		query = "algorithm=swim&duration=150&failures=1&" + query
		expect(t, []string{query + "&fail-at=31"}, 600, value{"periods", periods, c.measured, 0.1, separate})
		var anywhere []string
		for step := 26; step <= 31; step++ {
			anywhere = append(anywhere, fmt.Sprint(query, "&fail-at=", step))
		}
		expect(t, anywhere, 600, value{"periods, by memberlist", periods, c.memberlist, 0.01, 20})
	}
}

const halves = "&n=16&cut=0-7@31-200"

func TestSwimIsWholeAgainAboutFortyFiveStepsAfterACut(t *testing.T) {
	skipIfShort(t)
	expect(t, []string{"algorithm=swim&duration=500" + halves}, 400,
		value{"steps to heal", stepsToHeal, 45, 5, separate}, value{"mistakes", field("mistakes"), 128, 1, separate})
}

func TestEachHalfBuriesTheOtherAndOnlyRetriesBringThemBack(t *testing.T) {
	for query, heals := range map[string]bool{"heartbeat": true, "swim": true, "swim&swim-retry=no": false} {
		for seed := range 5 {
			r := finish(t, fmt.Sprint("duration=500&algorithm=", query, halves, "&seed=", seed))
			if buried := r.beliefs().Tallies[200].FalselyDead; buried != 128 || r.Complete != heals {
				t.Errorf("%s: %d are buried as the cut ends, and complete is %v", r.Settings, buried, r.Complete)
			}
		}
	}
}
