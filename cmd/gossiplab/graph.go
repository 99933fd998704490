package main

import (
	"cmp"
	"fmt"
	"io"
	"strings"

	"github.com/spf13/cobra"

	"github.com/gossiplab/gossiplab/internal/files/graphfile"
	"github.com/gossiplab/gossiplab/internal/interrupt"
	"github.com/gossiplab/gossiplab/internal/sim/setting"
	"github.com/gossiplab/gossiplab/internal/study/graphs"
	"github.com/gossiplab/gossiplab/internal/study/sweep"
)

// graphFlags are the flags of the command graph that are not settings, as typed.
type graphFlags struct {
	edges               edgesFlags
	format, out, memory string
}

func newGraphCommand() *cobra.Command {
	var f graphFlags
	cmd := &cobra.Command{
		Use:   "graph",
		Short: "Describe the graph that a run would use, or write its edges",
		Example: `  gossiplab graph --n 1000 --degree 2..10
  gossiplab graph --graph regular --n 500 --degree 8 --seed 7 --out edges.txt
  gossiplab graph --edges network.graphml --format json`,
		Args: refuseArguments,
		RunE: func(cmd *cobra.Command, _ []string) error { return f.run(cmd) },
	}
	decides := func(s *setting.Setting) bool { return graphs.Decides(s.Name) }
	main := settingFlags("Settings", decides)
	f.edges.add(main.FlagSet)
	addMemoryFlag(main.FlagSet, &f.memory)
	output := newFlagGroup("Output")
	output.StringVar(&f.format, "format", "table", "Describe the graph in `FORMAT` table or json")
	output.StringVar(&f.out, "out", "",
		"Write the graph to `FILE`: .csv, .graphml, or else lines of two node numbers; - is standard output")
	addFlags(cmd, main, output, settingFlags("", func(s *setting.Setting) bool { return !decides(s) }))
	return cmd
}

func (f *graphFlags) run(cmd *cobra.Command) error {
	runs, sweepErr := graphs.Sweep(givenSettings(cmd), f.edges.File)
	format, formatErr := parseWord("format", f.format, "table", "json")
	limits, limitsErr := parseLimits(f.memory)
	if err := cmp.Or(refuseEmpty(cmd, "edges", "out"), sweepErr, formatErr, limitsErr); err != nil {
		return err
	}
	supplied, err := f.edges.load(cmd)
	if err != nil {
		return err
	}
	plan, err := sweep.NewPlan(runs, supplied.own, limits)
	if err != nil {
		return err
	}
	list, err := f.openOut(cmd.OutOrStdout(), plan)
	if err != nil {
		return err
	}
	if list.file != nil {
		defer list.file.discard()
	}
	fmt.Fprint(cmd.ErrOrStderr(), supplied.report)

	out := cmd.OutOrStdout()
	if f.out == standardStream {
		out = io.Discard
	}
	for i := range plan.Len() {
		spec := plan.Job(i).Graph
		summary, err := interrupt.Await(cmd.Context(), func() (graphs.Summary, error) {
			g := spec.Build()
			return graphs.Summarise(spec, g), list.write(graphs.Export(g, supplied.own), cmd.ErrOrStderr())
		})
		if err != nil {
			return err
		}
		if err := summary.Print(out, format, i == 0); err != nil {
			return err
		}
	}
	return nil
}

// graphOut is where graph --out goes. Its zero value writes nothing.
type graphOut struct {
	w      io.Writer
	format graphfile.Writer
	file   *atomicFile // nil for standard output
}

func (f *graphFlags) openOut(stdout io.Writer, plan sweep.Plan) (graphOut, error) {
	format := graphfile.WriterFor(f.out)
	switch err := graphs.CheckWritable(plan); {
	case f.out == "":
		return graphOut{}, nil
	case err != nil:
		return graphOut{}, err
	case f.out == standardStream:
		return graphOut{stdout, format, nil}, nil
	case sameFile(f.out, f.edges.Path):
		return graphOut{}, setting.Refuse("out", "%s is the file of --edges; choose another name", f.out)
	}
	file, err := newAtomicFile(f.out, format.Kind, format.MayOverwrite)
	if err != nil {
		return graphOut{}, refuseFile("out", f.out, err)
	}
	return graphOut{file, format, file}, nil
}

func (o graphOut) write(g graphfile.Export, stderr io.Writer) error {
	if o.w == nil {
		return nil
	}
	warnings, err := o.format.Write(o.w, g)
	if err == nil && o.file != nil {
		err = o.file.commit()
	}
	if err == nil && warnings != nil {
		fmt.Fprintln(stderr, strings.Join(warnings, "\n"))
	}
	return err
}
