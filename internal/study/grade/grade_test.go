package grade

import (
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/gossiplab/gossiplab/internal/sim/run"
	"github.com/gossiplab/gossiplab/internal/sim/setting"
)

func TestGoalsCompareMeansAndNeverShowOneOnTheWrongSide(t *testing.T) {
	for _, c := range []struct {
		goal  string
		mean  float64
		holds bool
		shown string
	}{
		{"complete>=0.95", 19.0 / 20, true, "0.95"}, {"steps < 8", 8, false, "8"}, {"Steps ≤ 8", 8.0004, false, "8.0004"},
		{"calls-per-node==0.3", 0.30000000000000004, true, "0.3"}, {"lost<=0", 0, true, "0"}, {"calls>1000", 12345.6, true, "12346"},
	} {
		goal, err := ParseGoal(c.goal)
		if err != nil || goal.Holds(c.mean) != c.holds || goal.FormatMean(c.mean) != c.shown {
			t.Errorf("%s of %v: %v, %v, %s", c.goal, c.mean, err, goal.Holds(c.mean), goal.FormatMean(c.mean))
		}
	}
}

func TestBadRulesAreRefused(t *testing.T) {
	for block, want := range map[string]string{
		"goal: steps": "is not a goal", "goal: speed<3": "there is no field", "goal: steps<1,5": "is not a bound", "goal: complete>=95": "is not a bound",
		"seeds: 3": "goal: there is none", "seeds: 0": "seeds:", "gaol: steps<3": "is not a rule", "goal: steps<3\ntask: elect": "use gossip, broadcast or membership",
		"goal: steps<3\nsettings: n=50000": "limit of 20,000", "goal: steps<3\nsettings: nodes=5": "no such setting",
	} {
		rules, err := ParseRules(block)
		if err == nil {
			_, err = rules.Check(nil, run.Native)
		}
		if err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%q: got %v", block, err)
		}
	}
}

func TestAFailureNamesTheWorstRun(t *testing.T) {
	judge := func(settings map[string]string, runs int) Verdict {
		rules := Rules{Settings: settings, Runs: runs, Goals: []string{"steps<1"}}
		const script = "def step(me): return push(me.random_neighbour())"
		verdict, err := rules.Grade(t.Context(), script, nil, run.Native, nil)
		if err != nil {
			t.Fatal(err)
		}
		return verdict
	}
	all := judge(map[string]string{"n": "20"}, 10)
	worst, sum := judge(setting.SplitQuery(all.Failing), 1).Marks[0].Mean, 0.0
	for seed := 1; seed <= 10; seed++ {
		steps := judge(map[string]string{"n": "20", "seed": strconv.Itoa(seed)}, 1).Marks[0].Mean
		sum += steps
		if steps > worst {
			t.Errorf("seed %d takes %v steps, and the failing run %v", seed, steps, worst)
		}
	}
	if all.Passed || all.Marks[0].Mean != sum/10 {
		t.Errorf("got %+v, want a mean of %v", all, sum/10)
	}
}

func TestMarksSayHowNearAMissWasAndWhichCostsDoNotCountYet(t *testing.T) {
	const (
		idle = "TASK = 'broadcast'\ndef step(me): pass"
		hub  = "def step(me): return exchange(0) if me.id else None"
	)
	for _, c := range []struct {
		source, goals string
		want          []GoalResult
	}{
		{idle, "complete>=1 calls<=5 steps<4", []GoalResult{
			{Near: "The worst run leaves out 9 nodes"}, {Met: true, Moot: true}, {Mean: 4, Near: "Just on the bound"},
		}},
		{idle, "calls<=5 steps>=6", []GoalResult{{Met: true, Moot: true}, {Mean: 4, Near: "Missed by 2"}}},
		{idle, "calls<=5", []GoalResult{{Met: true}}},
		{idle, "uninformed<=9 calls<=5 steps<=1", []GoalResult{{Mean: 9, Met: true}, {Met: true}, {Mean: 4, Near: "Missed by 3"}}},
		{hub, "complete>=1 steps<=2 busiest<=2.5", []GoalResult{{Mean: 1, Met: true}, {Mean: 2, Met: true}, {Mean: 9, Near: "Missed by 6.5"}}},
	} {
		rules := Rules{
			Settings: setting.SplitQuery("graph=star&n=10&max-steps=4"),
			Runs:     2,
			Goals:    strings.Fields(c.goals),
		}
		for i, goal := range rules.Goals {
			c.want[i].Goal = goal
		}
		verdict, err := rules.Grade(t.Context(), c.source, nil, run.Native, nil)
		if err != nil || !slices.Equal(verdict.Marks, c.want) {
			t.Errorf("%s: got %+v, %v", c.goals, verdict, err)
		}
	}
}
