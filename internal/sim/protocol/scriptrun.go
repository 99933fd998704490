package protocol

import (
	"fmt"

	"github.com/gossiplab/gossiplab/internal/sim/calls"
	"github.com/gossiplab/gossiplab/internal/sim/node"
	"github.com/gossiplab/gossiplab/internal/sim/words"
)

var scripted = &calls.Stage{Phase: "script", Label: "Your script runs",
	Purpose: "In each step, every node that is awake decides whom to call."}

// mostIdle ends a run that would go on in vain until the automatic step limit.
const mostIdle = 500

// scriptRun is one run of a Program.
type scriptRun struct {
	*Program
	*node.World
	net       *Network
	behaviour Behaviour
	held      *holdings
}

func (p *Program) run(net *Network) {
	// A run that an error ends says nothing of who would have been reached.
	defer func() { net.StoppedEarly = net.StoppedEarly || net.Err != nil }()
	if net.Err = p.Err; net.Err != nil {
		return
	}
	r := &scriptRun{Program: p, World: net.newWorld(), net: net, behaviour: p.Start(net.N), held: newHoldings(net)}
	r.Knows, r.Messages = r.held.count, len(net.Origins)
	if net.Phases = []string{scripted.Phase}; p.Broadcasts {
		r.Leader = net.startBroadcast(scripted)
	}
	net.state = nodeView{marks: r.marks, facts: r.facts}
	net.Output = r.behaviour.Output() // observers can tell what was printed before the first step
	net.Err = r.takeSteps()
	net.Output, net.Work = r.behaviour.Output(), r.behaviour.Work()
}

func (r *scriptRun) takeSteps() error {
	net := r.net
	for idle := 0; ; {
		isComplete := r.held.complete()
		isOver := isComplete || r.held.settled()
		if isOver && !r.UntilQuiet {
			net.Stalled = !isComplete
			return nil
		}
		// The nodes are asked even at the step limit, since a step in which all just fall asleep does not count.
		isAllowed := net.begin()
		err := r.decide()
		if err == nil && len(r.Calls) == 0 && r.awake(!net.failures.Healing(r.Step)) == 0 {
			net.Stalled = r.awake(false) > 0
			if !isComplete && !isOver {
				net.Remark = "Every node fell asleep before the task was done, so nobody was left to call."
			}
			return nil
		}
		if net.StoppedEarly = !isAllowed || idle == mostIdle && !net.HasStepLimit; net.StoppedEarly {
			net.Remark = r.whyCut(isOver, idle)
			return nil
		}
		if err != nil {
			return err
		}
		net.take(scripted, calls.Everything, func() { r.connect(); err = r.listen() })
		if err != nil {
			return err
		}
		if idle++; len(r.Calls) > 0 && !isOver {
			idle = 0
		}
	}
}

func (r *scriptRun) whyCut(isOver bool, idle int) string {
	switch {
	case isOver:
		return fmt.Sprintf(
			"The run was cut off with %s still awake, %s after the last news.",
			words.Counted(r.awake(false), "node"),
			words.Counted(idle, "step"),
		)
	case idle > 0 && idle >= min(mostIdle, r.net.now):
		return fmt.Sprintf(
			"Nobody called for %s. A node calls by returning push(v), pull(v) or exchange(v).",
			words.Counted(idle, "step"),
		)
	}
	return ""
}

// decide asks the nodes for the calls of the next step.
func (r *scriptRun) decide() error {
	r.BeginStep(r.net.now + 1)
	for v := range r.Nodes {
		me := &r.Nodes[v]
		if !me.IsAsleep && r.net.failures.Alive(me.ID(), r.Step) {
			if err := r.behaviour.Step(me); err != nil {
				return err
			}
		}
	}
	return nil
}

// awake counts the living nodes that do not sleep: all of them, or those that have someone to call.
func (r *scriptRun) awake(withNeighbours bool) (count int) {
	for v := range r.Nodes {
		me := &r.Nodes[v]
		if !me.IsAsleep && r.net.failures.Alive(me.ID(), r.Step) && (!withNeighbours || me.Degree() > 0) {
			count++
		}
	}
	return count
}

func (r *scriptRun) connect() {
	for i := range r.Calls {
		d := &r.Calls[i]
		flow := d.Ways & (flowIf(r.held.count[d.Caller] > 0, calls.Push) | flowIf(r.held.count[d.Callee] > 0, calls.Pull))
		r.net.call(d.Caller, d.Callee, flow)
		if d.Answered = r.net.failures.Connects(r.Step, d.Caller, d.Callee); !d.Answered {
			continue
		}
		r.Nodes[d.Callee].IsAsleep = false
		if flow&calls.Push != 0 {
			d.Pushed = r.held.send(d.Caller, d.Callee)
		}
		if flow&calls.Pull != 0 {
			d.Pulled = r.held.send(d.Callee, d.Caller)
		}
	}
	r.held.endStep()
}

func (r *scriptRun) listen() error {
	for _, d := range r.Calls {
		partner := r.Nodes[d.Caller].NameOf(d.Callee)
		made := node.Contact{Partner: partner, Outgoing: true, Answered: d.Answered, Gave: d.Pushed, Got: d.Pulled}
		if d.Answered {
			made.Note = r.Nodes[d.Callee].VisibleNote
		}
		if err := r.behaviour.After(&r.Nodes[d.Caller], made); err != nil {
			return err
		}
	}
	for _, d := range r.Calls {
		if !d.Answered {
			continue
		}
		taken := node.Contact{
			Partner:  r.Nodes[d.Callee].NameOf(d.Caller),
			Answered: true,
			Note:     r.Nodes[d.Caller].VisibleNote,
			Gave:     d.Pulled,
			Got:      d.Pushed,
		}
		if err := r.behaviour.After(&r.Nodes[d.Callee], taken); err != nil {
			return err
		}
	}
	return nil
}

func (r *scriptRun) marks(v int32) calls.Mark {
	me := &r.Nodes[v]
	return markIf(me.IsLeader() && (r.Broadcasts || r.ShowsLeader), calls.Star) |
		markIf(me.IsAsleep && me.Informed(), calls.Hollow)
}

func (r *scriptRun) facts(v int32) []Fact {
	is := Fact{Name: "Is", Text: "awake"}
	if r.Nodes[v].IsAsleep {
		is.Text = "asleep"
	}
	return append([]Fact{is}, r.behaviour.Facts(&r.Nodes[v])...)
}
