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

// gradeResult is the result of grading a script, with texts for the page.
type gradeResult struct {
	grade.Verdict
	// Means has each goal's mean, rounded for display.
	Means []string `json:"means"`
	// Near says, for each goal, how narrowly it was missed.
	Near []string `json:"near"`
}

func gradeScript(rules grade.Rules, request worker.Request) (gradeResult, []byte, error) {
	goals, err := rules.Check(nil, run.Browser)
	if err != nil {
		return gradeResult{}, nil, err
	}
	verdict, err := rules.Grade(context.Background(), request.Script, nil, run.Browser, func(share float64) {
		request.Notify(service.News{Progress: share}, nil)
	})
	result := gradeResult{verdict, []string{}, []string{}}
	for i, mark := range verdict.Marks {
		result.Means = append(result.Means, goals[i].FormatMean(mark.Mean))
		if mark.IsEmpty {
			result.Means[i] = "none"
		}
		result.Near = append(result.Near, mark.Near)
	}
	return result, nil, err
}

func recheck(rules grade.Rules, request worker.Request) (grade.Margin, []byte, error) {
	margin, err := rules.Recheck(context.Background(), request.Script, nil, run.Browser, func(share float64) {
		request.Notify(service.News{Progress: share}, nil)
	})
	return margin, nil, err
}
