package site

import (
	"slices"

	"github.com/gossiplab/gossiplab/internal/sim/graph"
	"github.com/gossiplab/gossiplab/internal/sim/protocol"
	"github.com/gossiplab/gossiplab/internal/sim/run"
	"github.com/gossiplab/gossiplab/internal/sim/setting"
	"github.com/gossiplab/gossiplab/internal/site/link"
	"github.com/gossiplab/gossiplab/internal/study/experiment"
)

// catalog is the JSON that web/src/catalog.ts declares.
type catalog map[string]any

func newCatalog(stamps map[string]stamp) catalog {
	var parameters, experiments []catalog
	for _, s := range slices.Concat(link.Display[:1], setting.Table, link.Display[1:]) {
		parameters = append(parameters, catalog{"name": s.Name, "label": s.Label, "default": s.Default, "isSetting": setting.Named(s.Name) != nil})
	}
	for _, e := range experiment.All {
		experiments = append(experiments, catalog{"name": e.Name, "title": e.Title, "question": e.Question, "reading": e.Reading, "x": e.X, "y": e.Y, "folded": e.Folded})
	}
	algorithms := catalog{}
	for rank, a := range protocol.Algorithms {
		algorithms[a.Name] = catalog{"rank": rank, "title": a.Title, "task": a.Task}
	}
	var graphsWithDegree []string
	for _, model := range graph.Models {
		if model.HasDegree {
			graphsWithDegree = append(graphsWithDegree, model.Name)
		}
	}
	return catalog{
		"parameters": parameters, "algorithms": algorithms, "graphsWithDegree": graphsWithDegree, "experiments": experiments,
		"mostNodes": run.Browser.Nodes, "mostFileBytes": link.MostFileBytes, "packs": stamps,
	}
}
