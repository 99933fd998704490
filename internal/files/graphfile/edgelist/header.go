// This file finds the titles and the header above the edges of a table.

package edgelist

import (
	"slices"
	"strings"
	"unicode"

	"github.com/gossiplab/gossiplab/internal/files/graphfile/core"
)

// columns holds the indexes of an edge's two nodes in a row.
type columns [2]int

var firstTwo = columns{0, 1}

// endWords are header names for the two ends of an edge. A weak pair may also name times or places, so without an
// affix it counts only in the first two columns.
var endWords = []struct {
	from, to string
	weak     bool
}{
	{"source", "target", false}, {"source", "destination", false}, {"source", "dest", false},
	{"src", "dst", false}, {"src", "dest", false}, {"src", "tgt", false}, {"src", "trg", false},
	{"node1", "node2", false}, {"nodea", "nodeb", false}, {"vertex1", "vertex2", false}, {"id1", "id2", false},
	{"sender", "receiver", false}, {"sender", "recipient", false},
	{"origin", "destination", false}, {"origin", "dest", false}, {"from", "to", false},
	{"start", "end", true}, {"head", "tail", true}, {"parent", "child", true},
}

// endAffixes may stand before or after an end word, as in "source id". Ids are tried before labels, which two nodes
// may share.
var endAffixes = [][]string{{"id", "nodeid", "", "node", "vertex"}, {"name", "label"}}

// headerWords keeps only the letters and digits of each cell, in lower case, so that "Source ID" equals :SOURCE_ID.
func headerWords(r row) []string {
	words := make([]string, len(r.cells))
	for i, cell := range r.cells {
		words[i] = strings.Map(func(c rune) rune {
			if unicode.IsLetter(c) || unicode.IsDigit(c) {
				return unicode.ToLower(c)
			}
			return -1
		}, cell)
	}
	return words
}

// namedColumns returns the node columns if the row names them with endWords.
func namedColumns(r row) (ends columns, found bool) {
	words := headerWords(r)
	for _, affixes := range endAffixes {
		for _, pair := range endWords {
			for _, affix := range affixes {
				for end, word := range []string{pair.from, pair.to} {
					ends[end] = max(slices.Index(words, word+affix), slices.Index(words, affix+word))
				}
				low, high := min(ends[0], ends[1]), max(ends[0], ends[1])
				if low >= 0 && (!pair.weak || affix != "" || high == 1) {
					return ends, true
				}
			}
		}
	}
	return firstTwo, false
}

// findNamedHeader looks for words such as Source and Target that are not
// themselves nodes, as they are in a flow network.
func findNamedHeader(rows sample, separator byte) (index int, found bool) {
	for i, r := range rows[:min(len(rows), maxTitleLines+1)] {
		ends, found := namedColumns(r)
		if !found {
			continue
		}
		isSentence := separator == core.Spaces && max(ends[0], ends[1]) > 1 && i+1 < len(rows) &&
			len(r.cells) > len(rows[i+1].cells)
		others := slices.DeleteFunc(slices.Clone(rows), func(other row) bool {
			return slices.Equal(other.cells, r.cells)
		})
		if !isSentence && !others.hasNode(r.cells[ends[0]], r.cells[ends[1]]) && !sharesStem(r.cells[ends[0]], others) {
			return i, true
		}
	}
	return 0, false
}

// sharesStem reports whether most rows start with a name like this one. It tells a node "node1" above "node7" from a
// header.
func sharesStem(name string, rows sample) bool {
	stem := name[:len(name)-1]
	return rows.most(func(r row) bool { return stem != "" && strings.HasPrefix(r.cell(0), stem) })
}

// countLeadingRows counts the rows at the top that are shaped unlike the rest: titles, and a header without known
// words.
func countLeadingRows(rows sample) (n int) {
	for n < min(len(rows)-1, maxTitleLines) {
		// A title may be followed by more of them, so compare with later rows.
		body := rows[min(max(n+1, len(rows)/2), maxTitleLines):]
		if !differsFromBody(rows[n], body, rows[n+1:]) {
			break
		}
		n++
	}
	return n
}

// differsFromBody reports whether r looks like a title or header. below is all rows after r, and body the later of
// them.
func differsFromBody(r row, body, below sample) bool {
	if numbersColumns(r) && below.count(isNumericEdge) == 0 && !below.hasNode("0", "1") {
		return true
	}
	if r.cells == nil || !body.most(splitsCleanly) || isNumericEdge(r) {
		return false
	}
	if hasIndexColumn(r, below) {
		return true
	}
	if body.all(isNumericEdge) && !core.StartsLikeNumber(r.cell(0)) && len(r.cells) != len(body[0].cells) {
		return !below.hasNode(r.cell(0))
	}
	if below.hasNode(r.cells...) {
		return false
	}
	if r.filledCells() < 2 || body.all(func(b row) bool { return len(b.cells) < len(r.cells) }) {
		return true
	}
	for column, cell := range r.cells {
		numeric := func(b row) bool { return core.StartsLikeNumber(b.cell(column)) }
		if isWord(cell) && body.all(numeric) && below.most(numeric) {
			return true
		}
	}
	return isNumberedPair(r) && !sharesStem(r.cells[0], below)
}

// numbersColumns finds 0,1, which pandas writes above columns without names.
func numbersColumns(r row) bool {
	n := min(len(r.cells), 4)
	return n >= 2 && slices.Equal(r.cells[:n], []string{"0", "1", "2", "3"}[:n])
}

// isNumberedPair finds protein1,protein2 and "Person A,Person B".
func isNumberedPair(r row) bool {
	words := headerWords(r)
	for _, suffix := range [][2]string{{"1", "2"}, {"a", "b"}} {
		if stem, found := strings.CutSuffix(words[0], suffix[0]); found && stem != "" && words[1] == stem+suffix[1] {
			return true
		}
	}
	return false
}

// hasIndexColumn finds the unnamed column of row numbers from pandas and R.
func hasIndexColumn(header row, below sample) bool {
	// A first edge with a blank name has numbers where a header has words, or pandas' 0.
	isEdge := core.IsNumber(header.cell(1)) && header.cell(1) != "0" && !below.isKey(0)
	return len(header.cells) >= 3 && !isEdge && (header.cells[0] == "" || header.cells[0] == "Unnamed: 0") &&
		header.cells[1] != "" && below.all(func(r row) bool { return core.IsDigits(r.cell(0)) })
}

func isMissingValue(cell string) bool {
	marks := []string{"NA", "N/A", "n/a", "#N/A", "<NA>", "NaN", "nan", "NULL", "null", "None", `\N`}
	return slices.Contains(marks, cell)
}
