package toolbox

import (
	"github.com/gossiplab/gossiplab/internal/sim/graph"
	"github.com/gossiplab/gossiplab/internal/sim/run"
	"github.com/gossiplab/gossiplab/internal/sim/script"
	"github.com/gossiplab/gossiplab/internal/sim/setting"
	"github.com/gossiplab/gossiplab/internal/site/linkgraph"
	"github.com/gossiplab/gossiplab/internal/study/experiment"
	"github.com/gossiplab/gossiplab/wasm/internal/worker"
)

// ownForm is what the page shows of a custom experiment, which the user designs, before it runs.
type ownForm struct {
	Design experiment.Design `json:"design"`
	// Offers has the choices of each parameter that has any.
	Offers map[string][]experiment.Choice `json:"offers"`
	// Refusal is an error's text, sent as a field so that the form arrives with it. Plan is then nil.
	Refusal string   `json:"refusal"`
	Plan    *ownPlan `json:"plan,omitempty"`
}

type ownPlan struct {
	Chart    experiment.Chart    `json:"chart"`
	Lines    []string            `json:"lines"`
	Workload experiment.Workload `json:"workload"`
}

// designCustom reads a link's parameters. The user's graph comes as bytes.
func designCustom(params map[string]string, request worker.Request) (ownForm, []byte, error) {
	custom, err := experiment.NewCustom(params, script.Compile(request.Script))
	if err != nil {
		return ownForm{}, nil, err
	}
	form := ownForm{Design: custom.Design, Offers: map[string][]experiment.Choice{
		"vary": custom.VaryChoices(), "series": custom.SeriesChoices(), "measure": custom.MeasureChoices(),
		"series-values": custom.WordChoices(custom.Series), setting.Algorithm: custom.WordChoices(setting.Algorithm),
	}}
	form.Plan, err = planCustom(custom, request.Bytes)
	if err != nil {
		form.Refusal = err.Error()
	}
	return form, nil, nil
}

func planCustom(custom *experiment.Custom, packedGraph []byte) (*ownPlan, error) {
	e, lines, err := custom.Experiment()
	if err != nil {
		return nil, err
	}
	var supplied *graph.UserGraph
	if packedGraph != nil {
		if supplied, err = linkgraph.Unpack(packedGraph, run.Browser.Nodes); err != nil {
			return nil, err
		}
	}
	workload, err := custom.Workload(supplied)
	if err != nil {
		return nil, err
	}
	return &ownPlan{e.Chart(), lines, workload}, nil
}
