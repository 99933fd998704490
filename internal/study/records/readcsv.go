package records

import (
	"bytes"
	"encoding/csv"
	"errors"
	"fmt"
	"io"
	"slices"
	"strings"

	"github.com/gossiplab/gossiplab/internal/sim/run"
	"github.com/gossiplab/gossiplab/internal/sim/words"
)

// readCSV reads each header and the rows under it in turn, because files that were concatenated may differ in
// their separators and in the order of their columns.
func readCSV(text []byte) (records []run.Record, err error) {
	var current *header
	start, offset, lineNumber := 0, 0, 0
	for line := range bytes.Lines(text) {
		lineNumber++
		next, err := parseHeader(line, lineNumber)
		switch {
		case err != nil:
			return nil, atLine(lineNumber, err)
		case current == nil && next == nil && containsSettings(string(line)):
			return nil, atLine(lineNumber, errors.New("a record comes before any header; "+
				"CSV needs the column names first, and JSON needs one object per line and nothing else"))
		case current != nil && next != nil:
			if records, err = current.appendRows(records, text[start:offset]); err != nil {
				return nil, err
			}
		}
		offset += len(line)
		if next != nil {
			current, start = next, offset
		}
	}
	if current == nil {
		return nil, errors.New(
			"no line is a header with columns such as steps and settings; choose a file written by gossiplab run --format csv or json",
		)
	}
	return current.appendRows(records, text[start:])
}

// containsSettings reports whether text contains a run's settings, as every record does and no header does.
func containsSettings(text string) bool { return strings.Contains(text, "algorithm=") }

func newCSVReader(text []byte, separator rune) *csv.Reader {
	reader := csv.NewReader(bytes.NewReader(text))
	reader.Comma, reader.FieldsPerRecord, reader.ReuseRecord = separator, -1, true
	reader.TrimLeadingSpace = separator != '\t'
	return reader
}

// appendRows parses the rows under the header, and appends their records.
func (h *header) appendRows(records []run.Record, text []byte) ([]run.Record, error) {
	reader := newCSVReader(text, h.separator)
	for {
		row, err := reader.Read()
		if errors.Is(err, io.EOF) {
			return records, nil
		}
		if broken, ok := errors.AsType[*csv.ParseError](err); ok {
			return nil, atLine(h.line+broken.StartLine, errors.New("a quotation mark is misplaced or never closed"))
		}
		for i := range row {
			row[i] = strings.TrimSpace(row[i])
		}
		if isBlankOrNote(row) {
			continue
		}
		record, err := h.parse(row)
		if err != nil {
			line, _ := reader.FieldPos(0)
			return nil, atLine(h.line+line, err)
		}
		records = append(records, record)
	}
}

// isBlankOrNote reports whether a row is empty, or has only a title or a note in a single cell.
func isBlankOrNote(row []string) bool {
	filled := slices.DeleteFunc(slices.Clone(row), func(cell string) bool { return cell == "" })
	return len(filled) == 0 || len(filled) == 1 && !containsSettings(filled[0])
}

// parse puts a row's cells in the order of readColumns, and parses them.
func (h *header) parse(row []string) (run.Record, error) {
	ordered := make([]string, len(readColumns))
	for i, position := range h.positions {
		if 0 <= position && position < len(row) {
			// Spreadsheets mark text with a leading apostrophe.
			ordered[i] = strings.TrimPrefix(row[position], "'")
		}
	}
	record, err := parseRow(ordered)
	if err != nil && len(row) != h.width {
		err = fmt.Errorf("the row has %d cells and the header has %d, so it is cut short or a cell holds a bare %q",
			len(row), h.width, h.separator)
	}
	return record, err
}

// header describes a CSV file's row of column names.
type header struct {
	line      int // the header's line number
	width     int // its number of cells
	separator rune
	// positions has the index in the row of each of readColumns, or −1 if the file lacks that column.
	positions []int
}

// parseHeader finds the separator and the columns of a header. It returns nil for a line that is not a header.
func parseHeader(text []byte, line int) (*header, error) {
	text = bytes.ToLower(text)
	if containsSettings(string(text)) ||
		!bytes.Contains(text, []byte("steps")) && !bytes.Contains(text, []byte("settings")) {
		return nil, nil
	}
	for _, separator := range ",;\t|" {
		names, _ := newCSVReader(text, separator).Read()
		for i, name := range names {
			names[i] = strings.Join(strings.Fields(strings.ReplaceAll(name, "-", " ")), "_")
		}
		if isHeader(names) {
			positions, err := locateColumns(names)
			return &header{line, len(names), separator, positions}, err
		}
	}
	return nil, nil
}

// isHeader needs only four known columns, so that an incomplete header gets an error that names the missing ones.
func isHeader(names []string) bool {
	known := 0
	for _, column := range requiredColumns {
		if slices.Contains(names, column) {
			known++
		}
	}
	return known >= 4
}

func locateColumns(names []string) (positions []int, err error) {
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
		return nil, fmt.Errorf("the header lacks %s; keep every column that gossiplab run writes",
			words.List(missing, "and"))
	}
	return positions, nil
}
