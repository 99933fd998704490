package autograder

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"os"
	"slices"
	"strconv"
	"strings"

	"github.com/gossiplab/gossiplab/internal/files/textfile"
	"github.com/gossiplab/gossiplab/internal/sim/setting"
	"github.com/gossiplab/gossiplab/internal/sim/words"
	"github.com/gossiplab/gossiplab/internal/study/grade"
	"github.com/gossiplab/gossiplab/internal/study/gradebook"
	"github.com/gossiplab/gossiplab/internal/study/scriptlink"
	"github.com/gossiplab/gossiplab/internal/study/submission"
)

// StudentRow is the verdict on one student's submission, with its points.
type StudentRow struct {
	Student string `json:"student"`
	ID      string `json:"id"`
	FileRow
	Points  float64 `json:"points"`
	Late    bool    `json:"late"`
	Unclear bool    `json:"unclear"`
	// Link replays a failure in the page.
	Link string `json:"link,omitempty"`

	author submission.Student
	script submission.Script
}

var studentColumns = columns{
	[]string{"student", "id", "file", "passed", "points", "task"},
	[]string{"reason", "late", "unclear", "failing_run", "link"},
}

func (r StudentRow) cells() map[string]string {
	cells := r.FileRow.cells()
	cells["student"], cells["id"], cells["points"], cells["link"] = r.Student, r.ID, formatPoints(r.Points), r.Link
	cells["late"], cells["unclear"] = strconv.FormatBool(r.Late), strconv.FormatBool(r.Unclear)
	return cells
}

func formatPoints(points float64) string { return strconv.FormatFloat(points, 'f', -1, 64) }

// studentSession is a session that prints a row for each student.
type studentSession struct {
	Session
	scoring
	// page is the address that replay links start with.
	page string
	// firstRun is the query of the run to replay if a failing verdict names none.
	firstRun string
}

// grade finds each student's submission, grades it and prints the points in the chosen format.
func (s studentSession) grade(ctx context.Context, goals []grade.Goal, paths []string) (err error) {
	if s.scoring, err = newScoring(goals, s.Points); err != nil {
		return err
	}
	if s.page, err = s.pageAddress(); err != nil {
		return err
	}
	if s.firstRun, err = s.Rules.FirstRun(s.Own, s.Limits); err != nil {
		return err
	}
	submissions, notes, err := s.findSubmissions(paths)
	if err != nil {
		return err
	}
	var book *gradebook.Book
	if s.Gradebook != "" {
		if book, err = s.openGradebook(submissions); err != nil {
			return setting.Refuse("gradebook", "%s: %v", s.Gradebook, textfile.WithoutPath(err))
		}
		s.maximum = book.Maximum
	}
	if len(s.goals) > s.scoredGoals {
		s.Rules.Goals = append(slices.Clip(s.Rules.Goals), completionGoal)
		notes = append(notes,
			"No goal says that runs must complete, so "+completionGoal+" is required too, for no points.")
	}
	s.log(notes...)
	rows, err := gradeAll(ctx, s.Session, submissions, s.gradeSubmission)
	if err != nil {
		return err
	}
	defer s.logLinkNotes(rows)
	switch {
	case book != nil:
		return s.fillGradebook(book, rows)
	case s.Format == "gradescope":
		return writeJSON(s.Out, s.gradescope(rows[0]))
	case s.Format == "table":
		return s.writeTable(rows)
	}
	return writeReport(s.Out, s.Format, studentColumns, s.goals, rows)
}

// findSubmissions returns the submissions at the paths. Gradescope passes the files of a single student.
func (s studentSession) findSubmissions(paths []string) ([]submission.Submission, []string, error) {
	if s.Format != "gradescope" || len(paths) == 0 {
		return submission.Find(paths)
	}
	one, err := submission.Single(paths)
	return []submission.Submission{one}, nil, err
}

// openGradebook reads the gradebook and matches the students to its rows. It is called before any script runs, so
// that a wrong sheet is refused at once.
func (s studentSession) openGradebook(submissions []submission.Submission) (*gradebook.Book, error) {
	file, err := os.Open(s.Gradebook)
	if err != nil {
		return nil, err
	}
	defer file.Close()
	book, err := gradebook.Read(file, s.Column)
	if err != nil {
		return nil, err
	}
	students := make([]submission.Student, len(submissions))
	for i, one := range submissions {
		students[i] = one.Student
	}
	return book, book.Match(students)
}

