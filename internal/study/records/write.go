package records

import (
	"io"

	"github.com/gossiplab/gossiplab/internal/sim/run"
)

// Format is a way to write records.
type Format string

// The formats. A table is for people, and cannot be read back.
const (
	Table Format = "table"
	JSON  Format = "json"
	CSV   Format = "csv"
)

// Header returns the line that a new CSV file starts with.
func Header() string { return Current(CSV).Header() }

// WriteCSV writes the header and a row for each record.
func WriteCSV(w io.Writer, records []run.Record) error {
	layout := Current(CSV)
	if _, err := io.WriteString(w, layout.Header()); err != nil {
		return err
	}
	for _, record := range records {
		if err := layout.Write(w, record); err != nil {
			return err
		}
	}
	return nil
}

// WriteJSON writes one record as one line.
func WriteJSON(w io.Writer, record run.Record) error { return Current(JSON).Write(w, record) }
