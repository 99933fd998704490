package toolbox

import (
	"bytes"

	"github.com/gossiplab/gossiplab/internal/files/graphfile"
	"github.com/gossiplab/gossiplab/internal/sim/graph"
	"github.com/gossiplab/gossiplab/internal/sim/run"
	"github.com/gossiplab/gossiplab/internal/site/link"
	"github.com/gossiplab/gossiplab/internal/site/linkgraph"
	"github.com/gossiplab/gossiplab/wasm/internal/worker"
)

// fileLimits bound a graph file in the browser.
var fileLimits = graphfile.Limits{Bytes: link.MostFileBytes, Nodes: run.Browser.Nodes, Edges: 5_000_000}

type graphArguments struct {
	LargestOnly bool `json:"largestOnly"`
}

// graphReport says what was read. Its bytes are the packed graph.
type graphReport struct {
	Format     string   `json:"format"`
	Notes      []string `json:"notes"`
	Nodes      int      `json:"nodes"`
	Edges      int64    `json:"edges"`
	Components int      `json:"components"`
	Largest    int      `json:"largest"`
}

func readGraph(arguments graphArguments, request worker.Request) (graphReport, []byte, error) {
	file, err := graphfile.Read(bytes.NewReader(request.Bytes), fileLimits)
	if err != nil {
		return graphReport{}, nil, err
	}
	own := &graph.Own{Graph: graph.FromEdges(len(file.Names), file.Edges), Names: file.Names}
	if arguments.LargestOnly {
		own = own.LargestComponent()
	}
	parts := graph.Components(own, nil)
	report := graphReport{file.Format, append([]string{}, file.Notes...), own.Nodes(), own.Edges(), parts.Count, len(parts.Largest())}
	return report, linkgraph.Pack(own), nil
}