// gradeSubmission grades the script in a submission, and adds its points and, if it failed, a replay link.
func (s studentSession) gradeSubmission(ctx context.Context, one submission.Submission) (row StudentRow, err error) {
	script := one.Script()
	row = StudentRow{Student: one.Name, ID: one.ID, Late: script.IsLate, Unclear: script.IsUnclear, author: one.Student}
	if script.Err != nil {
		row.Verdict = grade.Failed(script.Err, "")
	} else {
		row.Verdict, err = s.gradeScript(ctx, script.Source)
		if !row.Passed {
			row.Link = scriptlink.Replay(s.page, cmp.Or(row.Failing, s.firstRun), script.Source, s.PackedGraph)
		}
	}
	points, isWithheld := s.points(row.Verdict)
	row.Points = points
	reasons := []string{row.Reason}
	if isWithheld {
		reasons = append(reasons, withheldReason)
	}
	reasons = append(reasons, script.Remarks...)
	if len(reasons) > 1 {
		reasons[0] = strings.TrimSuffix(reasons[0], ".")
	}
	row.File, row.Reason, row.script = script.File, strings.Join(reasons, "; "), script
	return row, err
}

// writeTable prints the table format. To keep rows short, it shows file names without their folders in the
// download, and lists the replay links below the table.
func (s studentSession) writeTable(rows []StudentRow) error {
	short := slices.Clone(rows)
	for i := range short {
		short[i].File = short[i].script.Name
	}
	err := writeReport(s.Out, "table", studentColumns, s.goals, short)
	for _, row := range rows {
		if row.Link != "" && err == nil {
			_, err = fmt.Fprintf(s.Out, "\nReplay for %s:\n%s\n", words.Printable(row.author.String()), row.Link)
		}
	}
	return err
}

// fillGradebook prints the filled-in gradebook. It logs the late, unclear and unreadable submissions, since the sheet
// has no column for such warnings.
func (s studentSession) fillGradebook(book *gradebook.Book, rows []StudentRow) error {
	marks, passed := make([]gradebook.Mark, len(rows)), 0
	var warnings []string
	for i, row := range rows {
		marks[i] = gradebook.Mark{Points: row.Points, Feedback: s.feedback(row), Link: row.Link}
		marks[i].IsBlank = errors.Is(row.script.Err, submission.ErrEmpty)
		marks[i].HasNoScript = row.script.Err != nil
		if row.Late || row.Unclear || row.script.Err != nil {
			warnings = append(warnings, words.Printable(fmt.Sprintf("%s: %s.", row.author, row.Reason)))
		}
		if row.Passed {
			passed++
		}
	}
	err := book.Fill(s.Out, marks)
	s.log(slices.Concat(book.Notes, warnings, []string{fmt.Sprintf("%d of %d passed.", passed, len(rows))})...)
	return err
}

// feedback returns the sentence that tells a student the points and the reason.
func (s studentSession) feedback(row StudentRow) string {
	text := fmt.Sprintf("%s of %s points", formatPoints(row.Points), formatPoints(s.maximum))
	if row.script.Name != "" {
		text += " for " + row.script.Name
	}
	return text + ": " + strings.TrimSuffix(row.Reason, ".") + "."
}

// logLinkNotes logs what a reader needs in order to open the replay links, if there are any.
func (s studentSession) logLinkNotes(rows []StudentRow) {
	if !slices.ContainsFunc(rows, func(row StudentRow) bool { return row.Link != "" }) {
		return
	}
	if s.Page == "" {
		s.log(
			"The links to failed runs need gossiplab serve on the reader's computer. --page names your site instead.",
		)
	}
	if len(s.PackedGraph) > scriptlink.MaxGraphBytes {
		s.log(
			"The graph is too large for the links to failed runs. Open a link, and drop the graph's file on the page.",
		)
	}
}

func (s studentSession) log(notes ...string) {
	for _, note := range notes {
		fmt.Fprintln(s.Log, note)
	}
}
