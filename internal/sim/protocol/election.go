package protocol

import (
	"math"
	"slices"

	"github.com/gossiplab/gossiplab/internal/sim/calls"
	"github.com/gossiplab/gossiplab/internal/sim/rng"
	"github.com/gossiplab/gossiplab/internal/sim/task"
)

// Leader election is Algorithm 3 of Elsässer and Kaaser. A node's number is its identifier.

var (
	rho = &Constant{
		Name: "rho", Label: "Safety margin ρ",
		Help:  "ρ, the safety margin of the election and of the memory model's proof preset",
		Tuned: "1", Proof: "65", Max: 1000, Fraction: true,
		formula: func(p Params) float64 { return p.byPreset(1, 65) },
	}
	candidateChance = &Constant{
		Name: "candidate-chance", Label: "Chance to stand",
		Help:     "Chance that a node stands for election",
		Tuned:    "L²/n",
		Proof:    "L²/n",
		Max:      1,
		Fraction: true,
		formula:  func(p Params) float64 { return min(1, p.log()*p.log()/float64(p.N)) },
	}
	electionPushSteps = &Constant{
		Name: "election-push-steps", Label: "Election pushes",
		Help:    "Push steps after the candidates' first",
		Tuned:   "⌈L + ρ LL⌉",
		Proof:   "⌈L + ρ LL⌉",
		Max:     maxSteps,
		formula: func(p Params) float64 { return ceil(p.log() + rhoLogLog(p)) },
	}
	electionPullSteps = &Constant{
		Name: "election-pull-steps", Label: "Election pulls",
		Help: "Pull steps", Tuned: "⌈ρ LL⌉", Proof: "⌈ρ LL⌉", Max: maxSteps,
		formula: func(p Params) float64 { return ceil(rhoLogLog(p)) },
	}
)

// rhoLogLog returns ρ log log n. The conversion rounds the product, so that no platform fuses it with a later
// sum.
func rhoLogLog(p Params) float64 { return float64(rho.Value(p) * p.logLog()) }

var (
	standing = &calls.Stage{Phase: "election", Signal: "a number", Label: "Candidates stand",
		Purpose: "About log² n nodes toss a lucky coin, become candidates and push their own number."}
	campaigning = &calls.Stage{Phase: "election", Signal: "a number", Label: "Smallest spreads",
		Purpose: "Whoever has heard a number pushes the smallest heard so far, so the smallest crowds out the rest."}
	polling = &calls.Stage{Phase: "election", Signal: "a number", Label: "Everyone checks",
		Purpose: "Everyone pulls for a few steps, in case the smallest number passed them by."}
)

var election = &Algorithm{
	Name: "election", Title: "Leader election", Task: task.Election, Colour: [2]string{"#7a3fc4", "#c5a3ff"},
	Constants: []*Constant{candidateChance, electionPushSteps, electionPullSteps, rho},
	Code: []Line{
		{"a few stand, push their number", standing},
		{"hearers push the smallest", campaigning},
		{"all pull, keep the smallest", polling},
		{"who holds its own number leads", nil},
	},
	Roles: []Role{{calls.Star, "candidate"}, {calls.Triangle, "number"}, {calls.Ring, "heard a larger one"}},
	plan:  planElection,
	run:   runElection,
}

// noCandidate is the smallest number known to a node that has not yet heard of any candidate.
const noCandidate = math.MaxInt32

func runElection(net *Network) {
	net.Phases = []string{standing.Phase}
	smallest, links := slices.Repeat([]int32{noCandidate}, net.N), net.newLinks()
	coins, chance := rng.New(net.Seed, rng.Candidate), candidateChance.Value(net.Params)
	for _, v := range net.everyone {
		if net.failures.Alive(v, 1) && coins.At(int(v)).Float() < chance {
			smallest[v] = v
		}
	}
	best := slices.Min(smallest)
	net.wave = &calls.Wave{}
	if best != noCandidate {
		net.wave.Roots = []int32{best}
	}
	setElectionView(net, smallest, best, links)

	before := make([]int32, net.N)
	push := func() {
		copy(before, smallest)
		for _, v := range net.everyone {
			if before[v] == noCandidate {
				continue
			}
			u := links.dialAvoiding(v)
			if sent := net.call(v, u, calls.Push); sent {
				smallest[u] = min(smallest[u], before[v])
			}
		}
	}
	pull := func() {
		copy(before, smallest)
		for _, v := range net.everyone {
			u := links.dialAvoiding(v)
			if u == nobody {
				continue
			}
			if sent := net.call(v, u, flowIf(before[u] != noCandidate, calls.Pull)); sent {
				smallest[v] = min(smallest[v], before[u])
			}
		}
	}

	net.step(standing, calls.Token, push)
	for range net.times(electionPushSteps.count(net.Params)) {
		net.step(campaigning, calls.Token, push)
	}
	for range net.times(electionPullSteps.count(net.Params)) {
		net.step(polling, calls.Token, pull)
	}

	leaders := slices.DeleteFunc(slices.Clone(net.everyone), func(v int32) bool {
		return smallest[v] != v || !net.alive(v)
	})
	net.Vote = &task.Vote{Smallest: net.wave, Choice: smallest, Leaders: leaders}
}

func setElectionView(net *Network, smallest []int32, best int32, links *links) {
	net.view = nodeView{
		marks: func(v int32) calls.Mark {
			return markIf(smallest[v] == v, calls.Star) |
				markIf(smallest[v] != noCandidate && smallest[v] != best, calls.Ring)
		},
		links: links.at,
		facts: func(v int32) []Fact {
			heard := Fact{Name: "Smallest heard", Text: "none yet"}
			if smallest[v] != noCandidate {
				heard.Text, heard.Nodes = "", []int32{smallest[v]}
			}
			return []Fact{heard, links.fact(v)}
		},
	}
}

func planElection(p Params) Plan {
	steps := 1 + electionPushSteps.count(p) + electionPullSteps.count(p)
	return Plan{Steps: steps, CallsPerNode: float64(steps)}
}
