package run

import (
	"cmp"
	"context"

	"github.com/gossiplab/gossiplab/internal/sim/calls"
	"github.com/gossiplab/gossiplab/internal/sim/failure"
	"github.com/gossiplab/gossiplab/internal/sim/graph"
	"github.com/gossiplab/gossiplab/internal/sim/knowledge"
	"github.com/gossiplab/gossiplab/internal/sim/protocol"
	"github.com/gossiplab/gossiplab/internal/sim/setting"
	"github.com/gossiplab/gossiplab/internal/sim/task"
	"github.com/gossiplab/gossiplab/internal/sim/words"
)

// Run is a job under way or done: its graph, its calls and what follows from them.
type Run struct {
	*Job
	Nodes    graph.Graph
	Failures *failure.Plan
	Network  *protocol.Network
	History  *knowledge.History
	// Steps may go past the run's end: its record says how many count.
	Steps []*calls.Step

	ctx   context.Context
	watch Watch
	// memoryLeft is the number of bytes that are left for storing calls.
	memoryLeft float64
}

// Watch is called with the protocol's state and the steps so far, before the first step and after each step.
type Watch func(net *protocol.Network, steps []*calls.Step)

// Start builds the graph and makes the calls that do not depend on knowledge.
// watch may be nil.
func (j *Job) Start(ctx context.Context, threads int, watch Watch) *Run {
	spec := j.Graph
	spec.Threads = threads
	r := &Run{Job: j, Nodes: spec.Build(), ctx: ctx, watch: watch, memoryLeft: j.memoryShare - j.fixedBytes()}
	r.Failures = failure.NewPlan(r.Nodes, j.Params.Seed, j.failures)
	r.Network = protocol.Start(j.Algorithm, j.Params, r.Nodes, r.Failures, (*recorder)(r))
	r.History = knowledge.NewHistory(j.Params.N, r.Steps, func() *calls.Step {
		if stepped := r.Network.Continue(); !stepped {
			return nil
		}
		return r.Steps[len(r.Steps)-1]
	})
	return r
}

// recorder keeps a run's steps, and cuts it off at its limits.
type recorder Run

func (r *recorder) Begin(net *protocol.Network, step int) bool {
	if step == 1 && r.watch != nil {
		r.watch(net, nil)
	}
	return step <= r.maxSteps && r.memoryLeft > 0 && r.ctx.Err() == nil
}

func (r *recorder) End(net *protocol.Network, step *calls.Step) {
	r.Steps = append(r.Steps, step)
	r.memoryLeft -= bytesPerStep
	for _, group := range step.ByFlow {
		if group.Callee != nil {
			r.memoryLeft -= bytesPerGroup
		}
		// By capacity, since the allocator rounds a list up by as much as a quarter.
		r.memoryLeft -= float64(cap(group.Callee))*bytesPerCall + float64(cap(group.Prober))*bytesPerCall/2
	}
	if r.watch != nil {
		r.watch(net, r.Steps)
	}
}

// Finish works out who knows what, and returns the exact record.
func (r *Run) Finish(effort knowledge.Effort) (Record, error) {
	if err := cmp.Or(r.Network.Err, r.checkMemory()); err != nil {
		return Record{}, err
	}
	effort.Threads = r.threads(effort.Threads)
	ending, err := r.Algorithm.Task.End(r.ctx, r.ForTask(), effort)
	if err := cmp.Or(err, r.ctx.Err(), r.checkMemory()); err != nil {
		return Record{}, err
	}

	record := r.Costs(ending.Steps)
	record.Result = ending.Result
	record.Stopped = ending.StopReason(&r.Network.Report, len(r.Steps))
	return record, nil
}

// checkMemory fails a run that was cut off for lack of memory.
func (r *Run) checkMemory() error {
	switch {
	case r.memoryLeft > 0 || !r.Network.StoppedEarly || len(r.Steps) >= r.maxSteps:
		return nil
	case r.memoryShare < r.limits.Memory:
		return ErrShareExceeded
	}
	return memoryRefusal{setting.Refuse(setting.MaxSteps,
		"after %s steps the calls fill the memory limit of %s; max-steps up to %s would fit",
		words.Count(len(r.Steps)), words.Bytes(r.limits.Memory), words.Count(len(r.Steps)))}
}

// ForTask returns the run so far, as its task reads it.
func (r *Run) ForTask() *task.Run {
	return &task.Run{N: r.Params.N, Steps: r.Steps, History: r.History, Failures: r.Failures, Report: &r.Network.Report}
}

// Sent returns the number of messages in the packets of the first steps, divided by the number that must
// arrive. It is exact if nodes lists all nodes, and is otherwise estimated from their messages.
func (r *Run) Sent(steps int, nodes []int32) float64 {
	return r.Algorithm.Task.Survey(r.ForTask(), steps, task.Sample{Nodes: nodes}).Sent[steps]
}

// Execute runs a job to its record on at most that many threads.
func (j *Job) Execute(ctx context.Context, threads int) (Record, error) {
	r := j.Start(ctx, threads, nil)
	defer r.Recycle()
	return r.Finish(knowledge.Effort{Threads: threads})
}

// Recycle lets the next run have this one's graph memory, which saves a sweep of small runs
// a quarter of its time. The run must not be used again.
func (r *Run) Recycle() { graph.Recycle(r.Nodes) }
