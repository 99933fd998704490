package experiment

import (
	"bytes"
	"encoding/csv"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/gossiplab/gossiplab/internal/sim/run"
	"github.com/gossiplab/gossiplab/internal/sim/setting"
	"github.com/gossiplab/gossiplab/internal/study/records"
)

// Archive holds the result files for the page, by file name and then by column heading. Storing columns, and
// leaving out those that can be derived, compresses the files to under half the size.
type Archive map[string]map[string][]string

// derived lists the columns that are left out, in the order of derive.
var derived = []string{"steps", "calls", "packets", "calls_per_node", "packets_per_node", "settings"}

// derive recomputes the derived cells of a run. phases lists each phase as name:steps:calls:packets.
func derive(config setting.Config, phases string) []string {
	var sums [3]float64
	for phase := range strings.FieldsSeq(phases) {
		for i, text := range strings.SplitN(phase, ":", 4)[1:] {
			count, _ := strconv.ParseFloat(text, 64) // reading the row checks them
			sums[i] += count
		}
	}
	format, n := func(x float64) string { return setting.Value{Number: x}.String() }, config.Get(setting.N).Number
	return []string{
		format(sums[0]), format(sums[1]), format(sums[2]), format(sums[1] / n), format(sums[2] / n), config.Query(),
	}
}

// Add stores a CSV file of records under its name.
func (a Archive) Add(name string, file []byte) error {
	rows, err := csv.NewReader(bytes.NewReader(file)).ReadAll()
	if err != nil {
		return err
	}
	a[name] = map[string][]string{}
	for r := 1; r < len(rows); r++ {
		for i, heading := range rows[0] {
			if !slices.Contains(derived, heading) {
				a[name][heading] = append(a[name][heading], rows[r][i])
			}
		}
	}
	return nil
}

// Records returns an experiment's precomputed runs, equal to those in its files.
func (a Archive) Records(e *Experiment) (all []run.Record, err error) {
	for _, file := range e.files {
		list, err := restore(file, a[file.Name])
		if err != nil {
			return nil, fmt.Errorf("%s: %w", file.Name, err)
		}
		all = append(all, list...)
	}
	return all, nil
}

// restore rebuilds the records of a file from its stored columns.
func restore(file *File, columns map[string][]string) ([]run.Record, error) {
	configs, err := file.Runs()
	if err != nil {
		return nil, err
	}
	if len(columns["phases"]) != len(configs) {
		return nil, fmt.Errorf("it has %d runs, and should have %d", len(columns["phases"]), len(configs))
	}
	rows := [][]string{slices.Clone(derived)}
	for i, config := range configs {
		rows = append(rows, derive(config, columns["phases"][i]))
	}
	for heading, cells := range columns {
		for i, cell := range append([]string{heading}, cells...) {
			rows[i] = append(rows[i], cell)
		}
	}
	var text bytes.Buffer
	if err := csv.NewWriter(&text).WriteAll(rows); err != nil {
		return nil, err
	}
	return records.Read(&text)
}
