package protocol

import (
	"slices"

	"github.com/gossiplab/gossiplab/internal/sim/calls"
)

// The memory model is Algorithm 2 of Elsässer and Kaaser.

var (
	treePushSteps = &Constant{
		Name: "tree-push-steps", Help: "Phase I: push steps, in long-steps of four",
		Tuned: "2L rounded down to a multiple of 4, at least 4", Proof: "4⌈log₄ n + ρ LL⌉", Max: mostSteps,
		formula: func(p Params) float64 {
			return 4 * p.pick(max(1, floor(p.log()/2)), ceil(p.log()/2+rhoLogLog(p)))
		},
	}
	treePullSteps = &Constant{
		Name: "tree-pull-steps", Help: "Phase I: pull steps", Tuned: "⌊2 LL⌋", Proof: "4⌈ρ LL⌉", Max: mostSteps,
		formula: func(p Params) float64 { return p.pick(floor(2*p.logLog()), 4*ceil(rhoLogLog(p))) },
	}
	spreadSteps = &Constant{
		Name: "spread-steps", Help: "Phase III: steps in which every informed node pushes",
		Tuned: "⌊L⌋", Proof: "Phase I again", Max: mostSteps,
		formula: func(p Params) float64 { return p.pick(floor(p.log()), likePhaseI) },
	}
)

// likePhaseI as the value of spreadSteps makes Phase III a repeat of Phase I.
const likePhaseI = -1

var (
	treePush = &calls.Stage{Phase: "I", Label: "Tree grows",
		Purpose: "A token spreads from the leader. Each node passes it on four times and remembers to whom. No message moves yet."}
	treePull = &calls.Stage{Phase: "I", Label: "Stragglers join",
		Purpose: "Nodes that the token missed ask around for it, and remember who gave it to them."}
	gathering = &calls.Stage{Phase: "II", Label: "Gathering",
		Purpose: "The calls of Phase I are made again in reverse order, so every message drains down the tree to the leader."}
	spreadPush = &calls.Stage{Phase: "III", Label: "Broadcast",
		Purpose: "The leader now holds every message, so one broadcast of the whole bundle finishes the job."}
	spreadPull = &calls.Stage{Phase: "III", Label: "Last pulls",
		Purpose: "The few nodes that the broadcast missed ask until they get it."}
)

var memory = &Algorithm{
	Name: "memory", Title: "Memory model", Task: Gossip, Colour: [2]string{"#0b7a55", "#4fd6a3"},
	Constants: []*Constant{treePushSteps, treePullSteps, spreadSteps, rho},
	Code: []Line{
		{"I   new token holders push 4×", treePush},
		{"    the rest pull the token", treePull},
		{"II  redo these calls backwards", gathering},
		{"III the informed push it all", spreadPush},
		{"    the rest pull it", spreadPull},
	},
	plan: planMemory,
	run:  runMemory,
}

func runMemory(net *Network) {
	roots := make([][]int32, net.Trees)
	for i := range roots {
		roots[i] = []int32{RandomRoot(net.N, net.Seed, i)}
	}
	if net.Elect {
		runElection(net)
		roots[0] = net.Roots[0]
	}
	net.Phases, net.Roots = append(net.Phases, "I", "II", "III"), roots

	trees := make([]*tree, net.Trees)
	for net.tree = range trees {
		trees[net.tree] = net.newTree()
		trees[net.tree].grow(treePush, treePull, calls.Token)
	}
	for net.tree = range trees {
		trees[net.tree].gather()
	}
	net.Gathered = net.now

	net.Stalled = true
	for net.tree = range trees {
		reached := net.newTree().broadcast()
		net.Stalled = net.Stalled && !reached
	}
}

// tree is one spreading from a root, and the calls that built it.
type tree struct {
	net      *Network
	informed *crowd
	links    *links
	// active nodes push in the running long-step.
	active []int32
	steps  []*calls.Step
}

