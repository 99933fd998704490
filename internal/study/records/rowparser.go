package records

import (
	"fmt"
	"math"
	"slices"
	"strings"

	"github.com/gossiplab/gossiplab/internal/sim/words"
)

// rowParser parses and checks the cells of one row, assuming one decimal mark. It keeps its first error, so that
// callers need not check after each cell.
type rowParser struct {
	row         []string
	decimalMark string
	err         error
	// passed counts the checks that passed before err. Of two failed parsers, the one that got further probably
	// had the right decimal mark, and so has the better message.
	passed int
}

func (r *rowParser) cell(column string) string { return r.row[slices.Index(readColumns, column)] }

// require records an error about a column unless ok is true.
func (r *rowParser) require(ok bool, column, reason string) {
	switch {
	case r.err != nil:
	case ok:
		r.passed++
	default:
		r.err = fmt.Errorf("%s is %s, but %s", column, words.Quote(r.cell(column)), reason)
	}
}

// expectWord checks a cell that repeats one of the settings.
func (r *rowParser) expectWord(column, want string) string {
	r.require(strings.EqualFold(r.cell(column), want), column, "by settings it is "+want)
	return want
}

// expectNumber checks a cell whose exact value follows from the columns that source names, and returns that value.
func (r *rowParser) expectNumber(column string, exact float64, source string) float64 {
	shown, ok := parseNumber(r.cell(column), r.decimalMark)
	r.require(ok && shown.roundsFrom(exact), column, "by "+source+" it is "+formatFloat(exact))
	return exact
}

func (r *rowParser) number(column string) number {
	shown, ok := parseNumber(r.cell(column), r.decimalMark)
	r.require(ok, column, "it must be a number")
	return shown
}

// count reads a whole number that does not follow from any other column.
func (r *rowParser) count(column string, lowest, highest int) int {
	shown := r.number(column)
	r.require(
		shown.value == math.Trunc(shown.value) && float64(lowest) <= shown.value && shown.value <= float64(highest),
		column,
		"it must be a whole number from "+formatInt(lowest)+" to "+formatInt(highest),
	)
	// 1e+05 is how R writes a round number, and 1.23E+05 is how a spreadsheet rounds.
	r.require(shown.unit <= 1 || !strings.Contains(r.cell(column), r.decimalMark), column,
		"that may be rounded; save the column as whole numbers")
	return int(shown.value)
}

// isEmpty is also true for NA, which R writes for an empty cell.
func (r *rowParser) isEmpty(column string) bool {
	return r.cell(column) == "" || r.cell(column) == "NA"
}

func (r *rowParser) optionalCount(column string, highest int) *int {
	if r.isEmpty(column) {
		return nil
	}
	return new(r.count(column, 0, highest))
}
