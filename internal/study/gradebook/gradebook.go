// Package gradebook fills in Moodle's grading worksheet or Canvas's gradebook, both CSV files, so that a
// lecturer can upload the grades. Call Read, then Match, then Fill.
package gradebook

import (
	"errors"
	"fmt"
	"io"
	"math"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"github.com/gossiplab/gossiplab/internal/sim/setting"
	"github.com/gossiplab/gossiplab/internal/sim/words"
	"github.com/gossiplab/gossiplab/internal/study/submission"
)

// none is the index of a column that a sheet lacks.
const none = -1

// Book is a sheet with a row for each student.
type Book struct {
	// Maximum is what the assignment is worth.
	Maximum float64
	// Notes are for the lecturer. Match and Fill add to them.
	Notes []string

	*table
	system   submission.System
	header   *row
	students []*student
	// grade, feedback and group are indexes of columns, or none.
	grade, feedback, group int
	// identityColumns counts the columns at the left that say who a student is.
	identityColumns int
	decimalComma    bool
}

// student is a student's row in the sheet.
type student struct {
	*row
	submission.Student
	// identifier is Moodle's name for the row, such as "Participant 123".
	identifier string
	// status is Moodle's remark on a submission that is late or still a draft.
	status string
	// lockReason says why the grade must not be changed, and is empty if it may be.
	lockReason string
	// submission is the student's position, from 1, in the list given to Match. It is 0 without a submission.
	submission int
}

// Read reads a sheet of either system. column names the column to fill, and may be empty if there is only one
// candidate.
func Read(file io.Reader, column string) (*Book, error) {
	t, err := readTable(file)
	if err != nil {
		return nil, err
	}
	b := &Book{table: t, feedback: none, group: none}
	column = words.OneLine(column)
	isCanvas := func(r *row) bool { return isPointsRow(r) || r.find("SIS Login ID", "SIS User ID") != none }
	if slices.ContainsFunc(t.rows, isCanvas) {
		err = b.readCanvas(column)
	} else {
		err = b.readMoodle(column)
	}
	if err != nil {
		return nil, err
	}
	filled := fmt.Sprintf("Filling %s of %s's sheet, out of %s", b.title(b.grade), b.system, b.formatPoints(b.Maximum))
	if b.feedback != none {
		filled += ", and " + b.title(b.feedback)
	}
	b.Notes = slices.Concat([]string{filled + "."}, b.Notes, t.uploadWarnings(b.system == submission.Moodle))
	return b, nil
}

func (b *Book) title(column int) string { return strconv.Quote(b.header.cell(column)) }

// find returns the first column whose cell equals one of the texts, ignoring case, or else none.
func (r *row) find(texts ...string) int {
	return slices.IndexFunc(r.cells, func(cell string) bool {
		return slices.ContainsFunc(texts, func(text string) bool { return strings.EqualFold(cell, text) })
	})
}

// checkWidth refuses a row that is wider than the header. A separator in an unquoted cell causes that, and
// shifts all later cells.
func (b *Book) checkWidth(r *row) error {
	if r.width() > len(b.header.cells) {
		return fmt.Errorf("line %d has %d cells, and the header %d; download the file again",
			r.line, r.width(), len(b.header.cells))
	}
	return nil
}

// askForColumn returns an error that asks the user to choose among these columns.
func (b *Book) askForColumn(problem string, columns []int) error {
	var titles []string
	for _, column := range columns {
		titles = append(titles, b.title(column))
	}
	return fmt.Errorf("%s; name the one to fill with --column: %s", problem, words.List(titles, "or"))
}

// number matches a grade. Its groups are the whole part, which may have thousands separators, the decimal mark
// and the decimals.
var number = regexp.MustCompile(`^(\d+|\d{1,3}(?:[.,'’ ]\d{3})+?)(?:([.,])(\d+))?$`)

// setMaximum reads the maximum from a cell, and notes which decimal mark the sheet uses.
func (b *Book) setMaximum(r *row, column int) error {
	text := r.cell(column)
	match := number.FindStringSubmatch(text)
	if match != nil && (setting.IsGrouped(text, ".") || setting.IsGrouped(text, ",")) {
		return fmt.Errorf("line %d: the maximum %s is ambiguous, since the mark may be for thousands or decimals; "+
			"write it without one", r.line, words.Quote(text))
	}
	b.Maximum = parseNumber(text)
	if !(b.Maximum > 0) {
		return fmt.Errorf("line %d: the maximum for %s is %s; give the assignment points, and download the sheet again",
			r.line, b.title(b.grade), words.Quote(text))
	}
	b.decimalComma = match[2] == ","
	return nil
}

// parseNumber returns the number in a cell, or NaN if there is none.
func parseNumber(text string) float64 {
	match := number.FindStringSubmatch(text)
	if match == nil {
		return math.NaN()
	}
	value, _ := strconv.ParseFloat(strings.Join(digits.FindAllString(match[1], -1), "")+"."+match[3], 64)
	return value
}

var digits = regexp.MustCompile(`\d+`)

// formatPoints formats points with the sheet's decimal mark.
func (b *Book) formatPoints(points float64) string {
	text := strconv.FormatFloat(points, 'f', -1, 64)
	if b.decimalComma {
		return strings.Replace(text, ".", ",", 1)
	}
	return text
}

// Mark is what a submission earned.
type Mark struct {
	Points         float64
	Feedback, Link string
	// IsBlank is true for an empty submission, whose row is left unchanged.
	IsBlank bool
	// HasNoScript is true if there was no script to run. A grade that the sheet already has was then given by
	// hand, and is kept.
	HasNoScript bool
}

// Fill prints the sheet with the marks, which are in the order of the students that Match was given.
func (b *Book) Fill(w io.Writer, marks []Mark) error {
	for _, s := range b.students {
		if s.submission == 0 || marks[s.submission-1].IsBlank {
			continue
		}
		mark, earlier := marks[s.submission-1], s.cell(b.grade)
		if s.status != "" {
			b.note("%s: %s says %q.", s.Student, b.system, s.status)
		}
		if s.lockReason != "" {
			b.note("%s earned %s, but is left as it is: %s.", s.Student, b.formatPoints(mark.Points), s.lockReason)
			continue
		}
		if number.MatchString(earlier) && parseNumber(earlier) != mark.Points {
			if mark.HasNoScript {
				b.note("%s keeps %s, as there is no script to judge.", s.Student, earlier)
				continue
			}
			b.note("%s had %s, and now has %s.", s.Student, earlier, b.formatPoints(mark.Points))
		}
		b.set(s.row, b.grade, b.formatPoints(mark.Points))
		if b.feedback != none {
			b.set(s.row, b.feedback, s.withFeedback(b.feedback, mark))
		}
	}
	return b.write(w)
}

func (b *Book) note(format string, args ...any) {
	b.Notes = append(b.Notes, words.Printable(fmt.Sprintf(format, args...)))
}

var errUnknownFormat = errors.New(
	`it is neither Moodle's grading worksheet, whose first column has cells such as "Participant 123", ` +
		`nor Canvas's gradebook, which has a row "Points Possible"`)
