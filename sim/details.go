package sim

import (
	"cmp"
	"context"
	"runtime"

	"github.com/gossiplab/gossiplab/internal/sim/knowledge"
	"github.com/gossiplab/gossiplab/internal/sim/run"
	"github.com/gossiplab/gossiplab/internal/sim/task"
)

// Details is a finished run, with all that it takes to replay it. It holds the run's
// calls in memory, and is not safe for concurrent use.
type Details struct {
	Result Result
	// Source is the node at which a broadcast starts, or that has the only value to average. Otherwise it is −1.
	Source int
	// Roots are the roots of the trees of "memory", in the order of the trees.
	Roots []int
	// Leaders are the nodes that think themselves leader after an election.
	Leaders []int
	// Failed lists the nodes that are marked to fail, in rising order.
	Failed []Failure

	run *run.Run
}

// Failure is a node and the first step that it misses, which may be after the run's end.
type Failure struct{ Node, Step int }

// Point is the state of a run after one step.
type Point struct {
	Step  int
	Phase string
	// Calls and Packets are running totals.
	Calls, Packets int64
	// Known is the mean share of the healthy nodes' messages that a healthy node holds.
	// For "heartbeat" and "swim" it is the share of right beliefs, and Sent counts entries.
	Known float64
	// Sent is the running total of those messages inside packets.
	Sent int64
	// Exact is false where Known and Sent are estimated from a sample of the messages.
	Exact bool
	// Error, for "push-sum", is as in [Result]. Known is then the share of the nodes within the tolerance.
	Error float64
}

// Inspect is like [Run], but returns the run's details as well as its result.
func Inspect(ctx context.Context, settings Settings) (*Details, error) {
	job, err := settings.job()
	if err != nil {
		return nil, err
	}
	threads := cmp.Or(settings.Threads, runtime.GOMAXPROCS(0))
	started := job.Start(ctx, threads, nil)
	record, err := started.Finish(knowledge.Effort{Threads: threads})
	if err != nil {
		return nil, err
	}
	d := &Details{Result: resultOf(record), Source: -1, run: started}
	for _, role := range started.Roles() {
		switch node := int(role.Node); role.Role {
		case task.Source:
			d.Source = node
		case task.Root:
			d.Roots = append(d.Roots, node)
		case task.Leader:
			d.Leaders = append(d.Leaders, node)
		case task.Failed:
			d.Failed = append(d.Failed, Failure{node, role.Step})
		}
	}
	return d, nil
}

// Curve works out a point for each step. Gossip among more than 20,000 healthy nodes is estimated.
func (d *Details) Curve() []Point {
	curve := make([]Point, d.Result.Steps)
	for i, point := range d.run.Curve(d.Result.Steps) {
		curve[i] = Point(point)
	}
	return curve
}

// Calls yields every call, in the order of [Trace]. Range over it.
func (d *Details) Calls(yield func(Call) bool) {
	for i, step := range d.run.Steps[:d.Result.Steps] {
		for call := range step.All {
			caller, callee := int(call.Caller), int(call.Callee)
			if !yield(Call{i + 1, step.Stage.Phase, caller, callee, call.Flow.String(), step.Carries(call)}) {
				return
			}
		}
	}
}

// Edges yields each edge of the graph once, with u ≤ v. A "regular" graph may have
// loops and parallel edges. Range over it.
func (d *Details) Edges(yield func(u, v int) bool) {
	for u, row := range d.run.Nodes.Rows {
		for _, v := range row {
			if !yield(int(u), int(v)) {
				return
			}
		}
	}
}
