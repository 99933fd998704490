package main

import (
	"slices"

	"github.com/spf13/pflag"

	"github.com/gossiplab/gossiplab/internal/sim/run"
	"github.com/gossiplab/gossiplab/internal/sim/setting"
	"github.com/gossiplab/gossiplab/internal/sim/words"
	"github.com/gossiplab/gossiplab/internal/study/records"
)

// detailFile is a CSV file about a single run, as --trace, --curve or --roles asks for. path is empty if the flag
// was not given.
type detailFile struct {
	records.Detail
	path string
	file *atomicFile
}

type detailFiles []*detailFile

func addDetailFlags(flags *pflag.FlagSet) (all detailFiles) {
	for _, kind := range records.Details {
		d := &detailFile{Detail: kind}
		flags.StringVar(&d.path, d.Name, "", "Write "+d.Holds+" of a single run to `FILE` as CSV")
		all = append(all, d)
	}
	return all
}

// open creates the files that were asked for. It refuses a path among taken, which other flags use.
func (all detailFiles) open(runs int, resume bool, taken ...string) (err error) {
	for _, d := range all {
		switch {
		case d.path == "":
			continue
		case runs != 1:
			return setting.Refuse(d.Name,
				"%s is of one run, and these settings make %s; give one --algorithm, and no lists or --runs",
				d.Kind, words.Count(runs))
		case resume:
			return setting.Refuse(d.Name, "%s cannot be resumed; leave out --resume", d.Kind)
		case d.path == standardStream || slices.ContainsFunc(taken, func(path string) bool { return sameFile(d.path, path) }):
			const inUse = "%s is in use for the records, the graph or another flag; name another file"
			return setting.Refuse(d.Name, inUse, words.Quote(d.path))
		}
		file, err := newAtomicFile(d.path, d.Kind, d.IsHeader)
		if err != nil {
			return refuseFile(d.Name, d.path, err)
		}
		d.file = file
		taken = append(taken, d.path)
	}
	return nil
}

func (all detailFiles) write(started *run.Run, steps int) error {
	for _, d := range all {
		if d.file == nil {
			continue
		}
		if err := d.Write(d.file, started, steps); err != nil {
			return err
		}
		if err := d.file.commit(); err != nil {
			return err
		}
	}
	return nil
}

func (all detailFiles) discard() {
	for _, d := range all {
		if d.file != nil {
			d.file.discard()
		}
	}
}
