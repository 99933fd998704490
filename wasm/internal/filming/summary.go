package filming

import (
	"slices"
	"strings"

	"github.com/gossiplab/gossiplab/internal/picture/film"
	"github.com/gossiplab/gossiplab/internal/sim/calls"
)

// Summary has a run's numbers. Each list has an entry for the start and one per step.
type Summary struct {
	Stages []Stage `json:"stages"`
	// Stage indexes Stages, and is −1 at the start.
	Stage []int `json:"stage"`
	// Phases is empty if the run has only one, or too many to name.
	Phases []film.Phase `json:"phases"`
	// Calls and Packets are running totals per node.
	Calls   []float64 `json:"calls"`
	Packets []float64 `json:"packets"`
	// Sent is the running total of messages in packets, divided by the number of deliveries that the task needs.
	Sent []float64 `json:"sent"`
	// Learned is the mean number of messages that a healthy node has gained.
	Learned []float64 `json:"learned"`
	// Known is the mean share of the healthy nodes' messages that a healthy node knows.
	Known []float64 `json:"known"`

	// Error and Gap are only set if nodes converge on a number. Error is the worst node's distance from it, and Gap
	// the distance between the two nodes furthest apart. Both are relative to the range of the starting values.
	Error []float64 `json:"error,omitempty"`
	Gap   []float64 `json:"gap,omitempty"`
	// Beliefs is only there for the task membership.
	Beliefs *BeliefSummary `json:"beliefs,omitempty"`
	// Drawn and Followed count the nodes and messages shown where those are samples, and are 0 elsewhere.
	Drawn    int `json:"drawn"`
	Followed int `json:"followed"`
	// LeftOut says which of the drawn nodes the numbers leave out, if any.
	LeftOut string `json:"leftOut"`
	// OneIn says that one call in so many is drawn, of those among the drawn nodes.
	OneIn int `json:"oneIn"`
	// IsCloseUp is true where nodes and packets show which messages they hold.
	IsCloseUp bool `json:"isCloseUp"`
	// HasLinks is true if nodes remember neighbours.
	HasLinks bool `json:"hasLinks"`
	// Roles lists the roles that occur, for the legend. The mark "filled" stands for a node that is done, and
	// "branch" for an edge of a film.TokenTree.
	Roles []Role `json:"roles"`
	// Troubles are the marks "failed", "out", "lost" and "cut", if they occur.
	Troubles []Role `json:"troubles"`
}

// Role is what a mark means in this run.
type Role struct {
	Mark string `json:"mark"`
	Name string `json:"name"`
	// Spans has the first and the last step of each stretch in which the picture shows it.
	Spans [][2]int `json:"spans"`
}

// Stage is a part of the protocol that took steps in this run.
type Stage struct {
	Phase   string `json:"phase"`
	Label   string `json:"label"`
	Purpose string `json:"purpose"`
	// Caption is the label, plus whatever distinguishes the stage from the run's other stages.
	Caption string `json:"caption"`
}

func caption(step *calls.Step) string {
	text := step.Stage.Label
	if strings.Trim(step.Stage.Phase, "IVX") == "" {
		text = step.Stage.Phase + " · " + text
	}
	if step.Wave != nil && step.Wave.Name != "" {
		text += ", " + step.Wave.Name
	}
	return text
}

func (r *Run) costSummary() Summary {
	summary := Summary{Stages: []Stage{}, Stage: []int{-1}, Calls: []float64{0}, Packets: []float64{0}}
	summary.Phases = r.phases()
	var count, packets int64
	for _, step := range r.Steps[:r.steps] {
		stage := Stage{step.Stage.Phase, step.Stage.Label, step.Stage.Purpose, caption(step)}
		if !slices.Contains(summary.Stages, stage) {
			summary.Stages = append(summary.Stages, stage)
		}
		count, packets = count+step.Count(), packets+step.Packets()
		summary.Stage = append(summary.Stage, slices.Index(summary.Stages, stage))
		summary.Calls = append(summary.Calls, float64(count)/float64(r.Params.N))
		summary.Packets = append(summary.Packets, float64(packets)/float64(r.Params.N))
	}
	return summary
}

var markNames = map[calls.Mark]string{
	calls.Star:     "star",
	calls.Diamond:  "diamond",
	calls.Ring:     "ring",
	calls.Triangle: "triangle",
	calls.Hollow:   "hollow",
}

// withRole adds a role to a list, if the picture shows it at some step.
func (r *Run) withRole(roles []Role, mark, name string, isShown func(step int) bool) []Role {
	role := Role{Mark: mark, Name: name}
	for step := 0; step <= r.steps; step++ {
		if !isShown(step) {
			continue
		}
		if last := len(role.Spans) - 1; last >= 0 && role.Spans[last][1] == step-1 {
			role.Spans[last][1] = step
		} else {
			role.Spans = append(role.Spans, [2]int{step, step})
		}
	}
	if role.Spans == nil {
		return roles
	}
	return append(roles, role)
}

// hasPulse reports whether a step shows a call that matches. After the last step the picture shows no calls.
func hasPulse(f *film.Film, step int, is func(film.Pulse) bool) bool {
	return 0 < step && step < f.Steps() &&
		slices.ContainsFunc(f.Pulses[f.PulsesEnd[step-1]:f.PulsesEnd[step]], is)
}

func (r *Run) roles(f *film.Film) []Role {
	occurring, hasDone := make([]calls.Mark, r.frames().Count()), make([]bool, r.frames().Count())
	for step, frame := range f.Frame {
		if levels, marks := f.After(step); r.frames().IsNew(step) {
			for slot, mark := range marks {
				occurring[frame] |= mark
				hasDone[frame] = hasDone[frame] || levels[slot] == film.Full && mark&calls.Hollow == 0
			}
		}
	}
	roles, done := []Role{}, r.Algorithm.Task.Words.Done
	for _, algorithm := range r.Algorithm.Parts(r.Params) {
		for _, role := range algorithm.Roles {
			if role.Mark == calls.Filled {
				done = role.Name
				continue
			}
			roles = r.withRole(roles, markNames[role.Mark], role.Name, func(step int) bool {
				return occurring[f.Frame[step]]&role.Mark != 0
			})
		}
	}
	roles = r.withRole(roles, "branch", "tree link", func(step int) bool { return hasBranch(f, step) })
	return r.withRole(roles, "filled", done, func(step int) bool { return hasDone[f.Frame[step]] })
}

// failureRoles returns the legend's entries for lost calls, cuts, failed nodes and nodes that are left out.
func (r *Run) failureRoles(f *film.Film) []Role {
	firstFailure, firstLeftOut := int(slices.Min(f.FailsAt)), int(slices.Min(f.LeftOutAt))
	troubles := r.withRole([]Role{}, "lost", "lost call", func(step int) bool {
		return hasPulse(f, step, func(pulse film.Pulse) bool { return pulse.IsLost })
	})
	troubles = r.withRole(troubles, "cut", "cut", func(step int) bool { return r.Failures.IsCut(max(1, step)) })
	troubles = r.withRole(troubles, "failed", "failed", func(step int) bool { return step >= firstFailure })
	return r.withRole(troubles, "out", r.leftOut.Name, func(step int) bool { return step >= firstLeftOut })
}
