package records

import (
	"encoding/csv"
	"encoding/json"
	"io"
	"strings"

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

// Header returns the line that a CSV file starts with.
func Header() string { return strings.Join(columns, ",") + "\n" }

// WriteCSV writes the header and a row for each record.
func WriteCSV(w io.Writer, records []run.Record) error {
	if _, err := io.WriteString(w, Header()); err != nil {
		return err
	}
	for _, record := range records {
		if err := WriteCSVRow(w, record); err != nil {
			return err
		}
	}
	return nil
}

// WriteCSVRow writes one record as one line.
func WriteCSVRow(w io.Writer, record run.Record) error {
	row := cells(record)
	for i, cell := range row {
		// A spreadsheet would run such a cell as a formula.
		if strings.IndexAny(cell, "=+-@\t\r") == 0 {
			row[i] = "'" + cell
		}
	}
	return csv.NewWriter(w).WriteAll([][]string{row})
}

// WriteJSON writes one record as one line.
func WriteJSON(w io.Writer, record run.Record) error {
	encoder := json.NewEncoder(w)
	encoder.SetEscapeHTML(false) // keeps the & in settings readable
	return encoder.Encode(record)
}
