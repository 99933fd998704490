package service

import (
	"bytes"
	"context"

	"github.com/gossiplab/gossiplab/internal/sim/run"
	"github.com/gossiplab/gossiplab/internal/sim/setting"
	"github.com/gossiplab/gossiplab/internal/study/experiment"
	"github.com/gossiplab/gossiplab/internal/study/records"
)

type experimentArguments struct {
	Experiment, Size string
	Runs             int
	Records          []run.Record
}

func (a experimentArguments) named() (*experiment.Experiment, error) {
	if e := experiment.Named(a.Experiment); e != nil {
		return e, nil
	}
	return nil, setting.Refuse("experiment", "there is no experiment %q", a.Experiment)
}

func experimentRuns(arguments experimentArguments, _ Request) (Reply, error) {
	e, err := arguments.named()
	if err != nil {
		return Reply{}, err
	}
	configs, err := e.BrowserRuns(arguments.Size, arguments.Runs)
	queries := make([]string, len(configs))
	for i, config := range configs {
		queries[i] = config.Query()
	}
	return Reply{Value: queries}, err
}

func record(query string, request Request) (Reply, error) {
	job, err := newJob(query, request)
	if err != nil {
		return Reply{}, err
	}
	record, err := job.Execute(context.Background(), 1)
	return Reply{Value: record}, err
}

func points(arguments experimentArguments, _ Request) (Reply, error) {
	e, err := arguments.named()
	if err != nil {
		return Reply{}, err
	}
	return Reply{Value: append([]experiment.Point{}, e.Points(arguments.Records)...)}, nil
}

func writeRecords(list []run.Record, _ Request) (Reply, error) {
	var csv bytes.Buffer
	err := records.WriteCSV(&csv, list)
	return Reply{Bytes: csv.Bytes()}, err
}

func readRecords(_ nothing, request Request) (Reply, error) {
	list, err := records.Read(bytes.NewReader(request.Bytes))
	return Reply{Value: list}, err
}
