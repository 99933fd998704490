package protocol

import (
	"github.com/gossiplab/gossiplab/internal/sim/calls"
	"github.com/gossiplab/gossiplab/internal/sim/rng"
	"github.com/gossiplab/gossiplab/internal/sim/task"
)

// Fast-gossiping is Algorithm 1 of Elsässer and Kaaser.

var (
	ell = &Constant{
		Name: "ell", Label: "Walk factor ℓ",
		Help: "ℓ, which scales the number of walks", Tuned: "1", Proof: "2", Max: 1000, Fraction: true,
		formula: func(p Params) float64 { return p.byPreset(1, 2) },
	}
	movesFactor = &Constant{
		Name: "c-moves", Label: "Move factor c",
		Help: "c, which scales the most moves of a walk", Tuned: "none", Proof: "4ℓ",
		Max: 10_000, Fraction: true, UnlimitedWord: "none",
		formula: func(p Params) float64 { return p.byPreset(Unlimited, 4*ell.Value(p)) },
	}
	pushSteps = &Constant{
		Name: "push-steps", Label: "First pushes",
		Help: "Phase I: push steps", Tuned: "⌈1.2 LL⌉", Proof: "⌈12 L/LL⌉", Max: maxSteps,
		formula: func(p Params) float64 { return ceil(p.byPreset(1.2*p.logLog(), 12*p.log()/p.logLog())) },
	}
	rounds = &Constant{
		Name: "rounds", Label: "Rounds",
		Help: "Phase II: rounds", Tuned: "⌈L/LL⌉", Proof: "⌈4 L/LL⌉", Max: maxSteps,
		formula: func(p Params) float64 { return ceil(p.byPreset(1, 4) * p.log() / p.logLog()) },
	}
	walkChance = &Constant{
		Name: "walk-chance", Label: "Walk chance",
		Help:  "Phase II: chance that a node starts a walk",
		Tuned: "ℓ/L", Proof: "ℓ/L", Max: 1, Fraction: true,
		formula: func(p Params) float64 { return min(1, ell.Value(p)/p.log()) },
	}
	walkSteps = &Constant{
		Name: "walk-steps", Label: "Walk length",
		Help:  "Phase II: walk steps after the starting step",
		Tuned: "⌈L/LL + 2⌉", Proof: "⌈6ℓL⌉", Max: maxSteps,
		formula: func(p Params) float64 { return ceil(p.byPreset(p.log()/p.logLog()+2, 6*ell.Value(p)*p.log())) },
	}
	walkMoves = &Constant{
		Name: "walk-moves", Label: "Most moves",
		Help: "Phase II: most moves of one walk, its start included", Tuned: "none", Proof: "⌈cL⌉",
		Min: 1, Max: maxSteps, UnlimitedWord: "none",
		formula: func(p Params) float64 { return min(Unlimited, max(1, ceil(movesFactor.Value(p)*p.log()))) },
	}
	broadcastSteps = &Constant{
		Name: "broadcast-steps", Label: "Broadcast steps",
		Help:  "Phase II: broadcast steps",
		Tuned: "⌈0.5 LL⌉", Proof: "⌈0.5 LL⌉", Max: maxSteps,
		formula: func(p Params) float64 { return ceil(0.5 * p.logLog()) },
	}
	finalSteps = &Constant{
		Name: "final-steps", Label: "Final steps",
		Help: "Phase III: push-pull steps", Tuned: "until complete", Proof: "⌈8 L/LL⌉",
		Max: maxSteps, UnlimitedWord: "complete",
		formula: func(p Params) float64 { return p.byPreset(Unlimited, ceil(8*p.log()/p.logLog())) },
	}
)

var (
	seeding = &calls.Stage{
		Phase:   "I",
		Label:   "Push",
		Purpose: "A few steps of pushing copy each message to a handful of nodes, so that a walk is likely to run into it.",
	}
	walkStart = &calls.Stage{Phase: "II", Label: "Walks start",
		Purpose: "Only about one node in log n starts a walk. The rest stay silent, and silence is free."}
	walking = &calls.Stage{Phase: "II", Label: "Random walks",
		Purpose: "Each walk swaps knowledge with every node it visits: few calls, each carrying many messages."}
	walkBroadcast = &calls.Stage{Phase: "II", Label: "Short broadcast",
		Purpose: "Nodes where walks ended push for a few steps, which multiplies what the walks collected."}
	finishing = &calls.Stage{Phase: "III", Label: "Push-pull",
		Purpose: "Every message is now common, so a few steps of push-pull fill the gaps."}
)

var fast = &Algorithm{
	Name: "fast", Title: "Fast-gossiping", Task: task.Gossip, Colour: [2]string{"#1663c7", "#79b5ff"},
	Constants: []*Constant{
		pushSteps, rounds, walkChance, walkSteps, walkMoves, broadcastSteps, finalSteps, ell, movesFactor,
	},
	Code: []Line{
		{"I   a few times: all push", seeding},
		{"II  in each round:", nil},
		{"      a few nodes start a walk", walkStart},
		{"      walks hop on, or queue", walking},
		{"      their last hosts broadcast", walkBroadcast},
		{"III push-pull to the end", finishing},
	},
	Roles: []Role{{calls.Diamond, "random walk"}, {calls.Ring, "pushing"}},
	plan:  planFast,
	run:   runFast,
}

func runFast(net *Network) {
	net.Phases = []string{"I", "II", "III"}
	for range net.times(pushSteps.count(net.Params)) {
		net.everyoneCalls(seeding, calls.Push)
	}

	walks, chance := net.newWalks(walkMoves.count(net.Params)), walkChance.Value(net.Params)
	for round := range net.times(rounds.count(net.Params)) {
		coins := rng.New(net.Seed, rng.WalkStart).At(round)
		net.view = nodeView{marks: walks.marks, facts: walks.facts}
		net.step(walkStart, calls.NewWalks, func() {
			for _, v := range net.everyone {
				if coins.At(int(v)).Float() < chance {
					walks.start(v)
				}
			}
		})
		for range net.times(walkSteps.count(net.Params)) {
			net.step(walking, calls.Walks, walks.advance)
		}

		active := net.newGrowingSet(walks.endRound()...)
		net.view = nodeView{marks: func(v int32) calls.Mark { return markIf(active.has(v), calls.Ring) }}
		for range net.times(broadcastSteps.count(net.Params)) {
			net.step(walkBroadcast, calls.Everything, func() { active.push(active.members, net.dial) })
		}
	}
	net.view = nodeView{}

	finish := func() { net.everyoneCalls(finishing, calls.Both) }
	if finalSteps.count(net.Params) == Unlimited {
		net.untilComplete(finish)
		return
	}
	for range net.times(finalSteps.count(net.Params)) {
		finish()
	}
}

func planFast(p Params) Plan {
	push, final, chance := pushSteps.count(p), finalSteps.count(p), walkChance.Value(p)
	plan := Plan{BeforeGather: push, CallsPerNode: float64(push), CellsPerNode: chance}
	plan.Steps = push + rounds.count(p)*(1+walkSteps.count(p)+broadcastSteps.count(p))
	if final == Unlimited {
		plan.CallsPerNode += p.log() / 2
	} else {
		plan.Steps += final
		plan.CallsPerNode += float64(final)
	}
	// A walk's move takes about as much memory as three calls.
	perRound := 3 * chance * min(1+walkSteps.Value(p), walkMoves.Value(p))
	for i, active := 0, chance; i < broadcastSteps.count(p); i, active = i+1, min(1, 2*active) {
		perRound += active
	}
	plan.CallsPerNode += rounds.Value(p) * perRound
	return plan
}
