package records

import (
	"bytes"
	"fmt"
	"slices"
	"strings"

	"github.com/gossiplab/gossiplab/internal/sim/words"
)

// header is a row of column names.
type header struct {
	line, width int
	separator   rune
	// positions says where each of readColumns is, or −1.
	positions []int
}

// parseHeader returns nil for a line that is not a header.
func parseHeader(text []byte, line int) (*header, error) {
	text = bytes.ToLower(text)
	if namesRun(string(text)) || !bytes.Contains(text, []byte("steps")) && !bytes.Contains(text, []byte("settings")) {
		return nil, nil
	}
	for _, separator := range ",;\t|" {
		names, _ := newCSVReader(text, separator).Read()
		for i, name := range names {
			names[i] = strings.Join(strings.Fields(strings.ReplaceAll(name, "-", " ")), "_")
		}
		if isHeader(names) {
			positions, err := locate(names)
			return &header{line, len(names), separator, positions}, err
		}
	}
	return nil, nil
}

// isHeader asks for only some columns, so that a header with gaps is told what it lacks.
func isHeader(names []string) bool {
	known := 0
	for _, column := range requiredColumns {
		if slices.Contains(names, column) {
			known++
		}
	}
	return known >= 4
}

func locate(names []string) (positions []int, err error) {
	var missing []string
	for _, column := range readColumns {
		position := slices.Index(names, column)
		if position < 0 && !slices.Contains(laterResults, column) {
			missing = append(missing, column)
		} else if slices.Contains(names[position+1:], column) {
			return nil, fmt.Errorf("two columns are named %s; rename or remove one", column)
		}
		positions = append(positions, position)
	}
	if missing != nil {
		return nil, fmt.Errorf(
			"the header lacks %s; keep every column that gossiplab run writes",
			words.List(missing, "and"),
		)
	}
	return positions, nil
}
