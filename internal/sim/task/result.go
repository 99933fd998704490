package task

import "github.com/gossiplab/gossiplab/internal/sim/words"

// Result is the part of a record that a task fills in. docs/records.md describes its fields.
type Result struct {
	Complete       bool     `json:"complete"`
	Stopped        string   `json:"stopped"`
	Lost           int      `json:"lost"`
	Ungathered     *int     `json:"ungathered,omitempty"`
	Leaders        *int     `json:"leaders,omitempty"`
	Uninformed     *int     `json:"uninformed,omitempty"`
	Error          *float64 `json:"error,omitempty"`
	Detected       *float64 `json:"detected,omitempty"`
	Agreed         *float64 `json:"agreed,omitempty"`
	Mistakes       *int     `json:"mistakes,omitempty"`
	EntriesPerNode *float64 `json:"entries_per_node,omitempty"`
}

// Optional returns the optional fields that are set, by their JSON names.
func (r Result) Optional() map[string]float64 {
	values := map[string]float64{}
	for name, count := range map[string]*int{
		"ungathered": r.Ungathered, "leaders": r.Leaders, "uninformed": r.Uninformed, "mistakes": r.Mistakes,
	} {
		if count != nil {
			values[name] = float64(*count)
		}
	}
	for name, number := range map[string]*float64{
		"error": r.Error, "detected": r.Detected, "agreed": r.Agreed, "entries_per_node": r.EntriesPerNode,
	} {
		if number != nil {
			values[name] = *number
		}
	}
	return values
}

// Task infers the task from the optional fields that are set. Gossip has no fields of its own.
func (r Result) Task() *Task {
	present := r.Optional()
	for _, t := range All {
		for _, field := range t.Fields {
			if _, has := present[field]; has {
				return t
			}
		}
	}
	return Gossip
}

// Why a run stopped.
const (
	StoppedComplete = "complete"
	StoppedSchedule = "schedule"
	StoppedStalled  = "stalled"
	StoppedMaxSteps = "max-steps"
)

// Ending is the length and the result of a run.
type Ending struct {
	Steps int
	// Stalled is true if it ended because nothing more could be learned.
	Stalled bool
	Result
}

// scheduledEnding returns the ending of a run whose protocol decided its length.
func (r *Run) scheduledEnding() Ending {
	return Ending{Steps: len(r.Steps), Stalled: r.Stalled && !r.StoppedEarly}
}

// StopReason returns one of the Stopped constants. taken is the number of steps that the protocol took, which may
// exceed e.Steps.
func (e Ending) StopReason(report *Report, taken int) string {
	switch {
	case report.StoppedEarly && e.Steps == taken && !e.Stalled:
		return StoppedMaxSteps
	case e.Complete:
		return StoppedComplete
	case e.Stalled:
		return StoppedStalled
	}
	return StoppedSchedule
}

// Outcome is a few words on how a run of that many steps ended.
func (t *Task) Outcome(result Result, steps int) string {
	opening := "Cut off after"
	if result.Complete || result.Stopped != StoppedMaxSteps {
		opening = t.outcome(result)
	}
	return opening + " " + words.Counted(steps, "step")
}

// Shortfall returns a sentence that says why the named run is incomplete.
func (t *Task) Shortfall(name string, result Result) string {
	return name + " " + t.shortfall(result) + "."
}

// Words that several tasks share.
const (
	doneIn     = "Done in"
	stuckAfter = "Stuck after"
	wasCutOff  = "was cut off at the step limit"
)
