package protocol

import (
	"fmt"
	"slices"

	"github.com/gossiplab/gossiplab/internal/sim/calls"
	"github.com/gossiplab/gossiplab/internal/sim/task"
)

// The median-counter algorithm is from Karp, Schindelhauer, Shenker and Vöcking,
// "Randomized Rumor Spreading", FOCS 2000. They give only the order of its limits;
// docs/model.md has the experiment behind ours.

var (
	counterMax = &Constant{
		Name: "counter-max", Label: "Counter limit",
		Help:  "The counter at which a node starts to cool down",
		Tuned: counterFormula, Proof: counterFormula, Min: 2, Max: maxSteps, formula: counterLimit,
	}
	cooldownSteps = &Constant{
		Name: "cooldown-steps", Label: "Cooling steps",
		Help:  "Steps for which a cooling node goes on sending",
		Tuned: counterFormula, Proof: counterFormula, Min: 1, Max: maxSteps, formula: counterLimit,
	}
	stopSteps = &Constant{
		Name: "stop-steps", Label: "Last step",
		Help:    "The step after which every node stops, whatever its state",
		Tuned:   "⌈4L⌉ + 8",
		Proof:   "⌈4L⌉ + 8",
		Max:     maxSteps,
		formula: func(p Params) float64 { return ceil(4*p.log()) + 8 },
	}
)

const counterFormula = "max(3, ⌈2 LL/3⌉)"

func counterLimit(p Params) float64 { return max(3, ceil(2*p.logLog()/3)) }

var counting = &calls.Stage{Phase: "broadcast", Label: "Spread and count",
	Purpose: "A node's counter rises only when most of its partners know the message too, which tells it when to stop."}

var medianCounter = &Algorithm{
	Name: "median-counter", Title: "Median counter", Task: task.Broadcast, Colour: [2]string{"#55617a", "#b4c0d9"},
	Constants: []*Constant{counterMax, cooldownSteps, stopSteps},
	Code: []Line{
		{"while any node still sends:", nil},
		{"  push-pull with a neighbour", counting},
		{"  count up if most partners", counting},
		{"    have counted as far", counting},
		{"  at the top: cool down, stop", counting},
	},
	Roles: []Role{{calls.Star, "source"}, {calls.Ring, "still sending"}},
	plan: func(p Params) Plan {
		return Plan{CallsPerNode: min(stopSteps.Value(p), p.log()+counterMax.Value(p)+cooldownSteps.Value(p))}
	},
	run: runMedianCounter,
}

// counters holds the four states of Karp et al. as one rising number per node: A
// (uninformed) is 0, B (counting) is below cooling, C is below stopped, D is stopped.
type counters struct {
	level            []int32
	cooling, stopped int32
	// votes is the number of a node's partners in this step that have counted at least as far, minus the
	// others. metSender and metCooling record whether any partner was sending or cooling down.
	votes                 []int32
	metSender, metCooling []bool
}

func runMedianCounter(net *Network) {
	c := counters{
		level: make([]int32, net.N), cooling: int32(counterMax.count(net.Params)),
		votes: make([]int32, net.N), metSender: make([]bool, net.N), metCooling: make([]bool, net.N),
	}
	c.stopped = c.cooling + int32(cooldownSteps.count(net.Params))
	source := net.startBroadcast(counting)
	c.level[source] = 1
	net.view = nodeView{
		marks: func(v int32) calls.Mark { return markIf(v == source, calls.Star) | markIf(c.sends(v), calls.Ring) },
		facts: c.facts,
	}

	for range net.times(stopSteps.count(net.Params)) {
		willSend := func(v int32) bool { return c.sends(v) && net.failures.Alive(v, net.now+1) }
		if !slices.ContainsFunc(net.everyone, willSend) {
			return
		}
		net.step(counting, calls.Everything, func() {
			for _, v := range net.everyone {
				if c.level[v] == c.stopped {
					continue
				}
				u := net.dial(v)
				if u == nobody {
					continue
				}
				if sent := net.call(v, u, flowIf(c.sends(v), calls.Push)|flowIf(c.sends(u), calls.Pull)); sent {
					c.meet(v, u)
					c.meet(u, v)
				}
			}
			for _, v := range net.everyone {
				if net.alive(v) {
					c.update(v)
				}
			}
		})
	}
}

func (c *counters) sends(v int32) bool { return 0 < c.level[v] && c.level[v] < c.stopped }

// meet records at v the state of one partner. A stopped partner has no effect.
func (c *counters) meet(v, partner int32) {
	switch level := c.level[partner]; {
	case level == c.stopped:
	case level >= c.cooling:
		c.metCooling[v] = true
	case level >= c.level[v]:
		c.votes[v]++
	default:
		c.votes[v]--
	}
	c.metSender[v] = c.metSender[v] || c.sends(partner)
}

// update moves v to its next state at the end of a step.
func (c *counters) update(v int32) {
	switch level := c.level[v]; {
	case level >= c.cooling:
		c.level[v] = min(level+1, c.stopped)
	case c.metCooling[v]:
		c.level[v] = c.cooling
	case level == 0 && c.metSender[v], level > 0 && c.votes[v] > 0:
		c.level[v]++
	}
	c.votes[v], c.metSender[v], c.metCooling[v] = 0, false, false
}

func (c *counters) facts(v int32) []Fact {
	text := "stopped"
	switch level := c.level[v]; {
	case level == 0:
		text = "uninformed"
	case level < c.cooling:
		text = fmt.Sprint("counter at ", level)
	case level < c.stopped:
		text = fmt.Sprint("cooling down, steps left: ", c.stopped-level)
	}
	return []Fact{{Name: "State", Text: text}}
}
