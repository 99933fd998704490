package main

import (
	"cmp"
	"maps"
	"slices"

	"github.com/spf13/cobra"

	"github.com/gossiplab/gossiplab/internal/sim/run"
	"github.com/gossiplab/gossiplab/internal/sim/setting"
	"github.com/gossiplab/gossiplab/internal/site/rerun"
	"github.com/gossiplab/gossiplab/internal/study/records"
)

// runFlags are the flags of run that are not settings, as typed.
type runFlags struct {
	edges                        edgesFlags
	runs, threads, memory, shard string
	format, out, settings        string
	script                       string
	details                      detailFiles
	resume                       bool
}

func (f *runFlags) add(cmd *cobra.Command) {
	main := settingFlags("Settings", func(s *setting.Setting) bool { return s.Constant == nil })
	f.edges.add(main.FlagSet)
	main.StringVar(&f.settings, "settings", "",
		"Start from the settings in `TEXT`: those of a record, or a link to the page. Flags override them")

	main.StringVar(&f.script, "script", "",
		"Run the script in `FILE` as the algorithm script, beside any that --algorithm names")
	sweeps := newFlagGroup("Sweeps")
	sweeps.StringVar(&f.runs, "runs", "1", "Run each setting `R` times, with consecutive seeds")
	sweeps.StringVar(&f.shard, "shard", "1/1", "Run only share `i/k` of the sweep, i from 1 to k")
	sweeps.StringVar(&f.threads, "threads", "", "Use `N` threads (default all cores); results do not depend on it")
	addMemoryFlag(sweeps.FlagSet, &f.memory)

	output := newFlagGroup("Output")
	output.StringVar(&f.format, "format", "",
		"Print records in `FORMAT` table, json or csv (default table, or by the extension of --out)")
	output.StringVar(&f.out, "out", "", "Write records to `FILE`, which must be new or empty")
	output.BoolVar(&f.resume, "resume", false, "Continue the file of --out with the runs that it lacks")
	f.details = addDetailFlags(output.FlagSet)

	constants := settingFlags("Constants (auto by default, which follows --preset; L is log₂ n, LL is log₂ L)",
		func(s *setting.Setting) bool { return s.Constant != nil })
	addFlags(cmd, main, sweeps, output, constants)
}

// request is what the flags ask for, checked as far as it can be without the graph file.
// Its settings are those of --settings and of the flags together.
type request struct {
	rerun.Runs
	// sweep is set once the graph is known.
	sweep                  setting.Sweep
	format                 records.Format
	limits                 run.Limits
	threads, shard, shards int
}

func (f *runFlags) parse(cmd *cobra.Command) (request, error) {
	var r request
	var errs [5]error
	r.Runs, errs[0] = f.parseSettings(cmd)
	r.format, errs[1] = f.parseFormat()
	r.limits, errs[2] = parseLimits(f.memory)
	r.threads, errs[3] = parseThreads(f.threads)
	r.shard, r.shards, errs[4] = parseShard(f.shard)
	return r, cmp.Or(
		refuseEmpty(cmd, "edges", "threads", "format", "out", "trace", "curve", "roles", "settings", "script"),
		cmp.Or(errs[:]...),
	)
}

func (f *runFlags) parseSettings(cmd *cobra.Command) (rerun.Runs, error) {
	r, err := rerun.Parse(f.settings)
	if err != nil {
		return r, err
	}
	maps.Copy(r.Given, givenSettings(cmd))
	if r.PerPoint != "" && !cmd.Flags().Changed("runs") {
		f.runs = r.PerPoint
	}
	if err := f.addScript(cmd, &r); err != nil {
		return r, err
	}
	if r.Own == nil || f.edges != (edgesFlags{}) {
		if err := f.edges.Imply(r.Given); err != nil {
			return r, err
		}
	}
	unnamed := r.Given
	if r.Own != nil || f.edges.Path != "" {
		unnamed = setting.WithoutNodeNames(r.Given)
	}
	_, err = f.parseSweep(unnamed)
	return r, err
}

func (f *runFlags) parseSweep(given map[string]string) (setting.Sweep, error) {
	runs, err := parseCount("runs", f.runs, setting.MaxRuns)
	if err != nil {
		return setting.Sweep{}, err
	}
	sweep, err := setting.Parse(given, runs)
	if err != nil {
		return sweep, err
	}
	// A run made twice would count twice in every mean.
	seeds := slices.SortedFunc(slices.Values(sweep.List(setting.Seed)), func(a, b setting.Value) int {
		return cmp.Compare(a.Number, b.Number)
	})
	for i := 1; i < len(seeds); i++ {
		if seeds[i].Number-seeds[i-1].Number < float64(runs) {
			return sweep, setting.Refuse(setting.Seed,
				"%d runs from %s reach %s, which is listed too; list seeds at least %d apart, or leave out --runs",
				runs, seeds[i-1], seeds[i], runs)
		}
	}
	return sweep, nil
}
