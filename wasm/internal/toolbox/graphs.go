package toolbox

import (
	"bytes"
	"errors"

	"github.com/gossiplab/gossiplab/internal/files/graphfile"
	"github.com/gossiplab/gossiplab/internal/sim/graph"
	"github.com/gossiplab/gossiplab/internal/sim/run"
	"github.com/gossiplab/gossiplab/internal/site/link"
	"github.com/gossiplab/gossiplab/internal/site/linkgraph"
	"github.com/gossiplab/gossiplab/wasm/internal/worker"
)

// fileLimits bound a graph file in the browser.
var fileLimits = graphfile.Limits{Bytes: link.MaxFileBytes, Nodes: run.Browser.Nodes, Edges: 5_000_000}

type graphArguments struct {
	LargestOnly bool              `json:"largestOnly"`
	Choices     graphfile.Choices `json:"choices"`
}

// graphReport describes the graph file that was read. The reply's bytes are the packed graph.
type graphReport struct {
	Format     string   `json:"format"`
	Notes      []string `json:"notes"`
	Nodes      int      `json:"nodes"`
	Edges      int64    `json:"edges"`
	Components int      `json:"components"`
	Largest    int      `json:"largest"`

	Table *graphfile.Table `json:"table,omitempty"`
	// Refusal is an error's text, sent as a field so that Table arrives with it.
	Refusal string `json:"refusal,omitempty"`
}

func readGraph(arguments graphArguments, request worker.Request) (graphReport, []byte, error) {
	file, err := graphfile.Read(bytes.NewReader(request.Bytes), fileLimits, arguments.Choices)
	if refusal, ok := errors.AsType[*graphfile.TableError](err); ok {
		return graphReport{Notes: []string{}, Table: refusal.Table, Refusal: refusal.Error()}, nil, nil
	}
	if err != nil {
		return graphReport{}, nil, err
	}
	userGraph := &graph.UserGraph{Graph: graph.FromEdges(len(file.Names), file.Edges), Names: file.Names}
	if arguments.LargestOnly {
		userGraph = userGraph.LargestComponent()
	}
	parts := graph.Components(userGraph, nil)
	report := graphReport{
		file.Format, append([]string{}, file.Notes...), userGraph.Nodes(), userGraph.Edges(),
		parts.Count, len(parts.Largest()), file.Table, "",
	}
	return report, linkgraph.Pack(userGraph), nil
}
