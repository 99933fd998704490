package service

import (
	"strconv"

	"github.com/gossiplab/gossiplab/internal/sim/graph"
	"github.com/gossiplab/gossiplab/internal/sim/setting"
	"github.com/gossiplab/gossiplab/wasm/internal/worker"
)

// This file lets the page's controls go by the names in the user's graph, as its pictures do. Links keep the numbers.

// nodeNames is what the controls need of those names.
type nodeNames struct {
	// Fields has the text to show for each setting that names nodes.
	Fields map[string]string `json:"fields"`
	// Labels has the name of each node that a slider can stop at, by its number.
	Labels map[string]string `json:"labels"`
	// HasOwnNumbers is true if a typed number can only be a name.
	HasOwnNumbers bool `json:"hasOwnNumbers"`
}

// highestStop is the highest node on the slider of source.
const highestStop = 1000

func namesFor(params map[string]string, sweep setting.Sweep, userGraph *graph.UserGraph) *nodeNames {
	if userGraph == nil || userGraph.Names == nil {
		return nil
	}
	names := &nodeNames{map[string]string{}, map[string]string{}, userGraph.HasOwnNumbers()}
	for name := range params {
		if setting.NamesNodes(name) {
			names.Fields[name] = setting.Spell(name, sweep.List(name), userGraph.Names)
		}
	}
	for v, name := range userGraph.Names[:min(len(userGraph.Names), highestStop+1)] {
		names.Labels[strconv.Itoa(v)] = name
	}
	for _, source := range sweep.List(setting.Source) {
		if source.Word == "" {
			names.Labels[source.String()] = graph.Names(userGraph.Names).Of(int32(source.Number))
		}
	}
	return names
}

// typedSide is one side of a cut as a link has it, or the reason why the text names none.
type typedSide struct {
	Nodes   string `json:"nodes"`
	Refusal string `json:"refusal"`
}

func readTypedSide(text string, request worker.Request) (typedSide, []byte, error) {
	userGraph, err := unpackGraph(request)
	if err != nil {
		return typedSide{}, nil, err
	}
	var side typedSide
	if side.Nodes, err = setting.ResolveTypedNodes(text, userGraph); err != nil {
		side.Refusal = err.Error()
	}
	return side, nil, nil
}
