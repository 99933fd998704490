package grade

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"math"
	"slices"
	"strings"

	"github.com/gossiplab/gossiplab/internal/sim/graph"
	"github.com/gossiplab/gossiplab/internal/sim/protocol"
	"github.com/gossiplab/gossiplab/internal/sim/run"
	"github.com/gossiplab/gossiplab/internal/sim/script"
	"github.com/gossiplab/gossiplab/internal/sim/task"
	"github.com/gossiplab/gossiplab/internal/sim/words"
)

// Verdict is the result of grading one script.
type Verdict struct {
	Passed bool   `json:"passed"`
	Reason string `json:"reason"`
	// Task is the task that the script performs. It is empty unless all runs finished.
	Task string `json:"task,omitempty"`
	// Marks has the result of each goal. It is empty unless all runs finished.
	Marks []GoalResult `json:"goals"`
	// Failing is the query of the run that best shows what is wrong, if there is one.
	Failing string `json:"failing_run,omitempty"`
	// Fault is the script's syntax or runtime error, if it has one.
	Fault *script.Error `json:"error,omitempty"`
}

// GoalResult is the result of one goal.
type GoalResult struct {
	Goal string  `json:"goal"`
	Mean float64 `json:"mean"`
	Met  bool    `json:"met"`
	// IsEmpty is true if some run lacks the field. The goal is then missed, and Mean is 0.
	IsEmpty bool `json:"empty,omitempty"`
	// Moot is true for a goal on cost that is met while the task is not done. The page does not tick it.
	Moot bool `json:"moot,omitempty"`
	// Near tells a student how narrowly the goal was missed.
	Near string `json:"-"`
}

// Grade runs a script on every seed and checks the goals. own is the user's graph, or nil. progress, which may
// be nil, is called with the share of runs done. An error in the script gives a failing verdict; the returned
// error is for bad rules or a cancelled context.
func (r Rules) Grade(
	ctx context.Context, source string, own *graph.UserGraph, limits run.Limits, progress func(float64),
) (Verdict, error) {
	c, err := r.parse(own, limits)
	if err != nil {
		return Verdict{}, err
	}
	program := script.Compile(source)
	if err := cmp.Or(program.Err, c.checkDeclared(program)); err != nil {
		return Failed(err, ""), nil
	}
	sweep := c.sweep.WithScript(program)
	records := make([]measuredRun, sweep.Len())
	for i := range records {
		job, err := run.NewJob(sweep.At(i), own, limits)
		if err != nil {
			return Verdict{}, err
		}
		if records[i], err = measureRun(ctx, job); err != nil {
			return Failed(err, job.Query()), ctx.Err()
		}
		if c.Until == "quiet" && records[i].Stopped == task.StoppedMaxSteps {
			awake := fmt.Errorf("with seed %d, nodes were still awake after %s; all must go to sleep",
				job.Params.Seed, words.Counted(records[i].Steps, "step"))
			return Failed(awake, job.Query()), nil
		}
		if progress != nil {
			progress(float64(i+1) / float64(len(records)))
		}
	}
	return c.verdict(records), nil
}

// Failed is the verdict on a script that could not be measured.
func Failed(cause error, failing string) Verdict {
	fault, _ := errors.AsType[*script.Error](cause)
	return Verdict{Reason: cause.Error(), Marks: []GoalResult{}, Failing: failing, Fault: fault}
}

// CheckDeclarations returns an error if the script declares a TASK or an UNTIL that the rules do not allow. It ignores a
// script that does not compile.
func (r Rules) CheckDeclarations(source string) error {
	if program := script.Compile(source); program.Err == nil {
		return parsedRules{Rules: r}.checkDeclared(program)
	}
	return nil
}

