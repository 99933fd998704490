package graphs

import (
	"encoding/json"
	"fmt"
	"io"

	"github.com/gossiplab/gossiplab/internal/sim/graph"
	"github.com/gossiplab/gossiplab/internal/sim/words"
)

// Summary describes a graph. Its field names are a promise to users.
type Summary struct {
	Graph      string  `json:"graph"`
	Seed       uint64  `json:"seed"`
	Nodes      int     `json:"nodes"`
	Edges      int64   `json:"edges"`
	Components int     `json:"components"`
	MinDegree  int     `json:"min_degree"`
	MeanDegree float64 `json:"mean_degree"`
	MaxDegree  int     `json:"max_degree"`
}

// Summarise describes the graph g, which was built from spec.
func Summarise(spec graph.Spec, g graph.Graph) Summary {
	s := Summary{
		Graph: spec.Model, Seed: spec.Seed, Nodes: g.Nodes(), Edges: g.Edges(),
		Components: graph.Components(g, nil).Count, MinDegree: g.Degree(0),
	}
	s.MeanDegree = 2 * float64(s.Edges) / float64(s.Nodes)
	for v := range int32(s.Nodes) {
		s.MinDegree, s.MaxDegree = min(s.MinDegree, g.Degree(v)), max(s.MaxDegree, g.Degree(v))
	}
	return s
}

// Print writes a line of JSON or a row of a table. The first row of a table gets a header.
func (s Summary) Print(w io.Writer, format string, first bool) error {
	if format == "json" {
		return json.NewEncoder(w).Encode(s)
	}
	const row = "%-12v  %4v  %9v  %13v  %10v  %10v  %11v  %10v\n"
	text := fmt.Sprintf(row, s.Graph, s.Seed, words.Count(s.Nodes), words.Count(s.Edges), words.Count(s.Components),
		words.Count(s.MinDegree), fmt.Sprintf("%.2f", s.MeanDegree), words.Count(s.MaxDegree))
	if first {
		text = fmt.Sprintf(row, "graph", "seed", "nodes", "edges", "components",
			"min degree", "mean degree", "max degree") + text
	}
	_, err := io.WriteString(w, text)
	return err
}
