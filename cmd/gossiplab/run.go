package main

import (
	"cmp"
	"context"
	"fmt"
	"runtime"

	"github.com/spf13/cobra"

	"github.com/gossiplab/gossiplab/internal/sim/knowledge"
	"github.com/gossiplab/gossiplab/internal/sim/run"
	"github.com/gossiplab/gossiplab/internal/sim/setting"
	"github.com/gossiplab/gossiplab/internal/study/records"
	"github.com/gossiplab/gossiplab/internal/study/sweep"
)

func newRunCommand() *cobra.Command {
	var flags runFlags
	cmd := &cobra.Command{
		Use:   "run",
		Short: "Run algorithms and print a record of each run",
		Long: `Run algorithms and print a record of each run.

Any setting may be a LIST of values and ranges, and every combination is run:
100,200 or 1..5 or 0..4000:500 (steps of 500) or 256..65536:x2 (doubling).`,
		Example: `  gossiplab run --n 10k
  gossiplab run --algorithm fast --degree 16,auto,complete --runs 20
  gossiplab run --n 256..65536:x2 --runs 10 --out cost.csv --resume
  gossiplab run --edges network.txt --largest-component
  gossiplab run --script mine.py --algorithm push-pull --runs 20
  gossiplab run --settings 'algorithm=fast&n=500&seed=7' --curve curve.csv`,
		Args: refuseArguments,
		RunE: func(cmd *cobra.Command, _ []string) error { return flags.run(cmd) },
	}
	flags.add(cmd)
	return cmd
}

// run checks all input before it starts a run, and opens the results file last.
func (f *runFlags) run(cmd *cobra.Command) (err error) {
	request, err := f.parse(cmd)
	if err != nil {
		return err
	}
	supplied, err := f.edges.load(cmd)
	if err != nil {
		return err
	}
	own := cmp.Or(supplied.own, request.Own)
	given, err := setting.ResolveNodeNames(request.Given, own)
	if err != nil {
		return err
	}
	if request.sweep, err = f.parseSweep(given); err != nil {
		return err
	}
	request.sweep = request.sweep.WithScript(request.Program)
	whole, err := sweep.NewPlan(request.sweep, own, request.limits)
	if err != nil {
		return err
	}
	plan := whole
	if request.shards > 1 {
		plan = plan.Shard(request.shard, request.shards)
	}

	defer f.details.discard()
	if err := f.details.open(plan.Len(), f.resume, f.out, f.edges.Path); err != nil {
		return err
	}
	var remarks sweep.Remarks
	screen := sweep.Terminal(cmd.ErrOrStderr().(printableWriter).raw)
	execution := sweep.Execution{Threads: request.threads, Run: f.runner(&remarks), Screen: screen}

	report := request.Report + supplied.report + setting.AmbiguousNodeWarning(request.Given, own)
	report += unusedNotes(request.sweep)
	if request.sweep.NarrowsCuts() {
		report += "--cut names nodes that the smaller sizes lack, so their runs have only the part that fits.\n"
	}
	out, fresh, layout := cmd.OutOrStdout(), true, records.CurrentLayout(request.format)
	if f.toFile() {
		file, openErr := f.openResults(request.format)
		if openErr != nil {
			return openErr
		}
		defer func() { err = cmp.Or(err, file.Close()) }()
		var notes string
		if plan, notes, err = file.Remaining(request.sweep, whole, request.shard, request.shards); err != nil {
			return refuseFile("out", f.out, err)
		}
		out, fresh, layout, report = file, file.Empty, file.Layout, report+notes
	}
	fmt.Fprint(cmd.ErrOrStderr(), report)

	printer, err := newPrinter(out, layout, request.sweep, fresh)
	if err != nil {
		return err
	}
	execution.Write = printer.write
	// The last runs are granted more threads than are free, so GOMAXPROCS is what enforces --threads.
	defer runtime.GOMAXPROCS(runtime.GOMAXPROCS(request.threads))
	defer sweep.LimitHeap(request.limits.Memory)()
	defer remarks.Print(cmd.ErrOrStderr())
	return cmp.Or(execution.Do(cmd.Context(), plan), printer.end())
}

// unusedNotes has a line for each setting that changes none of the runs.
func unusedNotes(settings setting.Sweep) (notes string) {
	for _, s := range setting.Table {
		if why := settings.WhyUnused(s.Name); why != "" {
			notes += fmt.Sprintf("--%s changes nothing here: %s.\n", s.Name, why)
		}
	}
	return notes
}

// runner returns a Runner that also collects each run's remarks, and writes its detail files.
func (f *runFlags) runner(remarks *sweep.Remarks) sweep.Runner {
	return func(ctx context.Context, job *run.Job, threads int) (run.Record, error) {
		started := job.Start(ctx, threads, nil)
		defer started.Recycle()
		record, err := started.Finish(knowledge.Effort{Threads: threads})
		remarks.NotePrinted(started)
		if started.Network.Err != nil {
			return record, setting.Refuse("script", "%v (in the run %s)", err, job.Query())
		} else if err != nil {
			return record, err
		}
		remarks.Note(started, record)
		return record, f.details.write(started, record.Steps)
	}
}
