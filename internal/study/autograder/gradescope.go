package autograder

import "math"

// gradescopeResults is the results.json file that Gradescope expects from an autograder.
type gradescopeResults struct {
	Score  float64          `json:"score"`
	Output string           `json:"output"`
	Tests  []gradescopeTest `json:"tests"`
}

// gradescopeTest is one scored line of that file. Each goal that earns points has one.
type gradescopeTest struct {
	Name     string  `json:"name"`
	Score    float64 `json:"score"`
	MaxScore float64 `json:"max_score"`
	Output   string  `json:"output"`
}

// gradescope converts a student's verdict to Gradescope's format.
func (s studentSession) gradescope(row StudentRow) gradescopeResults {
	all := gradescopeResults{Score: row.Points, Output: s.feedback(row)}
	if row.Link != "" {
		all.Output += "\n\nReplay it: " + row.Link
	}
	// Shares are not rounded to cents one by one, so that the tests add up to the score.
	share := math.Round(1e6*s.maximum/float64(s.scoredGoals)) / 1e6
	for i, goal := range s.goals[:s.scoredGoals] {
		t := gradescopeTest{Name: goal.Description(), MaxScore: share, Output: "It could not be measured."}
		if len(row.Marks) > 0 && row.Marks[i].IsEmpty {
			t.Output = "Some runs have no " + goal.Field() + "."
		} else if len(row.Marks) > 0 {
			t.Output = "The mean of " + goal.Field() + " is " + goal.FormatMean(row.Marks[i].Mean)
			if s.earns(row.Verdict, i) {
				t.Score = share
			} else if row.Marks[i].Met {
				t.Output += ", but " + withheldReason
			}
			t.Output += "."
		}
		all.Tests = append(all.Tests, t)
	}
	return all
}
