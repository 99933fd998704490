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

// Runner takes a job to its record on at most that many threads.
type Runner func(ctx context.Context, job *run.Job, threads int) (run.Record, error)

// Simulate is the Runner that does nothing else.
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

type outcome struct {
	index  int
	grant  grant
	record run.Record
	err    error
}

// largeRun is the memory from which a run's garbage is returned before the next run
// starts. Left to itself the collector would let the two add up.
const largeRun = 32e6

// Do works through the plan. Runs past the memory limit are named in its error, once
// all others are done. If ctx ends or a run fails in another way, it writes every finished
// record, also those that were waiting for an earlier run, and returns without
// waiting for the runs under way.
func (e Execution) Do(ctx context.Context, plan Plan) error {
	ctx, cancel := context.WithCancel(ctx)
	defer cancel()
	outcomes := make(chan outcome, e.Threads)
	machine := budget{threads: e.Threads, memory: plan.limits.Memory, runs: plan.Len(), learned: map[string]float64{}}
	queue := inOrder{write: e.Write, waiting: map[int]*run.Record{}}
	var bar *progress
	if e.Screen != nil && plan.Len() > 0 {
		bar = newProgress(e.Screen, plan)
		queue.write = bar.beside(e.Write)
		defer bar.show()()
	}

	var skipped tooLarge
	// again has the runs that outgrew their memory, which go before any new one.
	var again []int
	for started := 0; queue.next < plan.Len(); {
		for machine.running < e.Threads && ctx.Err() == nil && (len(again) > 0 || started < plan.Len()) {
			index := started
			if len(again) > 0 {
				index = again[0]
			}
			job := plan.Job(index)
			granted, ok := machine.admit(job, plan.Len()-started+len(again))
			if !ok {
				break
			}
			if len(again) > 0 {
				again = again[1:]
			} else {
				started++
			}
			go func() {
				record, err := e.Run(ctx, job.Within(granted.memory-granted.forThreads), granted.threads)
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
		case errors.Is(ended.err, run.ErrOutgrown):
			machine.outgrown(plan.Job(ended.index), ended.grant)
			again = append(again, ended.index)
			slices.Sort(again)
		case errors.Is(ended.err, run.ErrMemory):
			skipped.add(ended.index, ended.err)
			err = queue.add(ended.index, nil)
		default:
			return cmp.Or(queue.abandon(outcomes), ended.err)
		}
		if err != nil {
			return err
		}
		if bar != nil && !errors.Is(ended.err, run.ErrOutgrown) {
			bar.count(plan.Job(ended.index).Params.N)
		}
		if machine.release(ended.grant); ended.grant.need >= largeRun && started-len(again) < plan.Len() {
			debug.FreeOSMemory()
		}
	}
	return skipped.err(plan)
}

// inOrder holds records back until all earlier ones are written.
type inOrder struct {
	write func(run.Record) error
	next  int
	// waiting has nil for a run that gave no record.
	waiting map[int]*run.Record
}

func (q *inOrder) add(index int, record *run.Record) error {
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

func (q *inOrder) writeAny(record *run.Record) error {
	if record == nil {
		return nil
	}
	return q.write(*record)
}

// abandon writes all that has finished, gaps and all.
func (q *inOrder) abandon(outcomes <-chan outcome) error {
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
