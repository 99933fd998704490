package edgelist

import (
	"bytes"
	"slices"
	"strings"

	"github.com/gossiplab/gossiplab/internal/files/graphfile/core"
)

// checkExtraCells makes sure that what stands beside the two names is data
// about the edge, and neither more neighbours nor the rest of a name.
func (r *reader) checkExtraCells() {
	cells, first := r.rows.Cells, r.firstRow.cells
	if len(cells) > 2 && r.firstExtra.Line == 0 {
		r.firstExtra = r.rows.Row
	}
	if len(cells) > 2 && len(cells) == len(first) && r.ends == firstTwo && core.StartsLikeNumber(cells[2]) {
		return // the usual weighted row
	}
	spaced := r.separator == core.Spaces && len(cells) > 2 && !r.choices.HasColumns()
	numericNames := core.StartsLikeNumber(cells[r.ends[0]]) && core.StartsLikeNumber(cells[r.ends[1]])
	switch {
	// Under a header an extra cell may be a word, except among weights, where it is the rest of a name with a space.
	case spaced && strings.EqualFold(r.header.cell(2), "weight") && core.StartsLikeNumber(first.At(2)) && isWord(cells[2]):
		r.fail("has a word where the weight should be; put names that hold a space in quotes")
	case r.konect || len(cells) <= len(r.header.cells):
	case spaced && !numericNames && isWord(cells[max(3-r.ends[0]-r.ends[1], 0)]) &&
		bytes.Count(core.LineAt(r.Text, r.rows.Row.Offset), []byte(`"`)) < 4:
		r.fail("has more than two words, so the two names are unclear; if this is no adjacency list, " +
			"put names with spaces in quotes, separate them with commas, or " + core.FixByColumns)
	case len(cells) == len(first) || r.rows.Width == r.firstRow.width && !r.listsNeighbours:
	case max(r.ends[0], r.ends[1]) == 1 && (r.choices.HasColumns() || !r.extraCellMayBeName(numericNames)):
	case len(cells) > len(first) && r.header.cells != nil:
		r.fail("has %d columns, but the header has %d; put names that hold a %s in quotes, "+
			"and give each edge a line of its own", len(cells), len(r.header.cells), separatorName(r.separator))
	default:
		r.fail("has %d columns, but line %d has %d, as in an adjacency list or a file cut short; "+
			"give each edge a line of its own, put names that hold a %s in quotes, or "+core.FixByHeader,
			len(cells), r.firstRow.Line, len(first), separatorName(r.separator))
	}
}

// extraCellMayBeName reports whether the last cell of this row or of the first row, whichever is longer, looks like a
// node. If not, it is an optional weight, which is harmless.
func (r *reader) extraCellMayBeName(numericNames bool) bool {
	surplus := r.firstRow.cell(len(r.firstRow.cells) - 1)
	if cells := r.rows.Cells; len(cells) > len(r.firstRow.cells) {
		surplus = string(cells[len(cells)-1])
	}
	return numericNames && core.IsDigits(surplus) || !numericNames && isWord(surplus)
}

// isWord reports whether a cell is text: neither a number nor a mark for a missing or infinite value.
func isWord[T string | []byte](cell T) bool {
	if len(cell) == 0 || core.StartsLikeNumber(cell) || isMissingValue(string(cell)) {
		return false
	}
	marks := []string{"", "?", "inf", "Inf", "INF", "Infinity", "∞"}
	return !slices.Contains(marks, strings.TrimLeft(string(cell), "+-."))
}
