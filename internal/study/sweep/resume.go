package sweep

import (
	"fmt"
	"slices"

	"github.com/gossiplab/gossiplab/internal/sim/setting"
	"github.com/gossiplab/gossiplab/internal/sim/words"
)

// Remaining returns the runs of shard i of k that the file still lacks, and a report for the user on what is
// resumed.
func (f *File) Remaining(settings setting.Sweep, whole Plan, i, k int) (left Plan, report string, err error) {
	if f.LockErr != nil {
		report = fmt.Sprintf("%s cannot be locked (%v), so let no other process write to it.\n", f.Name(), f.LockErr)
	}
	share, elsewhere := whole, 0
	if k > 1 {
		if share, elsewhere, err = whole.resumeShard(f, i, k); err != nil {
			return left, "", err
		}
	}
	left = share.Without(f.Done)
	if !f.Empty {
		report += f.resumeReport(share.Len(), left.Len())
	}
	if elsewhere > 0 {
		report += fmt.Sprintf("Leaving out %s that the files of other shards beside %s have.\n",
			words.Counted(elsewhere, "run"), f.Name())
	}
	return left, report + f.missingColumnsReport(settings), nil
}

func (f *File) resumeReport(planned, left int) string {
	done := planned - left
	report := fmt.Sprintf("Resuming %s: %s of %s done", f.Name(), words.Count(done), words.Counted(planned, "run"))
	if others := len(f.Done) - done; others > 0 {
		report += "; keeping " + words.Counted(others, "other record")
	}
	if f.Torn {
		report += "; removed an unfinished last line"
	}
	return report + ".\n"
}

// missingColumnsReport names the settings and results that have no column in a file begun by an earlier version.
func (f *File) missingColumnsReport(settings setting.Sweep) (report string) {
	lacking := slices.DeleteFunc(settings.Varied(), func(name string) bool { return !f.Layout.Lacks(name) })
	if len(lacking) > 0 {
		report += fmt.Sprintf("%s keeps the fields of an earlier version, so look for %s in settings.\n",
			f.Name(), words.List(lacking, "and"))
	}
	var fields []string
	for _, algorithm := range settings.Algorithms() {
		fields = append(fields, algorithm.Task.Fields...)
	}
	for _, field := range slices.Compact(slices.Sorted(slices.Values(fields))) {
		if f.Layout.Lacks(field) {
			report += fmt.Sprintf("%s has no column %s; write to a new file to get it.\n", f.Name(), field)
		}
	}
	return report
}
