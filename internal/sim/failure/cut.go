package failure

import (
	"slices"

	"github.com/gossiplab/gossiplab/internal/sim/graph"
)

// Cut is a network partition: it separates some nodes from all others in the steps First to Last. Its nodes stay
// healthy.
type Cut struct {
	Nodes NodeSet
	// Last is Never for a cut that does not heal.
	First, Last int
}

// IsActiveIn reports whether the cut is in effect in the step.
func (c Cut) IsActiveIn(step int) bool { return c.First <= step && step <= c.Last }

// LastHealing returns the last step of the last cut to heal, or 0.
func LastHealing(cuts []Cut) (step int) {
	for _, cut := range cuts {
		if cut.Last != Never {
			step = max(step, cut.Last)
		}
	}
	return step
}

// Cuts lists the run's cuts. The list is shared: do not write to it.
func (p *Plan) Cuts() []Cut { return p.cuts }

// Severs reports whether a cut lies between v and u in the step.
func (p *Plan) Severs(step int, v, u int32) bool {
	for i := range p.cuts {
		if cut := &p.cuts[i]; cut.IsActiveIn(step) && cut.Nodes.Has(v) != cut.Nodes.Has(u) {
			return true
		}
	}
	return false
}

// IsCut reports whether any cut is in effect in the step.
func (p *Plan) IsCut(step int) bool {
	return slices.ContainsFunc(p.cuts, func(cut Cut) bool { return cut.IsActiveIn(step) })
}

// Healing reports whether a cut has yet to heal as the step begins. While one has, a run does not count as stalled.
func (p *Plan) Healing(step int) bool { return step <= p.lastHealing }

// LastChange returns the last step after which a node fails, a cut heals, or a permanent cut begins.
func (p *Plan) LastChange() int {
	if p.IsLasting() {
		return p.lastHealing
	}
	return max(p.lastHealing, int(p.changeSteps[len(p.changeSteps)-1])-1)
}

// sides labels each node with the lowest node that is on the same side of all the cuts. A node that is not alive in
// the step gets graph.Nobody.
func (p *Plan) sides(cuts []Cut, step int) []int32 {
	sides := make([]int32, len(p.failStep))
	for _, cut := range cuts {
		// This cut splits each side so far into two halves.
		lowest := slices.Repeat([]int32{graph.Nobody}, 2*len(sides))
		for v := range int32(len(sides)) {
			if !p.Alive(v, step) {
				sides[v] = graph.Nobody
				continue
			}
			half := 2 * sides[v]
			if cut.Nodes.Has(v) {
				half++
			}
			if lowest[half] == graph.Nobody {
				lowest[half] = v
			}
			sides[v] = lowest[half]
		}
	}
	return sides
}
