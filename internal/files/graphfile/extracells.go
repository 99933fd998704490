package graphfile

import (
	"bytes"
	"slices"
)

// checkExtraCells makes sure that what stands beside the two names is data
// about the edge, and neither more neighbours nor the rest of a name.
func (r *edgeListReader) checkExtraCells() error {
	cells := r.rows.cells
	if len(cells) > 2 && r.firstExtra.line == 0 {
		r.firstExtra = r.rows.row
	}
	if r.hasWordAsWeight() {
		return r.rows.rowError("has a word where the weight should be; put names that hold a %s in quotes", separatorName(r.separator))
	}
	if r.konect || len(cells) <= len(r.header.cells) {
		return nil
	}
	numericNames := startsLikeNumber(cells[r.ends[0]]) && startsLikeNumber(cells[r.ends[1]])
	if r.separator == spaces && !numericNames && len(cells) > 2 && isWord(cells[2]) && !r.quotesNames() {
		return r.rows.rowError("has more than two words, so the two names are unclear; put names with spaces in quotes, separate them with commas, or " + fixByHeader)
	}
	if len(cells) == len(r.firstRow.cells) {
		return nil
	}
	// The longer of the two rows decides: an optional weight is harmless.
	var surplus []byte
	if len(cells) > len(r.firstRow.cells) {
		surplus = cells[len(cells)-1]
	} else {
		surplus = []byte(r.firstRow.cells[len(r.firstRow.cells)-1])
	}
	if r.ends == firstTwo && !mayBeName(surplus, numericNames) {
		return nil
	}
	if len(cells) > len(r.firstRow.cells) && r.header.cells != nil {
		return r.rows.rowError("has %d columns, but the header has %d; put names that hold a %s in quotes, and give each edge a line of its own",
			len(cells), len(r.header.cells), separatorName(r.separator))
	}
	return r.rows.rowError("has %d columns, but line %d has %d, as in an adjacency list or a file cut short; give each edge a line of its own, put names that hold a %s in quotes, or %s",
		len(cells), r.firstRow.line, len(r.firstRow.cells), separatorName(r.separator), fixByHeader)
}

// hasWordAsWeight finds a name that was split and pushed into the last column.
func (r *edgeListReader) hasWordAsWeight() bool {
	return r.weighted && len(r.rows.cells) == 3 && isWord(r.rows.cells[2])
}

func (r *edgeListReader) quotesNames() bool {
	return bytes.Count(lineAt(r.text, r.rows.row.offset), []byte(`"`)) >= 4
}

func isWord(cell []byte) bool {
	return !startsLikeNumber(cell) && !isMissingValue(string(cell))
}

func mayBeName(cell []byte, numericNames bool) bool {
	if !numericNames {
		return isWord(cell)
	}
	return !slices.ContainsFunc(cell, func(b byte) bool { return !isDigit(b) })
}
