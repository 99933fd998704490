// Package grade decides whether a student's script meets a list of goals, by the means of its runs over many
// seeds. The page's Check button, the build of a lesson and `gossiplab grade` all use it.
package grade

import (
	"cmp"
	"maps"
	"slices"
	"strings"

	"github.com/gossiplab/gossiplab/internal/sim/graph"
	"github.com/gossiplab/gossiplab/internal/sim/protocol"
	"github.com/gossiplab/gossiplab/internal/sim/run"
	"github.com/gossiplab/gossiplab/internal/sim/setting"
	"github.com/gossiplab/gossiplab/internal/sim/task"
	"github.com/gossiplab/gossiplab/internal/sim/words"
)

// Rules says which runs a script is graded on, and which goals it must meet.
type Rules struct {
	// Settings maps the names of settings to their text. Grading ignores an algorithm among them; the page
	// shows that algorithm beside the script.
	Settings map[string]string `json:"settings"`
	// Runs is how many seeds count up from each seed in the settings.
	Runs  int      `json:"runs"`
	Goals []string `json:"goals"`
	// Task and Until are what the script must declare, if they are not empty.
	Task  string `json:"task"`
	Until string `json:"until"`
}

// IsMembership reports whether the rules ask for the membership task, by name or by a goal on one of its
// fields.
func (r Rules) IsMembership() bool {
	return r.Task == "membership" || r.hasGoalOn(task.Membership.Fields...)
}

func (r Rules) hasGoalOn(names ...string) bool {
	return slices.ContainsFunc(r.Goals, func(text string) bool {
		goal, _ := ParseGoal(text) // an invalid goal has no name, and check reports it
		return slices.Contains(names, goal.name)
	})
}

// Placeholder returns a placeholder script, with which the settings can be checked before there is a real one.
func (r Rules) Placeholder() *protocol.Program { return protocol.Placeholder("any", r.IsMembership()) }

// MaxRuns bounds the runs of one script.
const MaxRuns = 10_000

// parsedRules holds valid rules, with their settings and goals parsed.
type parsedRules struct {
	Rules
	sweep setting.Sweep
	goals []Goal
}

// Check validates the rules, and returns their parsed goals.
func (r Rules) Check(own *graph.UserGraph, limits run.Limits) ([]Goal, error) {
	c, err := r.parse(own, limits)
	return c.goals, err
}

func (r Rules) parse(own *graph.UserGraph, limits run.Limits) (c parsedRules, err error) {
	c.Rules = r
	for _, text := range r.Goals {
		goal, err := ParseGoal(text)
		if err != nil {
			return c, err
		}
		c.goals = append(c.goals, goal)
	}
	if c.goals == nil {
		return c, setting.Refuse("goal", "there is none; give one or more, such as 'complete>=0.95'")
	}
	taskErr := checkWord("task", r.Task, "gossip", "broadcast", "membership")
	if err := cmp.Or(taskErr, checkWord("until", r.Until, "complete", "quiet")); err != nil {
		return c, err
	}
	if r.IsMembership() &&
		(r.Task == "gossip" || r.Task == "broadcast" || r.Until == "quiet" || r.hasGoalOn("uninformed")) {
		return c, setting.Refuse("task", "%s need the task membership, which has neither uninformed nor until",
			words.List(task.Membership.Fields, "and"))
	}
	given := map[string]string{}
	maps.Copy(given, r.Settings)
	given[setting.Algorithm] = protocol.Script.Name
	if given, err = setting.ResolveNodeNames(given, own); err != nil {
		return c, err
	}
	if c.sweep, err = setting.Parse(given, r.Runs); err != nil {
		return c, err
	}
	if c.sweep.Len() > MaxRuns {
		return c, setting.Refuse("runs",
			"each script would take %s runs, and the limit is %s", words.Count(c.sweep.Len()), words.Count(MaxRuns))
	}
	anyScript := c.sweep.WithScript(r.Placeholder())
	for i := 0; i < anyScript.Len() && err == nil; i += anyScript.Seeds() {
		_, err = run.NewJob(anyScript.At(i), own, limits)
	}
	return c, err
}

func checkWord(name, word string, allowed ...string) error {
	if word == "" || slices.Contains(allowed, word) {
		return nil
	}
	return setting.Refuse(name, "%s is not allowed; use %s", words.Quote(word), words.List(allowed, "or"))
}

// ParseRules reads the lines of a challenge block, such as "seeds: 20".
func ParseRules(block string) (Rules, error) {
	rules := Rules{Settings: map[string]string{}, Runs: 20, Task: "gossip"}
	for line := range strings.Lines(block) {
		key, value, _ := strings.Cut(line, ":")
		key, value = strings.ToLower(strings.TrimSpace(key)), strings.TrimSpace(value)
		switch key {
		case "":
		case "settings":
			maps.Copy(rules.Settings, setting.SplitQuery(strings.TrimPrefix(value, "?")))
		case "seeds":
			count, err := (&setting.Setting{Name: key, Numbers: &setting.Range{Min: 1, Max: MaxRuns}}).Parse(value)
			if err != nil {
				return rules, err
			}
			rules.Runs = int(count.Number)
		case "goal":
			rules.Goals = append(rules.Goals, value)
		case "task":
			rules.Task = value
		case "until":
			rules.Until = value
		default:
			return rules, setting.Refuse("challenge",
				"%s is not a rule; start each line with settings:, seeds:, task:, until: or goal:",
				words.Quote(strings.TrimSpace(line)))
		}
	}
	return rules, nil
}

// FirstRun returns the settings of the first run, as a query. A replay link uses them if the verdict names no
// failing run.
func (r Rules) FirstRun(own *graph.UserGraph, limits run.Limits) (string, error) {
	c, err := r.parse(own, limits)
	if err != nil {
		return "", err
	}
	job, err := run.NewJob(c.sweep.WithScript(r.Placeholder()).At(0), own, limits)
	if err != nil {
		return "", err
	}
	return job.Query(), nil
}
