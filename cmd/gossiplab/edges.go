package main

import (
	"github.com/spf13/cobra"
	"github.com/spf13/pflag"

	"github.com/gossiplab/gossiplab/internal/interrupt"
	"github.com/gossiplab/gossiplab/internal/sim/graph"
	"github.com/gossiplab/gossiplab/internal/study/graphs"
)

// standardStream as a file's name means standard input or output.
const standardStream = "-"

// edgesFlags are --edges, which names the user's graph file, and the flags that say how to read it.
type edgesFlags struct{ graphs.File }

func (f *edgesFlags) add(flags *pflag.FlagSet) {
	flags.StringVar(&f.Path, "edges", "", "Use the graph in `FILE` (edge list, adjacency matrix, GraphML, GML, "+
		"Pajek, GEXF, DOT, node-link JSON or Matrix Market; - is standard input)")
	flags.StringVar(&f.Columns, "columns", "",
		"With --edges: the columns `A,B` hold the nodes (header names, or numbers from 1)")
	flags.StringVar(&f.Header, "header", "", "With --edges: whether the table has a header, `yes|no`")
	flags.BoolVar(&f.Bipartite, "bipartite", false,
		"With --edges: the two columns name different nodes, even where their ids overlap")
	flags.BoolVar(&f.Largest, "largest-component", false, "With --edges: keep only the largest connected component")
}

// suppliedGraph is the user's graph and a report on reading it. Both are empty without --edges. The report is
// printed only once all input is accepted, so that an error message is the only output.
type suppliedGraph struct {
	own    *graph.UserGraph
	report string
}

func (f *edgesFlags) load(cmd *cobra.Command) (suppliedGraph, error) {
	choices, err := f.Choices()
	if f.Path == "" || err != nil {
		return suppliedGraph{}, err
	}
	return interrupt.Await(cmd.Context(), func() (suppliedGraph, error) {
		own, report, err := f.Load(cmd.InOrStdin(), choices)
		if err != nil {
			return suppliedGraph{}, refuseFile("edges", f.Name(), err)
		}
		return suppliedGraph{own, report}, nil
	})
}
