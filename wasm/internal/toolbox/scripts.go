package toolbox

import (
	"bytes"
	"context"

	"github.com/gossiplab/gossiplab/internal/sim/run"
	"github.com/gossiplab/gossiplab/internal/study/grade"
	"github.com/gossiplab/gossiplab/wasm/internal/service"
	"github.com/gossiplab/gossiplab/wasm/internal/worker"
)

// readScript returns the text of a file, which comes as bytes.
func readScript(_ worker.Nothing, request worker.Request) (string, []byte, error) {
	text, err := grade.ReadScript(bytes.NewReader(request.Bytes))
	return text, nil, err
}

type judged struct {
	grade.Verdict
	// Means has each mark's, rounded for people.
	Means []string `json:"means"`
}

func judge(rules grade.Rules, request worker.Request) (judged, []byte, error) {
	goals, err := rules.Check(nil, run.Browser)
	if err != nil {
		return judged{}, nil, err
	}
	verdict, err := rules.Judge(context.Background(), request.Script, nil, run.Browser, func(share float64) {
		request.Tell(service.News{Progress: share}, nil)
	})
	result := judged{verdict, []string{}}
	for i, mark := range verdict.Marks {
		result.Means = append(result.Means, goals[i].Show(mark.Mean))
	}
	return result, nil, err
}
