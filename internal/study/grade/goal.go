package grade

import (
	"context"
	"math"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"github.com/gossiplab/gossiplab/internal/sim/knowledge"
	"github.com/gossiplab/gossiplab/internal/sim/run"
	"github.com/gossiplab/gossiplab/internal/sim/setting"
	"github.com/gossiplab/gossiplab/internal/sim/words"
)

// field is a number measured in each run, whose mean a goal can bound.
type field struct {
	name, label string
	value       func(measuredRun) float64
}

var fields = []field{
	{"complete", "Runs that complete", func(r measuredRun) float64 { return map[bool]float64{true: 1}[r.Complete] }},
	{"steps", "Steps", func(r measuredRun) float64 { return float64(r.Steps) }},
	{"calls", "Calls", func(r measuredRun) float64 { return float64(r.Calls) }},
	{"packets", "Packets", func(r measuredRun) float64 { return float64(r.Packets) }},
	{"calls_per_node", "Calls per node", func(r measuredRun) float64 { return r.CallsPerNode }},
	{"packets_per_node", "Packets per node", func(r measuredRun) float64 { return r.PacketsPerNode }},
	{"lost", "Messages lost", func(r measuredRun) float64 { return float64(r.Lost) }},
	{"uninformed", "Nodes never reached", func(r measuredRun) float64 { return float64(*r.Uninformed) }},
	{"busiest", "Calls to one node in a step", func(r measuredRun) float64 { return float64(r.busiest) }},
	{"detected", "Steps until the first node notices", func(r measuredRun) float64 { return orInfinity(r.Detected) }},
	{"agreed", "Steps until all nodes notice", func(r measuredRun) float64 { return orInfinity(r.Agreed) }},
	{"mistakes", "Mistakes", func(r measuredRun) float64 { return float64(*r.Mistakes) }},
	{"entries_per_node", "Entries sent per node", func(r measuredRun) float64 { return *r.EntriesPerNode }},
}

// orInfinity returns the steps until an event, or infinity if the event never happened.
func orInfinity(steps *float64) float64 {
	if steps == nil {
		return math.Inf(1)
	}
	return *steps
}

// IsCost is false for the fields that say how much of the task was done.
func (f field) IsCost() bool {
	return !slices.Contains([]string{"complete", "lost", "uninformed"}, f.name)
}

// Goal bounds the mean of a field over all runs, as in steps<=12.
type Goal struct {
	field
	relation string
	bound    float64
}

var (
	goalPattern = regexp.MustCompile(`^\s*([\w-]+)\s*(<=|>=|==|=|<|>)\s*(\S+)\s*$`)
	relations   = map[string]string{"<=": "at most", ">=": "at least", "=": "exactly", "<": "below", ">": "above"}
)

// ParseGoal parses a goal such as steps<=12.
func ParseGoal(text string) (Goal, error) {
	parts := goalPattern.FindStringSubmatch(strings.NewReplacer("≤", "<=", "≥", ">=").Replace(strings.ToLower(text)))
	if parts == nil {
		return Goal{}, setting.Refuse("goal",
			"%s is not a goal; write a field, a comparison and a number, such as 'steps<=12' (in quotes, in a shell)",
			words.Quote(text))
	}
	i := slices.IndexFunc(fields, func(f field) bool { return f.name == run.FieldName(parts[1]) })
	if i < 0 {
		var names []string
		for _, f := range fields {
			names = append(names, f.name)
		}
		return Goal{}, setting.Refuse("goal", "there is no field %s; use %s", words.Quote(parts[1]),
			words.List(names, "or"))
	}
	bound, err := strconv.ParseFloat(parts[3], 64)
	if err != nil || !(bound >= 0) || math.IsInf(bound, 0) || parts[1] == "complete" && bound > 1 {
		return Goal{}, setting.Refuse("goal",
			"%s is not a bound; use a number such as 8 or 0.95, and for complete one from 0 to 1",
			words.Quote(parts[3]))
	}
	return Goal{fields[i], strings.Replace(parts[2], "==", "=", 1), bound}, nil
}

// Field returns the name of the field that the goal bounds.
func (g Goal) Field() string { return g.name }

func (g Goal) String() string { return g.name + g.relation + g.formatNumber(g.bound, 12) }

// Description describes the goal for a student, as in "Steps: at most 12".
func (g Goal) Description() string {
	if g.name == "complete" && g.bound == 1 && g.Holds(1) && !g.Holds(0) {
		return "Every run completes"
	}
	if g.name == "complete" {
		return g.label + ": " + relations[g.relation] + " " + g.formatNumber(100*g.bound, 12) + "%"
	}
	return g.label + ": " + relations[g.relation] + " " + g.formatNumber(g.bound, 12)
}

// formatNumber formats a number with that many significant digits and no exponent.
func (Goal) formatNumber(number float64, digits int) string {
	rounded, _ := strconv.ParseFloat(strconv.FormatFloat(number, 'g', digits, 64), 64)
	return strconv.FormatFloat(rounded, 'f', -1, 64)
}

// FormatMean formats a mean, with enough digits that rounding does not move it across the bound.
func (g Goal) FormatMean(mean float64) string {
	for digits := max(3, len(strconv.Itoa(int(mean)))); ; digits++ {
		text := g.formatNumber(mean, digits)
		if shown, _ := strconv.ParseFloat(text, 64); g.Holds(shown) == g.Holds(mean) {
			return text
		}
	}
}

// describeMiss tells a student how narrowly the goal was missed. For the field complete it describes the worst run,
// since a share of 0 would not say how close the script came.
func (g Goal) describeMiss(mean float64, worst measuredRun) string {
	switch {
	case g.name == "complete" && worst.Complete:
		return ""
	case g.name == "complete" && worst.Mistakes != nil:
		return "The worst run ends with a wrong belief"
	case g.name == "complete" && worst.Uninformed != nil:
		return "The worst run leaves out " + words.Counted(missing(worst), "node")
	case g.name == "complete":
		return "The worst run fails to spread " + words.Counted(missing(worst), "message")
	}
	shown, _ := strconv.ParseFloat(g.FormatMean(mean), 64)
	if shown == g.bound {
		return "Just on the bound"
	}
	return "Missed by " + g.formatNumber(math.Abs(shown-g.bound), 6)
}

// Holds reports whether a mean meets the goal. It allows for rounding errors, so that 19 of 20 is at least
// 0.95.
func (g Goal) Holds(mean float64) bool {
	if math.Abs(mean-g.bound) <= 1e-12*g.bound {
		return strings.Contains(g.relation, "=")
	}
	return mean < g.bound && g.relation[0] == '<' || mean > g.bound && g.relation[0] == '>'
}

// measuredRun is a run's record, plus the one field that only goals need.
type measuredRun struct {
	run.Record
	// busiest is the most calls that went to one node in one step, including lost calls.
	busiest int
}

// measureRun makes one run on one thread.
func measureRun(ctx context.Context, job *run.Job) (measuredRun, error) {
	r := job.Start(ctx, 1, nil)
	defer r.Recycle()
	record, err := r.Finish(knowledge.Effort{Threads: 1})
	t, called := measuredRun{Record: record}, make([]int, record.N)
	for _, step := range r.Steps[:record.Steps] {
		clear(called)
		for call := range step.All {
			called[call.Callee]++
			t.busiest = max(t.busiest, called[call.Callee])
		}
	}
	return t, err
}
