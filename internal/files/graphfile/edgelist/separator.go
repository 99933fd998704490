package edgelist

import (
	"slices"
	"strings"

	"github.com/gossiplab/gossiplab/internal/files/graphfile/core"
)

// separators are ordered from the least to the most likely to be part of a name.
var separators = []struct {
	char byte
	name string
}{{'\t', "tab"}, {';', "semicolon"}, {',', "comma"}, {'|', "bar"}, {core.Spaces, "space"}}

func separatorName(char byte) string {
	for _, s := range separators {
		if s.char == char {
			return s.name
		}
	}
	return core.Quote([]byte{char})
}

// guessSeparator picks the separator that fits most rows, so that a broken row gets an error of its own and does not
// change how the others are read.
func guessSeparator(text []byte) byte {
	samples := make([]sample, len(separators))
	for i, s := range separators {
		samples[i] = takeSample(text, core.StartOfFile, s.char, sampleRows)
		if _, found := findNamedHeader(samples[i], s.char); found {
			return s.char
		}
	}
	bySpaces := samples[len(samples)-1]
	best, bestCount := byte(core.Spaces), 0
	for i, s := range separators {
		if samples[i].most(splitsCleanly) {
			if bySpaces.most(isSpacedEdge) && samples[i].most(joinsTwoNames) {
				return core.Spaces
			}
			return s.char
		}
		if n := samples[i].count(splitsCleanly); n > bestCount {
			best, bestCount = s.char, n
		}
	}
	return best
}

// splitsCleanly reports whether the row has two cells, and was not split inside the dictionary of a b {'x': 1, 'y': 2}
// or inside the second tuple of (0, 0) (0, 1).
func splitsCleanly(r row) bool {
	first := r.cell(0)
	return r.filledCells() >= 2 && !strings.Contains(first, " {'") &&
		(!strings.Contains(first, ") (") || strings.HasSuffix(first, ")"))
}

// isSpacedEdge finds "1 2 ..." and "a b 0,5", whatever else is in the row.
func isSpacedEdge(r row) bool {
	isNoWeight := func(cell string) bool { return !core.IsNumber(strings.Replace(cell, ",", ".", 1)) }
	return isNumericEdge(r) || len(r.cells) > 2 && !strings.ContainsAny(r.cells[0]+r.cells[1], ",;|") &&
		!slices.ContainsFunc(r.cells[2:], isNoWeight)
}

// joinsTwoNames reports whether the first cell is a whole edge, such as "1 2" or "a b 0". "Room 1" and "New York" are
// names.
func joinsTwoNames(r row) bool {
	words := row{cells: strings.Fields(r.cell(0))}
	return isNumericEdge(words) || core.IsNumber(words.cell(2)) && !strings.Contains(r.cell(1), " ")
}

// alternativeSeparator names another separator that is in the first cell of every row, as the comma is in a,b,x;y.
func alternativeSeparator(rows sample, chosen byte) (name string) {
	for _, s := range separators {
		inFirstName := func(r row) bool { return strings.IndexByte(r.cell(0), s.char) >= 0 && r.cell(0)[0] != '(' }
		if s.char != chosen && s.char != core.Spaces && rows.all(inFirstName) {
			return s.name
		}
	}
	return ""
}
