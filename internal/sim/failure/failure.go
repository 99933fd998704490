// Package failure says which nodes fail when, which calls are lost, where the network is partitioned, and who can
// still reach whom.
package failure

import (
	"math"
	"slices"
	"sort"
	"sync"

	"github.com/gossiplab/gossiplab/internal/sim/graph"
	"github.com/gossiplab/gossiplab/internal/sim/rng"
)

// NodeFailure is one node that fails just before a step.
type NodeFailure struct{ Node, Step int }

// Spec describes the failures of a run.
type Spec struct {
	// Count random nodes fail, each just before a random step from First to Last.
	Count, First, Last int
	// Chosen nodes fail as well.
	Chosen []NodeFailure
	// Loss is the chance that a call is lost.
	Loss float64
	Cuts []Cut
}

// Never is the failing step of a healthy node, and the last step of a cut that does not heal.
const Never = math.MaxInt32

// Plan holds all failures of a run, drawn before the first step. A node is alive until it fails, and healthy only if
// it never fails. A Plan is safe for concurrent use.
type Plan struct {
	graph graph.Graph
	// failStep has the first step that each node misses, or Never. firstFailure is the earliest of them.
	failStep     []int32
	firstFailure int
	healthy      []int32
	// changeSteps lists the distinct steps at which a node fails or a permanent cut begins, in rising order.
	changeSteps []int32
	loss        float64
	lossKey     rng.Key

	cuts        []Cut
	lastHealing int

	// mutex guards parts, which caches the components for each state of the failures and permanent cuts.
	mutex sync.Mutex
	parts map[int]graph.Parts
}

// NewPlan draws the failures on g. A larger Count fails the same nodes and more.
func NewPlan(g graph.Graph, seed uint64, spec Spec) *Plan {
	p := &Plan{
		graph: g, failStep: slices.Repeat([]int32{Never}, g.Nodes()), firstFailure: Never,
		loss: spec.Loss, lossKey: rng.New(seed, rng.Loss),
		cuts: spec.Cuts, lastHealing: LastHealing(spec.Cuts), parts: map[int]graph.Parts{},
	}
	fail := func(v, step int) {
		p.failStep[v] = min(p.failStep[v], int32(step))
		p.firstFailure = min(p.firstFailure, step)
		p.changeSteps = append(p.changeSteps, int32(step))
	}
	key := rng.New(seed, rng.Failure)
	for _, v := range key.At(0).Sample(g.Nodes(), spec.Count) {
		fail(int(v), spec.First+key.At(1).At(int(v)).Below(spec.Last-spec.First+1))
	}
	for _, at := range spec.Chosen {
		fail(at.Node, at.Step)
	}
	for _, cut := range spec.Cuts {
		if cut.Last == Never {
			p.changeSteps = append(p.changeSteps, int32(cut.First))
		}
	}
	p.healthy = slices.DeleteFunc(graph.Identity(g.Nodes()), func(v int32) bool { return !p.Healthy(v) })
	slices.Sort(p.changeSteps)
	p.changeSteps = slices.Compact(p.changeSteps)
	return p
}

// FailStep returns the first step that v misses, or Never.
func (p *Plan) FailStep(v int32) int { return int(p.failStep[v]) }

// Alive reports whether v takes part in the step.
func (p *Plan) Alive(v int32, step int) bool {
	// Before the first failure, spare the look-up: at a million nodes it misses the cache.
	return step < p.firstFailure || int(p.failStep[v]) > step
}

// Loses reports whether a call from v to u in the step is lost. A higher loss loses the same calls and more.
func (p *Plan) Loses(step int, v, u int32) bool {
	return p.loss > 0 && p.lossKey.At(step).At(int(v)).At(int(u)).Float() < p.loss
}

// Connects reports whether a call from v to u in the step goes through.
func (p *Plan) Connects(step int, v, u int32) bool {
	return p.Alive(u, step) && !p.Drops(step, v, u)
}

// Delivers is Connects for one of several calls from v to u in a step. earlier counts the calls before it, and each
// is lost independently.
func (p *Plan) Delivers(step int, v, u int32, earlier int) bool {
	if earlier == 0 {
		return p.Connects(step, v, u)
	}
	draw := p.lossKey.At(step).At(int(v)).At(int(u)).At(earlier).Float()
	return p.Alive(u, step) && !p.Severs(step, v, u) && draw >= p.loss
}

// IsLossy reports whether calls are lost by chance.
func (p *Plan) IsLossy() bool { return p.loss > 0 }

// Drops reports whether a call from v to u in the step is lost on the way, by chance or at a cut.
func (p *Plan) Drops(step int, v, u int32) bool { return p.Severs(step, v, u) || p.Loses(step, v, u) }

// AllConnect reports whether every call in the step is sure to go through.
func (p *Plan) AllConnect(step int) bool {
	return step < p.firstFailure && p.loss == 0 && !p.IsCut(step)
}

// Healthy reports whether v never fails.
func (p *Plan) Healthy(v int32) bool { return p.failStep[v] == Never }

// HealthyNodes lists the nodes that never fail. The list is shared: do not write to it.
func (p *Plan) HealthyNodes() []int32 { return p.healthy }

// IsLasting reports whether no node fails and every cut heals.
func (p *Plan) IsLasting() bool { return len(p.changeSteps) == 0 }

// PartsAreConstant reports whether the Parts are the same in every step.
func (p *Plan) PartsAreConstant() bool {
	return len(p.changeSteps) == 0 || p.changeSteps[len(p.changeSteps)-1] == 1
}

// HealthyParts returns the components among the healthy nodes, once all permanent cuts have begun.
func (p *Plan) HealthyParts() graph.Parts { return p.Parts(Never - 1) }

// HealthyPartsIn is HealthyParts without the cuts that begin after the step.
func (p *Plan) HealthyPartsIn(step int) graph.Parts { return p.partsAt(Never-1, step) }

// Parts returns the components among the nodes alive in the step. Only permanent cuts count, so components can split
// in later steps but never merge.
func (p *Plan) Parts(step int) graph.Parts { return p.partsAt(step, step) }

// partsAt returns the components among the nodes alive in step aliveIn, under the permanent cuts begun by step cutIn.
func (p *Plan) partsAt(aliveIn, cutIn int) graph.Parts {
	var permanent []Cut
	for _, cut := range p.cuts {
		if cut.Last == Never && cut.First <= cutIn {
			permanent = append(permanent, cut)
		}
	}
	changes := sort.Search(len(p.changeSteps), func(i int) bool { return int(p.changeSteps[i]) > aliveIn })
	state := changes*(len(p.cuts)+1) + len(permanent)
	p.mutex.Lock()
	defer p.mutex.Unlock()
	parts, known := p.parts[state]
	if !known {
		if permanent != nil {
			parts = graph.ComponentsWithin(p.graph, p.sides(permanent, aliveIn))
		} else {
			parts = graph.Components(p.graph, func(v int32) bool { return p.Alive(v, aliveIn) })
		}
		p.parts[state] = parts
	}
	return parts
}
