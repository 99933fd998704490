package gradebook

import (
	"errors"
	"fmt"
	"regexp"
	"slices"
	"strings"

	"github.com/gossiplab/gossiplab/internal/sim/words"
	"github.com/gossiplab/gossiplab/internal/study/submission"
)

// This file reads Canvas's gradebook. The headings that it looks for are in English in every language of Canvas.

func isPointsRow(r *row) bool { return r.find("Points Possible") != none }

var (
	// assignmentTitle matches the heading of an assignment, which ends in its number: "Homework (123)".
	assignmentTitle = regexp.MustCompile(`^(.*?) ?\((\d+)\)$`)
	canvasID        = regexp.MustCompile(`^\d+$`)
)

// readCanvas finds the header, the students, the assignment's column and its maximum.
func (b *Book) readCanvas(column string) error {
	b.system = submission.Canvas
	top := slices.IndexFunc(b.rows, func(r *row) bool { return r.find("ID") != none })
	if top == none {
		return errors.New(`it has no column "ID", as Canvas's gradebook has; export it again`)
	}
	b.header = b.rows[top]
	at := slices.IndexFunc(b.rows, isPointsRow)
	if at == none {
		return errors.New(
			`the row "Points Possible" is missing, so the maximum is not known; export the gradebook again`,
		)
	}
	points, id := b.rows[at], b.header.find("ID")
	if err := b.chooseAssignment(points, column); err != nil {
		return err
	}
	b.identityColumns = 1 + max(id, b.header.find("SIS User ID"), b.header.find("SIS Login ID"),
		b.header.find("Integration ID"))
	for _, r := range b.rows[top+1:] {
		if err := b.checkWidth(r); err != nil {
			return err
		}
		if r == points || r.cell(id) == "" || slices.Equal(r.cells, b.header.cells) {
			continue
		}
		if !canvasID.MatchString(r.cell(id)) {
			return fmt.Errorf("line %d: the ID %s is not as Canvas writes it, and a spreadsheet may have changed it; "+
				"export the gradebook again", r.line, words.Quote(r.cell(id)))
		}
		name := r.cell(b.header.find("Student", "LastName"))
		if first := r.cell(b.header.find("FirstName")); first != "" {
			name += ", " + first
		}
		s := &student{row: r, Student: submission.Student{Name: name, ID: r.cell(id), System: submission.Canvas}}
		// Canvas writes EX for an excused student, and N/A for a student who was not given the assignment.
		if earlier := r.cell(b.grade); earlier != "" && !number.MatchString(earlier) {
			s.lockReason = "the sheet has " + words.Quote(earlier)
		}
		b.students = append(b.students, s)
	}
	return b.setMaximum(points, b.grade)
}

// chooseAssignment sets the column to fill: the assignment with the wanted name or number, or else the only
// one. points is the row "Points Possible".
func (b *Book) chooseAssignment(points *row, wanted string) error {
	var all, named []int
	for column, title := range b.header.cells {
		parts := assignmentTitle.FindStringSubmatch(title)
		// The totals are "(read only)", and their titles may end in a year.
		if most := points.cell(column); !number.MatchString(most) && (parts == nil || strings.HasPrefix(most, "(")) {
			continue
		}
		all = append(all, column)
		if wanted == "" || (&row{cells: append(parts, title)}).find(wanted) != none {
			named = append(named, column)
		}
	}
	switch {
	case all == nil:
		return errors.New("it has no column for an assignment; publish the assignment, and export the gradebook again")
	case named == nil:
		return b.askForColumn("it has no assignment "+words.Quote(wanted), all)
	case len(named) > 1:
		return b.askForColumn(fmt.Sprintf("it has %d assignments that may be meant", len(named)), named)
	}
	b.grade = named[0]
	return nil
}
