// Package autograder is the work behind `gossiplab grade`: it grades the scripts of a whole class, turns the
// verdicts into points and prints them. Each script runs in a child process, so that a crash or a runaway
// script fails only itself. Package grade decides whether one script meets its goals; it is separate because
// the page's WebAssembly uses it, and must not link os/exec.
package autograder

import (
	"cmp"
	"context"
	"fmt"
	"io"
	"net/url"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"github.com/gossiplab/gossiplab/internal/sim/graph"
	"github.com/gossiplab/gossiplab/internal/sim/setting"
	"github.com/gossiplab/gossiplab/internal/sim/words"
)

// Options holds flags of `gossiplab grade` as they were typed. A flag that was left out is empty.
type Options struct{ By, Format, Points, Page, Gradebook, Column string }

// Session is one invocation of `gossiplab grade`: its rules, its flags and where it prints.
type Session struct {
	Request
	Options
	// Own is the lecturer's graph, or nil if graphs are generated.
	Own *graph.UserGraph
	// Workers is how many scripts are graded at the same time.
	Workers int
	// Out receives the grades, and Log all other messages. Terminal is the writer behind Log if that is a
	// terminal, and nil otherwise.
	Out, Log, Terminal io.Writer
}

// Grade grades the scripts in these files, folders and zips, and prints a row for each file or student.
func (s Session) Grade(ctx context.Context, paths []string) error {
	byStudent, err := s.isByStudent(paths)
	if err != nil {
		return err
	}
	goals, err := s.Rules.Check(s.Own, s.Limits)
	if err != nil {
		return err
	}
	s.Format = cmp.Or(s.Format, "table")
	if byStudent {
		return studentSession{Session: s}.grade(ctx, goals, paths)
	}
	files, notes, err := findScriptFiles(paths)
	if err != nil {
		return err
	}
	fmt.Fprint(s.Log, notes)
	rows, err := gradeAll(ctx, s, files, func(ctx context.Context, file string) (FileRow, error) {
		verdict, err := s.gradeFile(ctx, file)
		return FileRow{file, verdict}, err
	})
	if err != nil {
		return err
	}
	return writeReport(s.Out, s.Format, fileColumns, goals, rows)
}

// isByStudent reports whether there is a row for each student and not for each file. It refuses flags that
// contradict each other.
func (o Options) isByStudent(paths []string) (bool, error) {
	isZip := func(path string) bool {
		info, err := os.Stat(path)
		return err == nil && !info.IsDir() && strings.EqualFold(filepath.Ext(path), ".zip")
	}
	isImplied := o.Gradebook+o.Points+o.Page != "" || o.Format == "gradescope" || slices.ContainsFunc(paths, isZip)
	switch {
	case o.By == "file" && isImplied:
		return false, setting.Refuse("by",
			"a zip, --gradebook, --points, --page and Gradescope go by student; leave out --by file")
	case o.Gradebook == "" && o.Column != "":
		return false, setting.Refuse("column", "it names a column of a sheet; add --gradebook FILE")
	case o.Gradebook != "" && o.Points != "":
		return false, setting.Refuse("points", "the sheet of --gradebook states the maximum; leave --points out")
	case o.Gradebook != "" && o.Format != "" && o.Format != "csv":
		return false, setting.Refuse("format", "--gradebook prints the sheet as CSV; leave --format out")
	}
	return o.By == "student" || isImplied, nil
}

// defaultPage is the default address of `gossiplab serve`.
const defaultPage = "http://127.0.0.1:8080/"

// pageAddress returns the address that replay links start with: --page without its query and fragment.
func (o Options) pageAddress() (string, error) {
	page, err := url.Parse(cmp.Or(o.Page, defaultPage))
	if err != nil || !slices.Contains([]string{"http", "https", "file"}, page.Scheme) {
		return "", setting.Refuse("page", "%s is not an address; use one such as https://example.edu/lab/",
			words.Quote(o.Page))
	}
	page.RawQuery, page.ForceQuery, page.Fragment = "", false, ""
	return page.String(), nil
}

// warnOfMixedTasks warns if some scripts broadcast and others gossip, since their costs are not comparable.
func warnOfMixedTasks[Row reportRow](notes io.Writer, rows []Row) {
	anyDoes := func(task string) bool {
		return slices.ContainsFunc(rows, func(row Row) bool { return row.verdict().Task == task })
	}
	if anyDoes("gossip") && anyDoes("broadcast") {
		fmt.Fprintln(notes, "Some scripts broadcast and some gossip, which costs more. --task requires one of the two.")
	}
}