// checkDeclared compares the script's TASK and UNTIL with the rules.
func (c parsedRules) checkDeclared(program *protocol.Program) error {
	needsBroadcast := c.Task == "broadcast" ||
		slices.ContainsFunc(c.goals, func(g Goal) bool { return g.name == "uninformed" })
	switch {
	case c.IsMembership() && program.Membership == nil:
		return errors.New(`the task is membership, so the script needs the line TASK = "membership"`)
	case !c.IsMembership() && program.Membership != nil: // where no node fails, doing nothing would complete it
		return errors.New(`the task is to spread messages, so the script must not set TASK = "membership"`)
	case needsBroadcast && !program.Broadcasts:
		return errors.New(`the task is a broadcast, so the script needs the line TASK = "broadcast"`)
	case c.Task == "gossip" && program.Broadcasts:
		return errors.New(`the task is gossip, so the script must not set TASK = "broadcast"`)
	case c.Until == "quiet" && !program.UntilQuiet:
		return errors.New(`the nodes must stop by themselves, so the script needs the line UNTIL = "quiet"`)
	case c.Until == "complete" && program.UntilQuiet:
		return errors.New(`the run is to end on success, so the script must not set UNTIL = "quiet"`)
	}
	return nil
}

// missing counts the nodes that a broadcast did not reach, or else the messages that were lost.
func missing(r measuredRun) int { return *cmp.Or(r.Uninformed, &r.Lost) }

// verdict compares the means of the runs with the goals.
func (c parsedRules) verdict(records []measuredRun) Verdict {
	verdict, misses := Verdict{Task: "gossip"}, []string{}
	switch records[0].Task() {
	case task.Broadcast:
		verdict.Task = "broadcast"
	case task.Membership:
		verdict.Task = "membership"
	}
	for i, goal := range c.goals {
		sum := 0.0
		for _, record := range records {
			sum += goal.value(record)
		}
		mean := sum / float64(len(records))
		if math.IsInf(mean, 1) {
			isInfinite := func(r measuredRun) bool { return math.IsInf(goal.value(r), 1) }
			never := records[slices.IndexFunc(records, isInfinite)]
			cause := "a failure goes unnoticed"
			if never.Failures == 0 {
				cause = "no node fails"
			}
			mark := GoalResult{Goal: goal.String(), IsEmpty: true, Near: "In some runs " + cause}
			verdict.Marks = append(verdict.Marks, mark)
			misses = append(misses, fmt.Sprintf("%s is missed (%s with seed %d)", goal, cause, never.Seed))
			verdict.Failing = cmp.Or(verdict.Failing, never.Settings)
			continue
		}
		verdict.Marks = append(verdict.Marks, GoalResult{Goal: goal.String(), Mean: mean, Met: goal.Holds(mean)})
		if goal.Holds(mean) {
			continue
		}
		misses = append(misses, fmt.Sprintf("%s is missed with a mean of %s", goal, goal.FormatMean(mean)))
		// The worst run is the one furthest on the wrong side of the bound.
		worst := slices.MaxFunc(records, func(a, b measuredRun) int {
			return cmp.Or(
				cmp.Compare(goal.value(a), goal.value(b))*cmp.Compare(mean, goal.bound),
				cmp.Compare(missing(a), missing(b)),
			)
		})
		verdict.Marks[i].Near = goal.describeMiss(mean, worst)
		verdict.Failing = cmp.Or(verdict.Failing, worst.Settings)
	}
	verdict.Passed = len(misses) == 0
	if !verdict.Passed && !c.isTaskDone(verdict.Marks, records) {
		for i, goal := range c.goals {
			verdict.Marks[i].Moot = goal.IsCost() && verdict.Marks[i].Met
		}
	}
	outcome := cmp.Or(strings.Join(misses, "; "), "every goal is met")
	verdict.Reason = outcome + " over " + words.Counted(len(records), "run")
	return verdict
}

// isTaskDone reports whether the task counts as done: every goal that is not on cost is met, or, if there is no
// such goal, every run completed.
func (c parsedRules) isTaskDone(marks []GoalResult, records []measuredRun) bool {
	hasGoal := false
	for i, goal := range c.goals {
		if !goal.IsCost() && !marks[i].Met {
			return false
		}
		hasGoal = hasGoal || !goal.IsCost()
	}
	return hasGoal || !slices.ContainsFunc(records, func(r measuredRun) bool { return !r.Complete })
}
