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

// readJSON also takes objects that span lines, as jq prints them.
func readJSON(text []byte) (records []run.Record, err error) {
	decoder := json.NewDecoder(bytes.NewReader(text))
	for {
		rest := text[decoder.InputOffset():]
		var object json.RawMessage
		if errors.Is(decoder.Decode(&object), io.EOF) {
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

// omissible are the fields that only some runs have.
var omissible = append([]string{"ungathered", "leaders", "graph_id"}, laterResults...)

// jsonPhase takes 11.0 for 11, as some tools write it.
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

// parseObject turns the fields into cells, so that both formats pass the same checks.
func parseObject(object []byte) (run.Record, error) {
	var fields map[string]json.RawMessage
	if json.Unmarshal(object, &fields) != nil {
		return run.Record{}, errNotObject
	}
	row := make([]string, len(readColumns))
	for i, name := range readColumns {
		field, given := fields[name]
		var phases []jsonPhase
		switch {
		case !given && slices.Contains(omissible, name):
		case !given:
			return run.Record{}, fmt.Errorf(
				"the field %s is missing; a record needs all that gossiplab run writes",
				name,
			)
		case name == "phases" && json.Unmarshal(field, &phases) == nil:
			row[i] = phasesCell(phases)
		case json.Unmarshal(field, &row[i]) != nil:
			row[i] = string(field)
		}
	}
	return parseRow(row)
}
