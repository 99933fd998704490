package toolbox

import (
	"bytes"
	"encoding/json"

	"github.com/gossiplab/gossiplab/internal/sim/run"
	"github.com/gossiplab/gossiplab/internal/sim/script"
	"github.com/gossiplab/gossiplab/internal/sim/setting"
	"github.com/gossiplab/gossiplab/internal/study/experiment"
	"github.com/gossiplab/gossiplab/internal/study/records"
	"github.com/gossiplab/gossiplab/wasm/internal/worker"
)

type experimentArguments struct {
	Experiment string       `json:"experiment"`
	Size       string       `json:"size,omitempty"`
	Runs       int          `json:"runs,omitempty"`
	Records    []run.Record `json:"records,omitempty"`
	// Params describe a custom experiment.
	Params map[string]string `json:"params,omitempty"`
}

func (a experimentArguments) findExperiment(request worker.Request) (*experiment.Experiment, error) {
	if a.Experiment == experiment.CustomName {
		custom, err := experiment.NewCustom(a.Params, script.Compile(request.Script))
		if err != nil {
			return nil, err
		}
		e, _, err := custom.Experiment()
		return e, err
	}
	if e := experiment.Named(a.Experiment); e != nil {
		return e, nil
	}
	return nil, setting.Refuse("experiment", "there is no experiment %q", a.Experiment)
}

func experimentRuns(arguments experimentArguments, request worker.Request) ([]string, []byte, error) {
	e, err := arguments.findExperiment(request)
	if err != nil {
		return nil, nil, err
	}
	configs, err := e.BrowserRuns(arguments.Size, arguments.Runs)
	queries := make([]string, len(configs))
	for i, config := range configs {
		queries[i] = config.Query()
	}
	return queries, nil, err
}

func points(arguments experimentArguments, request worker.Request) ([]experiment.Point, []byte, error) {
	e, err := arguments.findExperiment(request)
	if err != nil {
		return nil, nil, err
	}
	return append([]experiment.Point{}, e.Points(arguments.Records)...), nil, nil
}

func writeRecords(list []run.Record, _ worker.Request) (worker.Nothing, []byte, error) {
	var csv bytes.Buffer
	err := records.WriteCSV(&csv, list)
	return nil, csv.Bytes(), err
}

// precomputedRecords writes an experiment's part of the archive, which comes as bytes, as CSV.
func precomputedRecords(arguments experimentArguments, request worker.Request) (worker.Nothing, []byte, error) {
	e, err := arguments.findExperiment(request)
	if err != nil {
		return nil, nil, err
	}
	var archive experiment.Archive
	if err := json.Unmarshal(request.Bytes, &archive); err != nil {
		return nil, nil, err
	}
	list, err := archive.Records(e)
	if err != nil {
		return nil, nil, err
	}
	return writeRecords(list, request)
}

func readRecords(_ worker.Nothing, request worker.Request) ([]run.Record, []byte, error) {
	list, err := records.Read(bytes.NewReader(request.Bytes))
	return list, nil, err
}
