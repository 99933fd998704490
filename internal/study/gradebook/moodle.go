package gradebook

import (
	"cmp"
	"errors"
	"fmt"
	"html"
	"regexp"
	"slices"
	"strings"
	"unicode"

	"github.com/gossiplab/gossiplab/internal/sim/words"
	"github.com/gossiplab/gossiplab/internal/study/submission"
)

// This file reads Moodle's grading worksheet. Moodle translates every heading. English and German headings are
// recognised by name; in other languages a column is found by its contents and its position.

var (
	participant = regexp.MustCompile(`^\D*\pL\D*(\d+)$`)
	modified    = regexp.MustCompile(`^'?-$|\d[:.h]\d\d`)
	// lateOrDraft matches the status of a draft, and of a late submission, which says by how much it is late.
	lateOrDraft = regexp.MustCompile(`(?i) - .*\d|^draft|^entwurf`)
)

// readMoodle finds the header, the students, and the columns for grades and feedback.
func (b *Book) readMoodle(column string) error {
	b.system = submission.Moodle
	id, err := b.findParticipants()
	if err != nil {
		return err
	}
	if err := b.findGrade(column); err != nil {
		return err
	}
	b.identityColumns, b.group = b.grade, b.header.find("Group", "Gruppe")
	b.findFeedback()
	name, status := b.header.find("Full name", "Vollständiger Name"), b.header.find("Status")
	if name == none && b.header.find("Grade", "Bewertung") == none && b.grade > id+2 {
		name = id + 1
	}
	changeable := b.header.find("Grade can be changed", "Bewertung kann geändert werden")
	for _, s := range b.students {
		s.Name, s.identifier = s.cell(name), s.cell(id)
		for column, text := range s.cells {
			mayBeStatus := column == status || status == none && column != name && column < b.grade
			if mayBeStatus && lateOrDraft.MatchString(text) {
				s.status = strings.TrimRight(text, "- ")
			}
		}
		if slices.Contains([]string{"no", "nein"}, strings.ToLower(s.cell(changeable))) {
			s.lockReason = "Moodle has locked the grade"
		}
	}
	return nil
}

// findParticipants finds the students' rows and the header, and returns the column of the identifiers. Without
// a known heading, the header is the fullest row above the students. It skips rows that the lecturer added,
// such as a title or a sum.
func (b *Book) findParticipants() (id int, err error) {
	rows := slices.DeleteFunc(slices.Clone(b.rows), func(r *row) bool { return r.countFilled() < 2 })
	if len(rows) == 0 {
		return none, errUnknownFormat
	}
	top := slices.IndexFunc(rows, func(r *row) bool { return r.find("Identifier", "ID") != none })
	if top != none {
		rows, id = rows[top:], rows[top].find("Identifier", "ID")
	} else {
		for !slices.ContainsFunc(rows, func(r *row) bool { return r.cell(id) != "" }) {
			id++
		}
	}
	first := slices.IndexFunc(rows, func(r *row) bool { return participant.MatchString(r.cell(id)) })
	switch {
	case first == none && len(rows) == 1:
		return none, errors.New("it has a header and no students; clear the table's filters, and download it again")
	case first == none:
		return none, errUnknownFormat
	case first == 0:
		return none, errors.New("the header is missing; download the worksheet again")
	}
	b.header = rows[0]
	if top == none {
		b.header = slices.MaxFunc(rows[:first], func(a, b *row) int { return a.countFilled() - b.countFilled() })
	}
	for _, r := range rows[first:] {
		if match := participant.FindStringSubmatch(r.cell(id)); match != nil {
			if err := b.checkWidth(r); err != nil {
				return none, err
			}
			b.students = append(b.students,
				&student{row: r, Student: submission.Student{ID: match[1], System: submission.Moodle}})
		}
	}
	return id, nil
}

// everyCell reports whether every student's cell in the column satisfies the condition.
func (b *Book) everyCell(column int, holds func(string) bool) bool {
	return !slices.ContainsFunc(b.students, func(s *student) bool { return !holds(s.cell(column)) })
}

// isMaximum reports whether a column could hold the maximum grade, which is the same number in every row.
func (b *Book) isMaximum(column int) bool {
	first := parseNumber(b.students[0].cell(column))
	return b.everyCell(column, func(cell string) bool { return parseNumber(cell) == first })
}

