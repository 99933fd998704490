package protocol

import (
	"fmt"

	"github.com/gossiplab/gossiplab/internal/sim/calls"
	"github.com/gossiplab/gossiplab/internal/sim/node"
	"github.com/gossiplab/gossiplab/internal/sim/words"
)

var scripted = &calls.Stage{Phase: "script", Label: "Your script runs",
	Purpose: "In each step, every node that is awake decides whom to call."}

// maxIdleSteps ends a run after that many steps without a useful call, unless max-steps was set.
const maxIdleSteps = 500

// scriptRun is one run of a Program.
type scriptRun struct {
	*Program
	*node.World
	net       *Network
	behaviour Behaviour
	matrix    *knowledgeMatrix
}

func (p *Program) run(net *Network) {
	// A run that an error ends says nothing of who would have been reached.
	defer func() { net.StoppedEarly = net.StoppedEarly || net.Err != nil }()
	if p.Err != nil {
		net.Err = p.Err
		return
	}
	r := &scriptRun{
		Program: p, World: net.newWorld(), net: net, behaviour: p.Start(net.N), matrix: newKnowledgeMatrix(net),
	}
	r.Knows, r.Messages = r.matrix.count, len(net.Origins)
	net.Phases = []string{scripted.Phase}
	if p.Broadcasts {
		r.Leader = net.startBroadcast(scripted)
	}
	net.view = nodeView{marks: r.marks, facts: r.facts}
	net.Output = r.behaviour.Output() // observers can tell what was printed before the first step
	net.Err = r.takeSteps()
	net.Output, net.Work = r.behaviour.Output(), r.behaviour.Work()
}

func (r *scriptRun) takeSteps() error {
	net := r.net
	for idle := 0; ; {
		isComplete := r.matrix.isComplete()
		isOver := isComplete || r.matrix.isStalled()
		if isOver && !r.UntilQuiet {
			net.Stalled = !isComplete
			return nil
		}
		// The nodes are asked even at the step limit, since a step in which all just fall asleep does not count.
		isAllowed := net.beginStep() && (idle < maxIdleSteps || net.HasStepLimit)
		r.IsMuted = !isAllowed
		err := r.collectCalls()
		if err == nil && len(r.Calls) == 0 && r.countAwake(!net.failures.Healing(r.Step)) == 0 {
			net.Stalled = r.countAwake(false) > 0
			if !isComplete && !isOver {
				net.Remark = "Every node fell asleep before the task was done, so nobody was left to call."
			}
			return nil
		}
		net.StoppedEarly = !isAllowed
		if net.StoppedEarly {
			net.Remark = r.cutOffRemark(isOver, idle)
			return nil
		}
		if err != nil {
			return err
		}
		net.runStep(scripted, calls.Everything, func() {
			r.makeCalls()
			err = r.notifyNodes()
		})
		if err != nil {
			return err
		}
		idle++
		if len(r.Calls) > 0 && !isOver {
			idle = 0
		}
	}
}

// cutOffRemark explains why a run was cut off, or returns "" if there is nothing to add.
func (r *scriptRun) cutOffRemark(isOver bool, idle int) string {
	switch {
	case isOver:
		return fmt.Sprintf(
			"The run was cut off with %s still awake, %s after the last news.",
			words.Counted(r.countAwake(false), "node"),
			words.Counted(idle, "step"),
		)
	case idle > 0 && idle >= min(maxIdleSteps, r.net.now):
		return fmt.Sprintf(
			"Nobody called for %s. A node calls by returning push(v), pull(v) or exchange(v).",
			words.Counted(idle, "step"),
		)
	}
	return ""
}

// collectCalls asks the nodes for the calls of the next step.
func (r *scriptRun) collectCalls() error {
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

// countAwake counts the living nodes that are awake. If withNeighbours is set, it skips nodes without a
// neighbour.
func (r *scriptRun) countAwake(withNeighbours bool) (count int) {
	for v := range r.Nodes {
		me := &r.Nodes[v]
		if !me.IsAsleep && r.net.failures.Alive(me.ID(), r.Step) && (!withNeighbours || me.Degree() > 0) {
			count++
		}
	}
	return count
}

// makeCalls makes the collected calls, and moves the messages.
func (r *scriptRun) makeCalls() {
	for i := range r.Calls {
		d := &r.Calls[i]
		flow := d.Ways & (flowIf(r.matrix.count[d.Caller] > 0, calls.Push) | flowIf(r.matrix.count[d.Callee] > 0, calls.Pull))
		r.net.call(d.Caller, d.Callee, flow)
		d.Answered = r.net.failures.Connects(r.Step, d.Caller, d.Callee)
		if !d.Answered {
			continue
		}
		r.Nodes[d.Callee].IsAsleep = false
		if flow&calls.Push != 0 {
			d.Pushed = r.matrix.send(d.Caller, d.Callee)
		}
		if flow&calls.Pull != 0 {
			d.Pulled = r.matrix.send(d.Callee, d.Caller)
		}
	}
	r.matrix.endStep()
}

// notifyNodes tells the callers, and then the callees, how each call went.
func (r *scriptRun) notifyNodes() error {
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
