package autograder

import (
	"cmp"
	"math"
	"slices"

	"github.com/gossiplab/gossiplab/internal/sim/setting"
	"github.com/gossiplab/gossiplab/internal/study/grade"
)

// scoring turns a verdict into points, by sharing the maximum equally among the goals.
type scoring struct {
	maximum float64
	goals   []grade.Goal
	// scoredGoals is how many goals, from the first, earn points. Only completionGoal can follow them.
	scoredGoals int
}

// completionGoal is added, for no points, if all goals are on cost. Otherwise a script that does nothing would
// meet them all.
const completionGoal = "complete>=1"

// newScoring returns the scoring for these goals. points is the text of --points.
func newScoring(goals []grade.Goal, points string) (scoring, error) {
	allowed := setting.Setting{Name: "points", Numbers: &setting.Range{Min: 0.01, Max: 1e6, Fraction: true}}
	maximum, err := allowed.Parse(cmp.Or(points, "10"))
	s := scoring{maximum.Number, goals, len(goals)}
	if !slices.ContainsFunc(goals, func(goal grade.Goal) bool { return !goal.IsCost() }) {
		goal, _ := grade.ParseGoal(completionGoal)
		s.goals = append(s.goals, goal)
	}
	return s, err
}

// pointsFor returns the points for meeting that many goals, rounded to two decimals.
func (s scoring) pointsFor(goals int) float64 {
	if goals == s.scoredGoals {
		return s.maximum
	}
	return math.Round(100*s.maximum*float64(goals)/float64(s.scoredGoals)) / 100
}

// earns reports whether a goal earns its points. A goal on cost earns them only if every goal on completing
// the task is met too.
func (s scoring) earns(verdict grade.Verdict, goal int) bool {
	for i, mark := range verdict.Marks {
		if !mark.Met && (i == goal || s.goals[goal].IsCost() && !s.goals[i].IsCost()) {
			return false
		}
	}
	return len(verdict.Marks) > 0
}

// points returns the points for a verdict, and whether some goal was met but earned nothing.
func (s scoring) points(verdict grade.Verdict) (points float64, isWithheld bool) {
	earned := 0
	for i := range s.scoredGoals {
		if s.earns(verdict, i) {
			earned++
		} else if len(verdict.Marks) > 0 && verdict.Marks[i].Met {
			isWithheld = true
		}
	}
	return s.pointsFor(earned), isWithheld
}

const withheldReason = "a low cost earns nothing while runs do not complete"
