package records

import (
	"bytes"
	"errors"
	"fmt"
	"io"

	"github.com/gossiplab/gossiplab/internal/files/textfile"
	"github.com/gossiplab/gossiplab/internal/sim/run"
)

// MaxBytes bounds the file that Read accepts, also once unzipped.
const MaxBytes = 100_000_000

// Read returns the records in a CSV or JSON lines file, also one that a spreadsheet
// has saved again. An error is one line, with the line number and the cause.
func Read(r io.Reader) ([]run.Record, error) {
	text, _, err := textfile.Decode(r, MaxBytes)
	if err != nil {
		return nil, err
	}
	switch trimmed := bytes.TrimSpace(text); {
	case len(trimmed) == 0:
		return nil, errors.New("the file is empty; choose one written by gossiplab run --format csv or json")
	case trimmed[0] == '{':
		return readJSON(text)
	}
	return readCSV(text)
}

func atLine(line int, err error) error { return fmt.Errorf("line %d: %w", line, err) }
