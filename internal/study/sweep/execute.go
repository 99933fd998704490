package sweep

import (
	"cmp"
	"context"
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
	memory float64
	record run.Record
	err    error
}

// largeRun is the memory from which a run's garbage is returned before the next run
// starts. Left to itself the collector would let the two add up.
const largeRun = 32e6

// Do works through the plan. If ctx ends or a run fails, it writes every finished
// record, also those that were waiting for an earlier run, and returns without
// waiting for the runs under way.
func (e Execution) Do(ctx context.Context, plan Plan) error {
	ctx, cancel := context.WithCancel(ctx)
	defer cancel()
	outcomes := make(chan outcome, e.Threads)
	machine := budget{threads: e.Threads, memory: plan.limits.Memory}
	queue := inOrder{write: e.Write, waiting: map[int]run.Record{}}
	var bar *progress
	if e.Screen != nil && plan.Len() > 0 {
		bar = newProgress(e.Screen, plan)
		queue.write = bar.beside(e.Write)
		defer bar.show()()
	}

	for started := 0; queue.next < plan.Len(); {
		for ; started < plan.Len() && machine.running < e.Threads && ctx.Err() == nil; started++ {
			job := plan.Job(started)
			threads, memory := machine.admit(job, plan.Len()-started)
			if threads == 0 {
				break
			}
			go func(index int) {
				record, err := e.Run(ctx, job, threads)
				outcomes <- outcome{index, memory, record, err}
			}(started)
		}

		var ended outcome
		select {
		case ended = <-outcomes:
		case <-ctx.Done():
			ended.err = ctx.Err()
		}
		if ended.err != nil {
			return cmp.Or(queue.abandon(outcomes), ended.err)
		}
		if err := queue.add(ended); err != nil {
			return err
		}
		if bar != nil {
			bar.count(ended.record)
		}
		if machine.release(ended.memory); ended.memory >= largeRun && started < plan.Len() {
			debug.FreeOSMemory()
		}
	}
	return nil
}

// inOrder holds records back until all earlier ones are written.
type inOrder struct {
	write   func(run.Record) error
	next    int
	waiting map[int]run.Record
}

func (q *inOrder) add(ended outcome) error {
	q.waiting[ended.index] = ended.record
	for {
		record, ready := q.waiting[q.next]
		if !ready {
			return nil
		}
		delete(q.waiting, q.next)
		if err := q.write(record); err != nil {
			return err
		}
		q.next++
	}
}

// abandon writes all that has finished, gaps and all.
func (q *inOrder) abandon(outcomes <-chan outcome) error {
	for len(outcomes) > 0 {
		if ended := <-outcomes; ended.err == nil {
			q.waiting[ended.index] = ended.record
		}
	}
	for _, index := range slices.Sorted(maps.Keys(q.waiting)) {
		if err := q.write(q.waiting[index]); err != nil {
			return err
		}
	}
	return nil
}
