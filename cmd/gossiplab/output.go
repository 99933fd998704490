package main

import (
	"errors"
	"fmt"
	"io"
	"path/filepath"
	"strings"

	"github.com/gossiplab/gossiplab/internal/sim/run"
	"github.com/gossiplab/gossiplab/internal/sim/setting"
	"github.com/gossiplab/gossiplab/internal/sim/words"
	"github.com/gossiplab/gossiplab/internal/study/records"
	"github.com/gossiplab/gossiplab/internal/study/sweep"
)

var formatByExtension = map[string]records.Format{
	".csv": records.CSV, ".json": records.JSON, ".jsonl": records.JSON, ".ndjson": records.JSON,
}

func (f *runFlags) toFile() bool { return f.out != "" && f.out != standardStream }

func (f *runFlags) parseFormat() (records.Format, error) {
	format, implied := formatByExtension[strings.ToLower(filepath.Ext(f.out))]
	if f.format != "" {
		word, err := parseWord("format", f.format, string(records.Table), string(records.JSON), string(records.CSV))
		if err != nil {
			return "", err
		}
		format = records.Format(word)
	} else if !implied {
		format = records.Table
	}
	switch {
	case f.resume && !f.toFile():
		return "", setting.Refuse("resume", "it continues a file; add --out FILE")
	case f.resume && format == records.Table:
		return "", setting.Refuse("resume", "a table cannot be resumed; use --format csv or json")
	}
	return format, nil
}

func (f *runFlags) openResults(format records.Format) (file *sweep.File, err error) {
	if f.resume {
		file, err = sweep.Resume(f.out, format)
	} else {
		file, err = sweep.Create(f.out)
	}
	if errors.Is(err, sweep.ErrExists) {
		err = fmt.Errorf("%w; continue it with --resume, remove it, or choose another name", err)
	}
	if err != nil {
		return nil, refuseFile("out", f.out, err)
	}
	return file, nil
}

func resumeReport(file *sweep.File, planned, left int) string {
	report := fmt.Sprintf("Resuming %s: %s of %s done", file.Name(), words.Count(planned-left), words.Counted(planned, "run"))
	if others := len(file.Done) - (planned - left); others > 0 {
		report += "; keeping " + words.Counted(others, "other record")
	}
	if file.Torn {
		report += "; removed an unfinished last line"
	}
	return report + ".\n"
}

// printer writes records in one format.
type printer struct {
	write func(run.Record) error
	// end follows the last record.
	end func() error
}

// newPrinter starts the output, with a header if fresh is true and the format has one.
func newPrinter(w io.Writer, format records.Format, settings setting.Sweep, fresh bool) (printer, error) {
	if format == records.Table {
		table := records.NewTableWriter(w, settings)
		return printer{table.Write, table.WriteMeans}, nil
	}
	writeLine := records.WriteJSON
	var err error
	if format == records.CSV {
		if writeLine = records.WriteCSVRow; fresh {
			_, err = io.WriteString(w, records.Header())
		}
	}
	return printer{func(record run.Record) error { return writeLine(w, record) }, func() error { return nil }}, err
}
