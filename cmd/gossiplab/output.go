package main

import (
	"errors"
	"fmt"
	"io"
	"path/filepath"
	"strings"

	"github.com/gossiplab/gossiplab/internal/sim/run"
	"github.com/gossiplab/gossiplab/internal/sim/setting"
	"github.com/gossiplab/gossiplab/internal/study/records"
	"github.com/gossiplab/gossiplab/internal/study/sweep"
)

var formatByExtension = map[string]records.Format{
	".csv": records.CSV, ".json": records.JSON, ".jsonl": records.JSON, ".ndjson": records.JSON,
}

func (f *runFlags) toFile() bool { return f.out != "" && f.out != standardStream }

// parseFormat returns the format of --format, or else the format that the extension of --out implies.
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
		file, err = sweep.Create(f.out, format)
	}
	if errors.Is(err, sweep.ErrExists) {
		err = fmt.Errorf("%w; continue it with --resume, remove it, or choose another name", err)
	}
	if err != nil {
		return nil, refuseFile("out", f.out, err)
	}
	return file, nil
}

// printer writes records in one format.
type printer struct {
	write func(run.Record) error
	// end is called after the last record.
	end func() error
}

// newPrinter starts the output, with a header if fresh is true and the format has one.
func newPrinter(w io.Writer, layout records.Layout, settings setting.Sweep, fresh bool) (printer, error) {
	if layout.Format == records.Table {
		table := records.NewTableWriter(w, settings)
		return printer{table.Write, table.WriteMeans}, nil
	}
	var err error
	if header := layout.Header(); fresh && header != "" {
		_, err = io.WriteString(w, header)
	}
	return printer{func(record run.Record) error { return layout.Write(w, record) }, func() error { return nil }}, err
}
