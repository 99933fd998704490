package sweep

import (
	"cmp"
	"context"
	"errors"
	"io"
	"maps"
	"runtime/debug"
	"slices"

	"github.com/gossiplab/gossiplab/internal/sim/run"
)

// A Runner runs a job on at most that many threads, and returns its record.
type Runner func(ctx context.Context, job *run.Job, threads int) (run.Record, error)

// Simulate is the plain Runner, which only runs the job.
func Simulate(ctx context.Context, job *run.Job, threads int) (run.Record, error) {
	return job.Execute(ctx, threads)
}

// Execution says how to work through a plan.
type Execution struct {
	Threads int
	// Run is called on several goroutines at once.
	Run Runner
	// Write gets the records in the plan's order.
	Write func(run.Record) error
	// Screen, if not nil, shows a progress bar.
	Screen io.Writer
}

// outcome is how the run at an index of the plan ended.
type outcome struct {
	index  int
	grant  grant
	record run.Record
	err    error
}

// largeRun is the memory from which a run's garbage is freed before the next run starts. Otherwise the
// collector would let the memory of the two runs add up.
const largeRun = 32e6

// Do runs the plan. It skips runs that pass the memory limit, and names them in its error at the end. If ctx
// ends or a run fails in another way, it writes every finished record, even out of order, and returns without
// waiting for the runs under way.
func (e Execution) Do(ctx context.Context, plan Plan) error {
	ctx, cancel := context.WithCancel(ctx)
	defer cancel()
	outcomes := make(chan outcome, e.Threads)
	resources := budget{threads: e.Threads, memory: plan.limits.Memory, runs: plan.Len(), learned: map[string]float64{}}
	queue := orderedWriter{write: e.Write, waiting: map[int]*run.Record{}}
	var bar *progress
	if e.Screen != nil && plan.Len() > 0 {
		bar = newProgress(e.Screen, plan)
		queue.write = bar.erasingBefore(e.Write)
		defer bar.show()()
	}

	var skipped oversizedRuns
	// retries lists the runs that outgrew their memory. They start before any new run.
	var retries []int
	for started := 0; queue.next < plan.Len(); {
		for resources.running < e.Threads && ctx.Err() == nil && (len(retries) > 0 || started < plan.Len()) {
			index := started
			if len(retries) > 0 {
				index = retries[0]
			}
			job := plan.Job(index)
			granted, ok := resources.admit(job, plan.Len()-started+len(retries))
			if !ok {
				break
			}
			if len(retries) > 0 {
				retries = retries[1:]
			} else {
				started++
			}
			go func() {
				record, err := e.Run(ctx, job.WithMemoryShare(granted.memory-granted.threadMemory), granted.threads)
				outcomes <- outcome{index, granted, record, err}
			}()
		}

		var ended outcome
		select {
		case ended = <-outcomes:
		case <-ctx.Done():
			ended.err = ctx.Err()
		}
		var err error
		switch {
		case ended.err == nil:
			err = queue.add(ended.index, &ended.record)
		case errors.Is(ended.err, run.ErrShareExceeded):
			resources.outgrown(plan.Job(ended.index), ended.grant)
			retries = append(retries, ended.index)
			slices.Sort(retries)
		case errors.Is(ended.err, run.ErrMemory):
			skipped.add(ended.index, ended.err)
			err = queue.add(ended.index, nil)
		default:
			return cmp.Or(queue.flush(outcomes), ended.err)
		}
		if err != nil {
			return err
		}
		if bar != nil && !errors.Is(ended.err, run.ErrShareExceeded) {
			bar.count(plan.Job(ended.index).Params.N)
		}
		resources.release(ended.grant)
		if ended.grant.need >= largeRun && started-len(retries) < plan.Len() {
			debug.FreeOSMemory()
		}
	}
	return skipped.err(plan)
}

// orderedWriter holds records back until all earlier records are written.
type orderedWriter struct {
	write func(run.Record) error
	next  int
	// waiting holds the finished records by index, with nil for a run that was skipped.
	waiting map[int]*run.Record
}

func (q *orderedWriter) add(index int, record *run.Record) error {
	q.waiting[index] = record
	for {
		record, ready := q.waiting[q.next]
		if !ready {
			return nil
		}
		delete(q.waiting, q.next)
		if err := q.writeAny(record); err != nil {
			return err
		}
		q.next++
	}
}

func (q *orderedWriter) writeAny(record *run.Record) error {
	if record == nil {
		return nil
	}
	return q.write(*record)
}

// flush writes every finished record, without waiting for the gaps between them.
func (q *orderedWriter) flush(outcomes <-chan outcome) error {
	for len(outcomes) > 0 {
		if ended := <-outcomes; ended.err == nil {
			q.waiting[ended.index] = &ended.record
		}
	}
	for _, index := range slices.Sorted(maps.Keys(q.waiting)) {
		if err := q.writeAny(q.waiting[index]); err != nil {
			return err
		}
	}
	return nil
}
