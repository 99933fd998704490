package protocol

import (
	"fmt"

	"github.com/gossiplab/gossiplab/internal/sim/calls"
	"github.com/gossiplab/gossiplab/internal/sim/task"
)

// The memory model is Algorithm 2 of Elsässer and Kaaser.

var (
	treePushSteps = &Constant{
		Name: "tree-push-steps", Label: "Steps to pass on",
		Help:  "Phase I: push steps, in long-steps of four",
		Tuned: "2L rounded down to a multiple of 4, at least 4", Proof: "4⌈log₄ n + ρ LL⌉", Max: maxSteps,
		formula: func(p Params) float64 {
			return 4 * p.byPreset(max(1, floor(p.log()/2)), ceil(p.log()/2+rhoLogLog(p)))
		},
	}
	treePullSteps = &Constant{
		Name: "tree-pull-steps", Label: "Steps to ask",
		Help: "Phase I: pull steps", Tuned: "⌊2 LL⌋", Proof: "4⌈ρ LL⌉", Max: maxSteps,
		formula: func(p Params) float64 { return p.byPreset(floor(2*p.logLog()), 4*ceil(rhoLogLog(p))) },
	}
	spreadSteps = &Constant{
		Name: "spread-steps", Label: "Spreading steps",
		Help:  "Phase III: steps in which every informed node pushes",
		Tuned: "⌊L⌋", Proof: "Phase I again", Max: maxSteps,
		formula: func(p Params) float64 { return p.byPreset(floor(p.log()), likePhaseI) },
	}
)

// The memory model's options. Records have a field for each.
var (
	Leader = &Option{
		Name: "leader", Label: "Leader", Help: "Whether the leader is given, or elected first at a cost",
		Default: "random", Phrases: [][2]string{{"random", "leader given"}, {"elect", "leader elected"}},
	}
	Trees = &Option{
		Name: "trees", Label: "Trees", Help: "How many trees are built; more cost more and lose fewer messages",
		Default: "1", Min: 1, Max: 16, Noun: "tree",
	}
	Gather = &Option{
		Name:    "gather",
		Label:   "Gather",
		Help:    "Whether a tree also carries what earlier trees gathered, or starts from the original messages",
		Default: "together",
		Phrases: [][2]string{{"together", "trees share"}, {"apart", "trees kept apart"}},
	}
)

func electsLeader(p Params) bool { return Leader.value(p) == "elect" }
func gathersApart(p Params) bool { return Gather.value(p) == "apart" }

// PossibleRoots lists the root of each tree that a run may build, unless its leader is elected.
func PossibleRoots(n int, seed uint64) (roots []int32) {
	for i := range int(Trees.Max) {
		roots = append(roots, task.RandomNode(n, seed, i))
	}
	return roots
}

// likePhaseI as the value of spreadSteps makes Phase III a repeat of Phase I.
const likePhaseI = -1

var (
	treePush = &calls.Stage{
		Phase:   "I",
		Signal:  "the token",
		Label:   "Tree grows",
		Purpose: "A token spreads from the leader. Each node passes it on four times and remembers to whom. No message moves yet.",
	}
	treePull = &calls.Stage{Phase: "I", Signal: "the token", Label: "Stragglers join",
		Purpose: "Nodes that the token missed ask around for it, and remember who gave it to them."}
	gathering = &calls.Stage{
		Phase:   "II",
		Label:   "Gathering",
		Purpose: "The calls of Phase I are made again in reverse order, so every message drains down the tree to the leader.",
	}
	spreadPush = &calls.Stage{Phase: "III", Label: "Broadcast",
		Purpose: "The leader now holds every message, so one broadcast of the whole bundle finishes the job."}
	spreadPull = &calls.Stage{Phase: "III", Label: "Last pulls",
		Purpose: "The few nodes that the broadcast missed ask until they get it."}
)

var memory = &Algorithm{
	Name: "memory", Title: "Memory model", Task: task.Gossip, Colour: [2]string{"#0b7a55", "#4fd6a3"},
	Options:   []*Option{Leader, Trees, Gather},
	Constants: []*Constant{treePushSteps, treePullSteps, spreadSteps, rho},
	Code: []Line{
		{"I   new token holders push 4×", treePush},
		{"    the rest pull the token", treePull},
		{"II  redo these calls backwards", gathering},
		{"III the informed push it all", spreadPush},
		{"    the rest pull it", spreadPull},
	},
	Roles:   []Role{{calls.Star, "leader"}, {calls.Triangle, "token"}, {calls.Ring, "pushing"}},
	Gathers: true,
	includes: func(p Params) []*Algorithm {
		if electsLeader(p) {
			return []*Algorithm{election}
		}
		return nil
	},
	plan: planMemory,
	run:  runMemory,
}

func runMemory(net *Network) {
	waves := make([]calls.Wave, Trees.Count(net.Params))
	for i, root := range PossibleRoots(net.N, net.Seed)[:len(waves)] {
		waves[i].Roots = []int32{root}
		if len(waves) > 1 {
			waves[i].Name = fmt.Sprint("tree ", i+1)
		}
	}
	if electsLeader(net.Params) {
		runElection(net)
		waves[0].Roots = net.Vote.Leaders
	}
	net.Phases = append(net.Phases, "I", "II", "III")
	net.Gathering = &task.Gathering{}
	net.Gathering.Remedy = fmt.Sprintf(
		"Raise %s, now %d, to let more join.",
		treePullSteps.Name,
		treePullSteps.count(net.Params),
	)
	for _, wave := range waves {
		net.Gathering.Roots = append(net.Gathering.Roots, wave.Roots...)
	}

	trees := make([]*tree, len(waves))
	for i, wave := range waves {
		trees[i] = net.newTree(wave)
		net.Gathering.Waves = append(net.Gathering.Waves, trees[i].wave)
		trees[i].grow(treePush, treePull, calls.Token)
	}
	net.Gathering.After = net.now
	for _, t := range trees {
		t.gather()
	}
	net.Gathering.Last = net.now
	net.Stalled = true
	for _, wave := range waves {
		reached := net.newTree(wave).broadcast()
		net.Stalled = net.Stalled && !reached
	}
}

func planMemory(p Params) Plan {
	var plan Plan
	if electsLeader(p) {
		plan = planElection(p)
	}
	trees := Trees.Count(p)
	build, spread := treePushSteps.count(p)+treePullSteps.count(p), spreadSteps.count(p)
	// A node pushes four times at most; few pull for long.
	buildCalls := 4.0
	spreadCalls := 4 + max(0, float64(spread)-p.log())
	if spread == likePhaseI {
		spread = build
	}
	plan.FailsAtGather = true
	plan.BeforeGather = plan.Steps + trees*build
	plan.Steps += trees * (2*build + spread)
	plan.CallsPerNode += float64(trees) * (2*buildCalls + spreadCalls)
	if gathersApart(p) {
		plan.CellsPerNode = 2
	}
	return plan
}
