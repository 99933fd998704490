package records

import (
	"bytes"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"slices"
	"strings"

	"github.com/gossiplab/gossiplab/internal/sim/run"
)

var errNotObject = errors.New("this is not a whole JSON object; remove the line, or restore it")

// readJSON reads one record from each JSON object. An object may span lines, as jq prints them.
func readJSON(text []byte) (records []run.Record, err error) {
	decoder := json.NewDecoder(bytes.NewReader(text))
	for {
		rest := text[decoder.InputOffset():]
		var object json.RawMessage
		// After any other error the object is empty, which parseObject reports.
		if err := decoder.Decode(&object); errors.Is(err, io.EOF) {
			return records, nil
		}
		record, err := parseObject(object)
		if err != nil {
			start := len(text) - len(bytes.TrimLeft(rest, " \t\n"))
			return nil, atLine(1+bytes.Count(text[:start], []byte("\n")), err)
		}
		records = append(records, record)
	}
}

// optionalFields are the fields that only some runs have.
var optionalFields = append([]string{"ungathered", "leaders", "graph_id"}, laterResults...)

// jsonPhase is a phase whose counts may be written as 11.0 for 11, as some tools do.
type jsonPhase struct {
	Name                  string
	Steps, Calls, Packets json.Number
}

func phasesCell(phases []jsonPhase) string {
	parts := make([]string, len(phases))
	for i, p := range phases {
		parts[i] = p.Name
		for _, count := range []json.Number{p.Steps, p.Calls, p.Packets} {
			parts[i] += ":" + strings.TrimSuffix(count.String(), ".0")
		}
	}
	return strings.Join(parts, " ")
}

// jsonCell returns a field as the text of a CSV cell. A null becomes an empty cell.
func jsonCell(name string, field json.RawMessage) string {
	var phases []jsonPhase
	if name == "phases" && json.Unmarshal(field, &phases) == nil {
		return phasesCell(phases)
	}
	var text string
	if err := json.Unmarshal(field, &text); err != nil {
		return string(field) // It is not a string, so it has no quotation marks to remove.
	}
	return text
}

// parseObject turns the fields into cells, so that both formats pass the same checks.
func parseObject(object []byte) (run.Record, error) {
	var fields map[string]json.RawMessage
	if json.Unmarshal(object, &fields) != nil {
		return run.Record{}, errNotObject
	}
	row := make([]string, len(readColumns))
	for i, name := range readColumns {
		field, given := fields[name]
		if given {
			row[i] = jsonCell(name, field)
		} else if !slices.Contains(optionalFields, name) {
			return run.Record{}, fmt.Errorf(
				"the field %s is missing; a record needs all that gossiplab run writes",
				name,
			)
		}
	}
	return parseRow(row)
}
