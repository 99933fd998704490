// Package matrixmarket reads a square, sparse matrix in the Matrix Market format as a graph.
package matrixmarket

import (
	"bytes"
	"cmp"
	"slices"
	"strconv"
	"strings"

	"github.com/gossiplab/gossiplab/internal/files/graphfile/core"
)

// valuesPerEntry gives, for each type of value that the banner may name, how many numbers follow an entry's row and
// column.
var valuesPerEntry = map[string]int{"pattern": 0, "integer": 1, "real": 1, "double": 1, "complex": 2}

// findBanner looks for "%%MatrixMarket matrix coordinate real symmetric" among the first comments.
func findBanner(text []byte) (core.Position, core.Words) {
	for at, line := range core.NonBlankLines(text) {
		if !core.IsComment(line) {
			break
		}
		if words := core.FirstWords(bytes.TrimLeft(line, "% ")); strings.HasPrefix(words.At(0), "matrixmarket") {
			return at, words
		}
	}
	return core.Position{}, nil
}

// Is reports whether the text has a Matrix Market banner.
func Is(text []byte) bool {
	_, banner := findBanner(text)
	return banner != nil
}

// Read fills the draft from a Matrix Market file.
func Read(d *core.Draft) {
	at, banner := findBanner(d.Text)
	values, knownField := valuesPerEntry[banner.At(3)]
	rows := &core.Scanner{Text: d.Text, Separator: core.Spaces, Next: core.StartOfFile}
	switch storage, symmetry := banner.At(2), banner.At(4); {
	case storage == "array":
		d.FailAbout(at,
			"declares a dense array, which is not read; save the matrix as a sparse one, in coordinate format")
	case banner.At(1) != "matrix" || storage != "coordinate" || !knownField ||
		!slices.Contains([]string{"general", "symmetric", "skew-symmetric", "hermitian"}, symmetry):
		d.FailAbout(at, "is not a known banner; write one like %q",
			"%%MatrixMarket matrix coordinate pattern symmetric")
	case rows.Scan():
		d.Format = "Matrix Market"
		readEntries(d, rows, readSize(d, rows, symmetry == "general"), values)
		d.NoteIf(values > 0, core.ValuesNote)
		d.NoteIf(symmetry == "general", core.DirectionsNote)
	}
	d.Err = cmp.Or(rows.Err, d.Err)
}

// readSize reads the line "rows columns entries", and creates the nodes.
func readSize(d *core.Draft, rows *core.Scanner, general bool) (entries int) {
	var size []int
	for _, cell := range rows.Cells {
		if n, err := strconv.Atoi(string(cell)); err == nil && n >= 0 {
			size = append(size, n)
		}
	}
	switch {
	case len(size) != 3 || len(rows.Cells) != 3:
		d.FailAbout(rows.Row, "is not a size line; give the numbers of rows, columns and entries")
	case size[0] != size[1]:
		d.FailAbout(rows.Row, "declares a matrix that is not square, so rows and columns are not the same nodes; "+
			"save it as an edge list with different names for the two")
	case size[0] > d.Limits.Nodes:
		d.FailAbout(rows.Row, core.DeclaresTooMany, size[0], d.Limits.Nodes)
	case size[2] > d.Limits.Edges && (!general || size[2]-size[2]/2 > d.Limits.Edges): // general has both directions
		d.FailAbout(rows.Row, "declares %d entries, too many for the limit of %d edges; use a smaller graph",
			size[2], d.Limits.Edges)
	default:
		d.Names, entries = core.Numbered(1, size[0]), size[2]
	}
	return entries
}

func readEntries(d *core.Draft, rows *core.Scanner, entries, values int) {
	sizeLine, listed := rows.Row, 0
	index := func(cell []byte) int32 {
		n, ok := core.PlainNumber(cell)
		if !ok || n < 1 || n > int64(len(d.Names)) {
			d.FailAbout(rows.Row, "has the index %s; use whole numbers from 1 to %d, or correct the size line",
				core.Quote(cell), len(d.Names))
		}
		return int32(n - 1)
	}
	d.Edges = make([][2]int32, 0, min(entries, core.MaxRows(d.Text)))
	for ; d.Err == nil && rows.Scan(); listed++ {
		if listed == entries {
			d.FailAbout(rows.Row, "is one more than the %d entries that line %d declares; correct that number",
				entries, sizeLine.Line)
		} else if len(rows.Cells) < 2+values {
			d.FailAbout(rows.Row, "is too short, as the banner calls for %d numbers an entry; "+
				"complete the line or correct the banner", 2+values)
		} else if edge := [2]int32{index(rows.Cells[0]), index(rows.Cells[1])}; values == 0 ||
			slices.ContainsFunc(rows.Cells[2:2+values], isNotZero) {
			d.Edges = append(d.Edges, edge)
		}
	}
	if listed < entries {
		d.FailAbout(sizeLine, "declares %d entries, but the file has %d; "+
			"it may be cut short, so fetch it again or correct the number", entries, listed)
	}
	zeros := listed - len(d.Edges)
	d.NoteIf(zeros > 0, "Dropped %s: an entry of 0 is no edge.", core.Plural(zeros, "explicit zero"))
}

// isNotZero reports whether a value differs from zero in any spelling, including Fortran's 0.0D+00.
func isNotZero(value []byte) bool {
	rest := bytes.TrimLeft(value, "0.-+")
	return !core.StartsLikeNumber(value) || len(rest) > 0 && strings.IndexByte("eEdD", rest[0]) < 0
}
