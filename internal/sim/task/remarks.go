package task

import (
	"fmt"

	"github.com/gossiplab/gossiplab/internal/sim/calls"
	"github.com/gossiplab/gossiplab/internal/sim/words"
)

// Remark says why a run ended as it did, where its record alone would mislead.
type Remark struct {
	// Kind groups similar remarks across runs.
	Kind string
	// Text computes the remark, which may take as long as the run did.
	Text func() string
}

func remark(text string) Remark { return Remark{text, func() string { return text }} }

// Remarks explains a run of that many steps.
func (t *Task) Remarks(r *Run, result Result, steps int) []Remark {
	remarks := t.endingRemarks(r, result, steps)
	for _, cut := range r.Failures.Cuts() {
		if cut.First > steps {
			return append(remarks, Remark{"late cut", func() string {
				return fmt.Sprintf("The run ended before the cut from step %s began.", words.Count(cut.First))
			}})
		}
	}
	return remarks
}

func (t *Task) endingRemarks(r *Run, result Result, steps int) []Remark {
	switch {
	case len(r.Failures.HealthyNodes()) == 0:
		return []Remark{remark("Every node fails, so nobody is left to know or miss anything.")}
	case r.Remark != "":
		return []Remark{{"script", func() string { return r.Remark }}}
	case result.Complete:
		return nil
	case t.remarks == nil:
		return r.cutRemarks(steps)
	}
	return append(r.cutRemarks(steps), t.remarks(r, steps)...)
}

// cutRemarks reports how many calls were blocked by a cut, if any were.
func (r *Run) cutRemarks(steps int) []Remark {
	died := 0
	for step := 1; step <= steps && r.Failures.Cuts() != nil; step++ {
		group := &r.Steps[step-1].ByFlow[calls.None]
		for i, caller := range group.Caller {
			if r.Failures.Severs(step, caller, group.Callee[i]) {
				died++
			}
		}
	}
	if died == 0 {
		return nil
	}
	return []Remark{{"cuts", func() string { return words.Counted(died, "call") + " died at a cut." }}}
}

// componentRemarks describes the outcome in the largest component of the healthy nodes, if there are several.
func (r *Run) componentRemarks(steps int, describe func(largest []int32) string) []Remark {
	parts := r.Failures.HealthyPartsIn(steps + 1)
	if parts.Count < 2 {
		return nil
	}
	return []Remark{{"components", func() string {
		largest := parts.Largest()
		return fmt.Sprintf("The healthy nodes form %s components. In the largest, of %s, %s.",
			words.Count(parts.Count), words.Counted(len(largest), "node"), describe(largest))
	}}}
}

// NodeRole names a node that had a special role in a run.
type NodeRole struct {
	Node int32
	// Role is one of the constants below. Step is the first that a failed node misses, and 0 for others.
	Role string
	Step int
}

// The roles.
const (
	Source = "source"
	Root   = "root"
	Leader = "leader"
	Failed = "failed"
)

// Roles lists what a replay needs besides a trace: the sources, roots and leaders, and the nodes that fail.
func (t *Task) Roles(r *Run) []NodeRole {
	roles := t.roles(r)
	for v := range int32(r.N) {
		if !r.Failures.Healthy(v) {
			roles = append(roles, NodeRole{v, Failed, r.Failures.FailStep(v)})
		}
	}
	return roles
}

func withRole(role string, nodes []int32) (roles []NodeRole) {
	for _, v := range nodes {
		roles = append(roles, NodeRole{Node: v, Role: role})
	}
	return roles
}
