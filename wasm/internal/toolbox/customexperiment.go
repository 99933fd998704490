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

// ownForm is all that the page shows of an experiment of one's own before it runs.
type ownForm struct {
	Design experiment.Design `json:"design"`
	// Offers has the choices of each parameter that has any.
	Offers map[string][]experiment.Choice `json:"offers"`
	// Refusal stands in for an error, which could not bring the form along. With one there is no Plan.
	Refusal string   `json:"refusal"`
	Plan    *ownPlan `json:"plan,omitempty"`
}

type ownPlan struct {
	Chart    experiment.Chart    `json:"chart"`
	Lines    []string            `json:"lines"`
	Workload experiment.Workload `json:"workload"`
}

// designOwn reads a link's parameters. The user's graph comes as bytes.
func designOwn(params map[string]string, request worker.Request) (ownForm, []byte, error) {
	own, err := experiment.NewCustom(params, script.Compile(request.Script))
	if err != nil {
		return ownForm{}, nil, err
	}
	form := ownForm{Design: own.Design, Offers: map[string][]experiment.Choice{
		"vary": own.VaryChoices(), "series": own.SeriesChoices(), "series-values": own.WordChoices(own.Series),
		"measure": own.MeasureChoices(), setting.Algorithm: own.WordChoices(setting.Algorithm),
	}}
	if form.Plan, err = planOwn(own, request.Bytes); err != nil {
		form.Refusal = err.Error()
	}
	return form, nil, nil
}

func planOwn(own *experiment.Custom, packedGraph []byte) (*ownPlan, error) {
	e, lines, err := own.Experiment()
	if err != nil {
		return nil, err
	}
	var supplied *graph.UserGraph
	if packedGraph != nil {
		if supplied, err = linkgraph.Unpack(packedGraph, run.Browser.Nodes); err != nil {
			return nil, err
		}
	}
	workload, err := own.Workload(supplied)
	if err != nil {
		return nil, err
	}
	return &ownPlan{e.Chart(), lines, workload}, nil
}
