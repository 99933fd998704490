package graphs

import (
	"maps"
	"slices"

	"github.com/gossiplab/gossiplab/internal/files/graphfile"
	"github.com/gossiplab/gossiplab/internal/sim/graph"
	"github.com/gossiplab/gossiplab/internal/sim/setting"
	"github.com/gossiplab/gossiplab/internal/sim/words"
	"github.com/gossiplab/gossiplab/internal/study/sweep"
)

// Decides reports whether a setting affects which graph is built.
func Decides(name string) bool {
	return slices.Contains([]string{setting.Graph, setting.N, setting.Degree, setting.Seed}, name)
}

// Sweep returns a sweep with one run of zero steps for each graph, so that the limits on runs apply to the
// graphs. Settings that do not affect the graph are checked and then ignored, so a run's whole command line is
// accepted.
func Sweep(given map[string]string, file File) (setting.Sweep, error) {
	if err := file.Imply(given); err != nil {
		return setting.Sweep{}, err
	}
	if file.Path != "" {
		given = setting.WithoutNodeNames(given)
	}
	if _, err := setting.Parse(given, 1); err != nil {
		return setting.Sweep{}, err
	}
	maps.DeleteFunc(given, func(name, _ string) bool { return !Decides(name) })
	given[setting.Algorithm], given[setting.MaxSteps] = "push-pull", "0"
	return setting.Parse(given, 1)
}

// CheckWritable refuses a plan of several graphs, or of one that is too large for a file.
func CheckWritable(plan sweep.Plan) error {
	if plan.Len() > 1 {
		return setting.Refuse("out", "an edge list is of one graph, and these settings make %s; use no lists",
			words.Count(plan.Len()))
	}
	spec := plan.Job(0).Graph
	edges, _ := spec.Cost()
	if spec.Model == graph.Complete {
		edges = float64(spec.N) * spec.Degree / 2
	}
	if edges > float64(limits.Edges) {
		return setting.Refuse("out", "the list would have about %s edges, and the limit is %s; use a lower n or degree",
			words.Count(edges), words.Count(limits.Edges))
	}
	return nil
}

// Export prepares a graph for writing. It takes the nodes' names from own, the user's graph, which may be nil.
func Export(g graph.Graph, own *graph.UserGraph) graphfile.Export {
	export := graphfile.Export{Nodes: g.Nodes(), Rows: g.Rows}
	if own != nil {
		export.Names = own.Names
	}
	return export
}
