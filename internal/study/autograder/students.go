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

// gradeStudents finds each student's submission, grades it and prints the points in the chosen format.
func (s Session) gradeStudents(ctx context.Context, goals []grade.Goal, paths []string) (err error) {
	m := studentSession{Session: s}
	if m.scoring, err = newScoring(goals, s.Points); err != nil {
		return err
	}
	if m.page, err = s.pageAddress(); err != nil {
		return err
	}
	if m.firstRun, err = s.Rules.FirstRun(s.Own, s.Limits); err != nil {
		return err
	}
	submissions, notes, err := m.findSubmissions(paths)
	if err != nil {
		return err
	}
	var book *gradebook.Book
	if s.Gradebook != "" {
		if book, err = m.openGradebook(submissions); err != nil {
			return setting.Refuse("gradebook", "%s: %v", s.Gradebook, textfile.WithoutPath(err))
		}
		m.maximum = book.Maximum
	}
	if len(m.goals) > m.scoredGoals {
		m.Rules.Goals = append(slices.Clip(m.Rules.Goals), completionGoal)
		notes = append(notes, "No goal says that runs must complete, so "+completionGoal+" is required too, for no points.")
	}
	m.log(notes...)
	rows, err := gradeAll(ctx, m.Session, submissions, m.gradeSubmission)
	if err != nil {
		return err
	}
	defer m.logLinkNotes(rows)
	switch {
	case book != nil:
		return m.fillGradebook(book, rows)
	case s.Format == "gradescope":
		return writeJSON(s.Out, m.gradescope(rows[0]))
	case s.Format == "table":
		return m.writeTable(rows)
	}
	return writeReport(s.Out, s.Format, studentColumns, m.goals, rows)
}

// findSubmissions returns the submissions at the paths. Gradescope passes the files of a single student.
func (m studentSession) findSubmissions(paths []string) (submissions []submission.Submission, notes []string, err error) {
	if m.Format != "gradescope" || len(paths) == 0 {
		return submission.Find(paths)
	}
	one, err := submission.Single(paths)
	return []submission.Submission{one}, nil, err
}

// openGradebook reads the gradebook and matches the students to its rows. It is called before any script runs, so
// that a wrong sheet is refused at once.
func (m studentSession) openGradebook(submissions []submission.Submission) (*gradebook.Book, error) {
	file, err := os.Open(m.Gradebook)
	if err != nil {
		return nil, err
	}
	defer file.Close()
	book, err := gradebook.Read(file, m.Column)
	if err != nil {
		return nil, err
	}
	students := make([]submission.Student, len(submissions))
	for i, h := range submissions {
		students[i] = h.Student
	}
	return book, book.Match(students)
}

// gradeSubmission grades one submission.
func (m studentSession) gradeSubmission(ctx context.Context, h submission.Submission) (row StudentRow, err error) {
	script := h.Script()
	row = StudentRow{Student: h.Name, ID: h.ID, Late: script.IsLate, Unclear: script.IsUnclear, author: h.Student}
	if script.Err != nil {
		row.Verdict = grade.Failed(script.Err, "")
	} else {
		row.Verdict, err = m.gradeScript(ctx, script.Source)
		if !row.Passed {
			row.Link = scriptlink.Replay(m.page, cmp.Or(row.Failing, m.firstRun), script.Source, m.PackedGraph)
		}
	}
	points, isWithheld := m.points(row.Verdict)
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
func (m studentSession) writeTable(rows []StudentRow) error {
	short := slices.Clone(rows)
	for i := range short {
		short[i].File = short[i].script.Name
	}
	err := writeReport(m.Out, "table", studentColumns, m.goals, short)
	for _, row := range rows {
		if row.Link != "" && err == nil {
			_, err = fmt.Fprintf(m.Out, "\nReplay for %s:\n%s\n", words.Printable(row.author.String()), row.Link)
		}
	}
	return err
}

// fillGradebook prints the filled-in gradebook. It logs the late, unclear and unreadable submissions, since the sheet
// has no column for such warnings.
func (m studentSession) fillGradebook(book *gradebook.Book, rows []StudentRow) error {
	marks, passed := make([]gradebook.Mark, len(rows)), 0
	var warnings []string
	for i, row := range rows {
		marks[i] = gradebook.Mark{Points: row.Points, Feedback: m.feedback(row), Link: row.Link}
		marks[i].IsBlank, marks[i].HasNoScript = errors.Is(row.script.Err, submission.ErrEmpty), row.script.Err != nil
		if row.Late || row.Unclear || row.script.Err != nil {
			warnings = append(warnings, words.Printable(fmt.Sprintf("%s: %s.", row.author, row.Reason)))
		}
		if row.Passed {
			passed++
		}
	}
	err := book.Fill(m.Out, marks)
	m.log(slices.Concat(book.Notes, warnings, []string{fmt.Sprintf("%d of %d passed.", passed, len(rows))})...)
	return err
}

// feedback returns the sentence that tells a student the points and the reason.
func (m studentSession) feedback(row StudentRow) string {
	text := fmt.Sprintf("%s of %s points", formatPoints(row.Points), formatPoints(m.maximum))
	if row.script.Name != "" {
		text += " for " + row.script.Name
	}
	return text + ": " + strings.TrimSuffix(row.Reason, ".") + "."
}

// logLinkNotes logs what a reader needs in order to open the replay links, if there are any.
func (m studentSession) logLinkNotes(rows []StudentRow) {
	if !slices.ContainsFunc(rows, func(row StudentRow) bool { return row.Link != "" }) {
		return
	}
	if m.Page == "" {
		m.log(
			"The links to failed runs need gossiplab serve on the reader's computer. --page names your site instead.",
		)
	}
	if len(m.PackedGraph) > scriptlink.MostGraphBytes {
		m.log(
			"The graph is too large for the links to failed runs. Open a link, and drop the graph's file on the page.",
		)
	}
}

func (m studentSession) log(notes ...string) {
	for _, note := range notes {
		fmt.Fprintln(m.Log, note)
	}
}
