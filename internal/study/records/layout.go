package records

import (
	"encoding/json"
	"fmt"
	"io"
	"slices"
	"strings"

	"github.com/gossiplab/gossiplab/internal/files/textfile"
	"github.com/gossiplab/gossiplab/internal/sim/run"
	"github.com/gossiplab/gossiplab/internal/sim/words"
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
func Header() string { return CurrentLayout(CSV).Header() }

// WriteCSV writes the header and a row for each record.
func WriteCSV(w io.Writer, records []run.Record) error {
	layout := CurrentLayout(CSV)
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
func WriteJSON(w io.Writer, record run.Record) error { return CurrentLayout(JSON).Write(w, record) }

// Layout is a format together with the set of fields in each line. Releases add fields, and a sweep that resumes
// an older file must keep to that file's fields. A Layout with only Format set is that of the first release.
type Layout struct {
	Format Format
	// later names the file's columns after the required ones.
	later []string
}

// CurrentLayout returns the layout of a new file.
func CurrentLayout(format Format) Layout { return Layout{format, laterColumns} }

// IsFirstRelease reports whether the layout is that of the first release.
func (l Layout) IsFirstRelease() bool { return len(l.later) == 0 }

// Lacks reports whether the layout has no field for a setting or a result. JSON has the results in every layout.
func (l Layout) Lacks(name string) bool {
	if l.Format == JSON && slices.Contains(laterResults, name) {
		return false
	}
	return slices.Contains(laterColumns, run.FieldName(name)) && !slices.Contains(l.later, run.FieldName(name))
}

func (l Layout) columns() []string { return slices.Concat(requiredColumns, l.later) }

// LayoutOf returns the layout of a file, given its first line or any CSV header in it. ok is false for any other
// line.
func LayoutOf(format Format, line []byte) (layout Layout, ok bool, err error) {
	text := strings.TrimSpace(string(line))
	layout.Format = format
	if format == JSON {
		if strings.Contains(text, `"fail_at":`) {
			layout = CurrentLayout(JSON)
		}
		return layout, strings.HasPrefix(text, `{"algorithm":`), nil
	}
	names := strings.Split(text, ",")
	if len(names) < len(requiredColumns) || !slices.Equal(names[:len(requiredColumns)], requiredColumns) {
		return layout, false, nil
	}
	for _, name := range names[len(requiredColumns):] {
		if !slices.Contains(laterColumns, name) {
			return layout, true, fmt.Errorf(
				"this version cannot fill the column %s; remove it, or resume with the version that wrote it",
				words.Quote(name))
		}
		layout.later = append(layout.later, name)
	}
	return layout, true, nil
}

// Header returns what a file starts with, which is nothing for JSON.
func (l Layout) Header() string {
	if l.Format == JSON {
		return ""
	}
	return textfile.CSVRow(l.columns())
}

// Write writes one record as one line.
func (l Layout) Write(w io.Writer, record run.Record) error {
	if l.Format == JSON {
		encoder := json.NewEncoder(w)
		encoder.SetEscapeHTML(false) // keeps the & in settings readable
		if l.IsFirstRelease() {
			return encoder.Encode(run.Declared(record))
		}
		return encoder.Encode(record)
	}
	_, err := io.WriteString(w, textfile.CSVRow(cells(record, l.columns())))
	return err
}

// Parse reads one line exactly as Write wrote it.
func (l Layout) Parse(line []byte) (run.Record, error) {
	if l.Format == JSON {
		return parseObject(line)
	}
	names := l.columns()
	row, err := newCSVReader(line, ',').Read()
	if err != nil || len(row) != len(names) {
		return run.Record{}, fmt.Errorf("this is not a row of %d cells", len(names))
	}
	read := make([]string, len(readColumns))
	for i, name := range readColumns {
		if at := slices.Index(names, name); at >= 0 {
			read[i] = row[at]
		}
	}
	record, err := parseRow(read)
	if err != nil {
		return record, err
	}
	// This also catches a row that ends in the middle of its last cell.
	for i, want := range cells(record, l.later) {
		if cell := row[len(requiredColumns)+i]; cell != want {
			return run.Record{}, fmt.Errorf("%s is %s, but by settings it is %s", l.later[i], words.Quote(cell), want)
		}
	}
	return record, nil
}

// KeyOf returns the Key of a line that Write wrote in any layout, without checking the record.
func KeyOf(format Format, line []byte) (key string, ok bool) {
	var identity struct {
		Settings string `json:"settings"`
		GraphID  string `json:"graph_id"`
	}
	if format == JSON {
		_ = json.Unmarshal(line, &identity) // A broken line leaves the settings empty, so ok is false.
	} else if row := strings.Split(strings.TrimSpace(string(line)), ","); len(row) >= len(requiredColumns) {
		identity.Settings, identity.GraphID = row[slices.Index(columns, "settings")], row[slices.Index(columns, "graph_id")]
	}
	return Key(identity.Settings, identity.GraphID), containsSettings(identity.Settings)
}
