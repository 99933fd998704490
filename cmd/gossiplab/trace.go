package main

import (
	"bufio"
	"context"
	"io"
	"strconv"

	"github.com/gossiplab/gossiplab/internal/sim/calls"
	"github.com/gossiplab/gossiplab/internal/sim/knowledge"
	"github.com/gossiplab/gossiplab/internal/sim/run"
	"github.com/gossiplab/gossiplab/internal/sim/setting"
	"github.com/gossiplab/gossiplab/internal/sim/words"
	"github.com/gossiplab/gossiplab/internal/study/sweep"
)

const traceHeader = "step,phase,caller,callee,flow,carries\n"

func (f *runFlags) openTrace(runs int) (*draft, error) {
	switch {
	case runs != 1:
		return nil, setting.Refuse("trace", "a trace is of one run, and these settings make %s; give one --algorithm, and no lists or --runs", words.Count(runs))
	case f.resume:
		return nil, setting.Refuse("trace", "a trace cannot be resumed; leave out --resume")
	case f.trace == standardStream || sameFile(f.trace, f.out) || sameFile(f.trace, f.edges.path):
		return nil, setting.Refuse("trace", "%s is in use for the records or the graph; name another file", words.Quote(f.trace))
	}
	trace, err := newDraft(f.trace, "a trace", func(line string) bool { return line == traceHeader })
	if err != nil {
		return nil, refuseFile("trace", f.trace, err)
	}
	return trace, nil
}

// tracing also writes the run's calls to trace.
func tracing(trace *draft) sweep.Runner {
	return func(ctx context.Context, job *run.Job, threads int) (run.Record, error) {
		started := job.Start(ctx, threads, nil)
		record, err := started.Finish(knowledge.Effort{Threads: threads})
		if err != nil {
			return record, err
		}
		if err := writeTrace(trace, started.Steps[:record.Steps]); err != nil {
			return record, err
		}
		return record, trace.publish()
	}
}

func writeTrace(w io.Writer, steps []*calls.Step) error {
	// The buffer keeps its first error for Flush.
	out := bufio.NewWriterSize(w, 1<<16)
	_, _ = out.WriteString(traceHeader)
	for i, step := range steps {
		start := strconv.Itoa(i+1) + "," + step.Stage.Phase + ","
		for call := range step.All {
			row := append(out.AvailableBuffer(), start...)
			row = append(strconv.AppendInt(row, int64(call.Caller), 10), ',')
			row = append(strconv.AppendInt(row, int64(call.Callee), 10), ',')
			row = append(append(row, call.Flow.String()...), ',')
			row = append(append(row, step.Carries(call)...), '\n')
			_, _ = out.Write(row)
		}
	}
	return out.Flush()
}