const useScale = "is graded on a scale, so set its grade type to Point, and download the worksheet again"

// findGrade sets the column to fill and the maximum. Without a known heading, it looks for a column of grades
// that is followed by the maximum.
func (b *Book) findGrade(wanted string) error {
	if scale := b.header.find("Scale", "Skala"); scale != none {
		return fmt.Errorf("it has the column %s: the assignment %s", b.title(scale), useScale)
	}
	isGrade := func(cell string) bool { return cell == "" || number.MatchString(cell) }
	var likely []int
	for column := range b.header.cells {
		// If all students have the same grade, the grades look like a maximum too.
		// The real maximum is the last such column.
		if b.everyCell(column, isGrade) && b.isMaximum(column+1) && !b.isMaximum(column+2) {
			likely = append(likely, column)
		}
	}
	b.grade = b.header.find(cmp.Or(wanted, "Grade"), cmp.Or(wanted, "Bewertung"))
	switch {
	case b.grade != none:
	case likely == nil:
		return errors.New("no column of grades stands before one with the same maximum in every row; " +
			"either a cell was changed, or the assignment " + useScale)
	case wanted != "":
		return b.askForColumn("it has no column "+words.Quote(wanted), likely)
	case len(likely) > 1:
		return b.askForColumn("it is unclear which column has the grades", likely)
	default:
		b.grade = likely[0]
	}
	maximum := b.header.find("Maximum grade", "Bestwertung")
	if maximum == none {
		maximum = b.grade + 1
	}
	if wanted != "" && likely != nil && (maximum == b.grade || !b.everyCell(b.grade, isGrade)) {
		return b.askForColumn(b.title(b.grade)+" does not hold grades", likely)
	}
	first := b.students[0]
	for _, s := range b.students {
		if !number.MatchString(s.cell(maximum)) || parseNumber(s.cell(maximum)) != parseNumber(first.cell(maximum)) {
			return fmt.Errorf("line %d: %s is %s, and should be the maximum, the same number in every row",
				s.line, b.title(maximum), words.Quote(s.cell(maximum)))
		}
	}
	return b.setMaximum(first.row, maximum)
}

// findFeedback sets the column for feedback. Without a known heading, it is the column after the last column
// of times, which says when the grade was modified.
func (b *Book) findFeedback() {
	b.feedback = b.header.find("Feedback comments", "Feedback als Kommentar")
	isKnown := b.header.find("Last modified (grade)", "Zuletzt geändert (Bewertung)") != none
	for column := b.header.width() - 1; b.feedback == none && !isKnown && column > b.grade+1; column-- {
		isTime := func(cell string) bool { return modified.MatchString(cell) && !strings.Contains(cell, signature) }
		isKnown = b.everyCell(column, isTime)
		if isKnown && column+1 < b.header.width() {
			b.feedback = column + 1
		}
	}
	if b.feedback == none {
		b.note("The sheet has no column for feedback. To get one, tick Feedback comments in the assignment's settings.")
	}
}

// signature starts the generated feedback. It keeps a spreadsheet from reading the cell as a formula, and
// marks the text to replace when the sheet is filled again.
const signature = "Gossip Lab: "

var earlierFeedback = regexp.MustCompile(`<p>` + signature + `.*?</p>`)

// withFeedback returns the feedback cell with the generated paragraph added or replaced, and the lecturer's
// own comments kept. Moodle shows the cell as HTML.
func (s *student) withFeedback(column int, mark Mark) string {
	var text strings.Builder
	if column < len(s.raw) {
		text.WriteString(earlierFeedback.ReplaceAllString(unquoted(s.raw[column]), ""))
	}
	text.WriteString("<p>" + signature + escaped(mark.Feedback))
	if s.status != "" {
		text.WriteString(" Moodle says: " + escaped(s.status) + ".")
	}
	if mark.Link != "" {
		text.WriteString(` <a href="` + escaped(mark.Link) + `">Replay it</a>.`)
	}
	return text.String() + "</p>"
}

// escaped escapes text as HTML in pure ASCII, which is valid in any encoding of the sheet.
func escaped(text string) string {
	var ascii strings.Builder
	for _, r := range html.EscapeString(text) {
		if r < ' ' || r > unicode.MaxASCII {
			fmt.Fprintf(&ascii, "&#%d;", r)
		} else {
			ascii.WriteRune(r)
		}
	}
	return ascii.String()
}