func (net *Network) newTree() *tree {
	t := &tree{net: net, informed: net.newCrowd(net.Roots[net.tree]...), links: net.newLinks()}
	t.expose(noRole)
	return t
}

func noRole(int32) calls.Role { return 0 }

func (t *tree) expose(role func(v int32) calls.Role) {
	t.net.state = nodeView{
		role: func(v int32) calls.Role {
			leads := slices.ContainsFunc(t.net.Roots, func(roots []int32) bool { return slices.Contains(roots, v) })
			return roleIf(leads, calls.Leader) | role(v)
		},
		facts: func(v int32) []Fact { return []Fact{t.links.fact(v)} },
	}
}

// grow is Phase I: whoever was first reached in one long-step pushes in the four
// steps of the next, and then the nodes left out pull.
func (t *tree) grow(push, pull *calls.Stage, cargo calls.Cargo) {
	net, done := t.net, 0
	// A node is active if it was added in the steps after activeFrom up to activeTo.
	activeFrom, activeTo := int32(0), int32(0)
	t.expose(func(v int32) calls.Role {
		since := t.informed.since[v]
		return roleIf(activeFrom < since && since <= activeTo, calls.Active) | roleIf(cargo == calls.Token && t.informed.has(v), calls.HasToken)
	})
	for i := range net.times(treePushSteps.count(net.Params)) {
		if i%4 == 0 {
			t.active, done = t.informed.members[done:], len(t.informed.members)
			activeFrom, activeTo = activeTo, int32(net.now)+1
		}
		t.steps = append(t.steps, net.step(push, cargo, func() { t.informed.push(t.active, t.links.openAvoid) }))
	}
	activeFrom = activeTo
	for range net.times(treePullSteps.count(net.Params)) {
		t.steps = append(t.steps, net.step(pull, cargo, func() { t.informed.pull(t.links.openAvoid) }))
	}
}

// gather is Phase II: every push and every pull that succeeded is made again, last
// first, by the same caller and with the flow reversed.
func (t *tree) gather() {
	net := t.net
	t.expose(noRole)
	first, later := calls.Everything, calls.Everything
	if net.Apart {
		first, later = calls.NewPile, calls.Pile
	}
	cargo := first
	for _, built := range slices.Backward(t.steps) {
		net.step(gathering, cargo, func() {
			for call := range built.All {
				if built.Stage == treePush {
					net.call(call.Caller, call.Callee, calls.Pull)
				} else if call.Flow == calls.Pull {
					net.call(call.Caller, call.Callee, calls.Push)
				}
			}
		})
		cargo = later
	}
}

// broadcast is Phase III. It is false if it stopped because it could reach no more.
func (t *tree) broadcast() bool {
	net := t.net
	if spreadSteps.count(net.Params) == likePhaseI {
		t.grow(spreadPush, spreadPull, calls.Everything)
		return true
	}
	for range net.times(spreadSteps.count(net.Params)) {
		net.step(spreadPush, calls.Everything, func() { t.informed.push(t.informed.members, t.links.openAvoid) })
	}
	for t.informed.growing() {
		net.step(spreadPull, calls.Everything, func() { t.informed.pull(t.links.openAvoid) })
	}
	return t.informed.whole()
}

func planMemory(p Params) Plan {
	var plan Plan
	if p.Elect {
		plan = planElection(p)
	}
	build, spread := treePushSteps.count(p)+treePullSteps.count(p), spreadSteps.count(p)
	// A node pushes four times at most; few pull for long.
	buildCalls := 4.0
	spreadCalls := 4 + max(0, float64(spread)-p.log())
	if spread == likePhaseI {
		spread = build
	}
	plan.FailsAtGather = true
	plan.BeforeGather = plan.Steps + p.Trees*build
	plan.Steps += p.Trees * (2*build + spread)
	plan.CallsPerNode += float64(p.Trees) * (2*buildCalls + spreadCalls)
	if p.Apart {
		plan.CellsPerNode = 2
	}
	return plan
}
