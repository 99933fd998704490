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
	// Near has each mark's.
	Near []string `json:"near"`
}

func judge(rules grade.Rules, request worker.Request) (judged, []byte, error) {
	goals, err := rules.Check(nil, run.Browser)
	if err != nil {
		return judged{}, nil, err
	}
	verdict, err := rules.Grade(context.Background(), request.Script, nil, run.Browser, func(share float64) {
		request.Tell(service.News{Progress: share}, nil)
	})
	result := judged{verdict, []string{}, []string{}}
	for i, mark := range verdict.Marks {
		if result.Means = append(result.Means, goals[i].FormatMean(mark.Mean)); mark.IsEmpty {
			result.Means[i] = "none"
		}
		result.Near = append(result.Near, mark.Near)
	}
	return result, nil, err
}

func recheck(rules grade.Rules, request worker.Request) (grade.Margin, []byte, error) {
	margin, err := rules.Recheck(context.Background(), request.Script, nil, run.Browser, func(share float64) {
		request.Tell(service.News{Progress: share}, nil)
	})
	return margin, nil, err
}
