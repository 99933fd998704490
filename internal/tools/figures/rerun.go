package main

import (
	"bytes"
	"context"
	"fmt"
	"io"
	"os"
	"path/filepath"
	"runtime"
	"slices"

	"github.com/gossiplab/gossiplab/internal/sim/run"
	"github.com/gossiplab/gossiplab/internal/sim/setting"
	"github.com/gossiplab/gossiplab/internal/sim/words"
	"github.com/gossiplab/gossiplab/internal/study/records"
	"github.com/gossiplab/gossiplab/internal/study/sweep"
)

// journalName is the file that holds the finished runs of a rerun under way, so that it can resume. The result
// files are never read, so without a journal everything is computed afresh.
const journalName = ".unfinished.jsonl"

// resultFile is a CSV file and the runs in it.
type resultFile struct {
	name string
	runs func() ([]setting.Config, error)
}

// selectFiles returns the files with these names, or all files if there are no names.
func selectFiles(files []resultFile, names []string) (picked []resultFile, err error) {
	for _, name := range names {
		i := slices.IndexFunc(files, func(file resultFile) bool { return file.name == name })
		if i < 0 {
			return nil, fmt.Errorf("no experiment has a file %s; use a name from assets/results", words.Quote(name))
		}
		picked = append(picked, files[i])
	}
	if picked == nil {
		return files, nil
	}
	return picked, nil
}

// rerun computes each file's runs and writes the file into folder.
func rerun(ctx context.Context, folder string, files []resultFile, log io.Writer) error {
	journal := filepath.Join(folder, journalName)
	for _, file := range files {
		configs, err := file.runs()
		if err != nil {
			return err
		}
		plan, err := sweep.PlanOf(configs, run.Native)
		if err != nil {
			return err
		}
		fmt.Fprintf(log, "%s: %s\n", file.name, words.Counted(plan.Len(), "run"))
		if err := compute(ctx, plan, journal, log); err != nil {
			return err
		}
		if err := publish(plan, journal, filepath.Join(folder, file.name)); err != nil {
			return err
		}
	}
	return os.Remove(journal)
}

// compute adds to the journal the runs that it lacks.
func compute(ctx context.Context, plan sweep.Plan, journal string, log io.Writer) error {
	out, err := sweep.Resume(journal, records.JSON)
	if err != nil {
		return fmt.Errorf("%s: %w", journal, err)
	}
	defer out.Close()
	return sweep.Execution{
		Threads: runtime.GOMAXPROCS(0), Run: sweep.Simulate, Screen: sweep.Terminal(log),
		Write: func(record run.Record) error { return records.WriteJSON(out, record) },
	}.Do(ctx, plan.Without(out.Done))
}

// publish writes the plan's records from the journal to a CSV file. It uses the plan's order, since
// interruptions can leave the journal in another.
func publish(plan sweep.Plan, journal, path string) error {
	text, err := os.ReadFile(journal)
	if err != nil {
		return err
	}
	finished, err := records.Read(bytes.NewReader(text))
	if err != nil {
		return fmt.Errorf("%s: %w", journal, err)
	}
	bySettings := map[string]run.Record{}
	for _, record := range finished {
		bySettings[record.Settings] = record
	}
	rows := make([]run.Record, plan.Len())
	for i := range rows {
		rows[i] = bySettings[plan.Job(i).Query()]
	}
	var csv bytes.Buffer
	if err := records.WriteCSV(&csv, rows); err != nil {
		return err
	}
	return os.WriteFile(path, csv.Bytes(), 0o666)
}
