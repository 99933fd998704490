// This file guesses which two columns hold the nodes when no header says so. The main evidence is that two columns of
// nodes share many values, while a column of weights, times or layers shares few with them.

package edgelist

import (
	"regexp"
	"slices"
	"strconv"
	"strings"

	"github.com/gossiplab/gossiplab/internal/files/graphfile/core"
)

// columnPair counts the distinct values in two columns, and the values that both have.
type columnPair struct {
	ends   columns
	sizes  [2]int
	shared int
	words  bool // some shared value is not a number, which is unlikely to be chance
}

// overlap returns the share of all values that are in both columns.
func (p columnPair) overlap() float64 {
	return float64(p.shared) / float64(max(p.sizes[0]+p.sizes[1]-p.shared, 1))
}

// strength scores the pair. It grows with the shared values, so that a few shared weights do not beat many nodes.
func (p columnPair) strength() float64 { return float64(p.shared) * p.overlap() }

// beats reports whether p is clearly more likely than first to hold the nodes. 50 shared values count even if the
// overlap is small, as it is in the sample of a large graph.
func (p columnPair) beats(first columnPair, leastOverlap float64) bool {
	return p.shared > 1 && p.strength() > 4*first.strength() && (p.overlap() >= leastOverlap || p.shared >= 50)
}

// nodeColumns guesses the node columns, ignoring those before from. They are the first two, unless the header, shared
// words or a column of times say otherwise. other is a second pair that the rows also fit, or else equals ends.
// byWords reports that shared words were the evidence.
func (l *layout) nodeColumns(from int) (ends, other columns, byWords bool) {
	ends, other = columns{from, from + 1}, columns{from + 1, from + 2}
	heads := strings.ToLower(l.header.cell(other[0]) + " " + l.header.cell(other[1]))
	if strings.HasSuffix(heads, " weight") && l.width() == from+3 ||
		!l.body.most(func(r row) bool { return len(r.cells) > from+2 }) {
		return ends, ends, false
	}
	rows := l.spreadSample()
	names := rows.names(from, min(l.width(), from+32))
	first, next := rows.pair(names, from, from+1), rows.pair(names, from+1, from+2)
	if heads == "i j" || heads == "u v" || rows.startWithTime(first, next) {
		return other, other, false
	}
	var best columnPair // the strongest pair that shares words
	for a := from; a < len(names); a++ {
		for b := a + 1; b < len(names); b++ {
			if p := rows.pair(names, a, b); p.words && p.strength() > best.strength() {
				best = p
			}
		}
	}
	layered, mayBeLayered := rows.haveLayers(names, first)
	switch skipsOne := (columns{from, from + 2}); {
	case best.ends[1] == from+2 && best.beats(first, 0.1): // later pairs may be attributes, such as towns
		return best.ends, best.ends, true
	case layered:
		return skipsOne, skipsOne, false
	case best.strength() > first.strength() && (best.ends[1] == from+2 || !first.words) &&
		(!mayBeLayered || best.ends != columns{from + 1, from + 3}):
		return ends, best.ends, true
	case mayBeLayered:
		return ends, skipsOne, false
	case next.sizes[1] < 2 || first.strength() > 2*next.strength():
		return ends, ends, false
	}
	return ends, other, false
}

// haveLayers finds "node layer node layer weight", where the third column names what the first does, and the fourth
// what the second does. In a multiplex network, each row stays in its layer or at its node.
func (rows sample) haveLayers(names []map[string]bool, first columnPair) (surely, perhaps bool) {
	from, width := first.ends[0], len(names)
	if width != from+4 && width != from+5 {
		return false, false
	}
	nodes, layers := pairOf(names, from, from+2), pairOf(names, from+1, from+3)
	stays := func(r row, column int) bool { return r.cell(column) == r.cell(column+2) }
	multiplex := rows.all(func(r row) bool { return stays(r, from) || stays(r, from+1) })
	weighted, nodesAgree := width == from+5, nodes.shared > 2 && nodes.overlap() > first.overlap()
	if layers.shared < 2 || rows.all(func(r row) bool { return stays(r, from) }) {
		return false, multiplex && weighted && nodesAgree
	}
	// A few rows may stay by chance, and two columns of weights may share numbers with the nodes.
	lead := min(nodes.overlap(), layers.overlap()) - first.overlap()
	surely = multiplex && len(rows) >= 10 ||
		weighted && nodesAgree && (multiplex || lead > 0.9 || lead > 0.4 && first.shared > 0)
	return surely, multiplex || weighted && 2*layers.overlap() > first.overlap()+0.5
}

var dateOrTime = regexp.MustCompile(`^(\d{4}-\d\d-\d\d|\d\d?[/.]\d\d?[/.]\d{4}\b|\d\d?:\d\d(:\d\d)?$)`)

// startWithTime tells "time u v" from "u v weight", whose weights may share numbers with the nodes too.
func (rows sample) startWithTime(first, next columnPair) bool {
	t, u, v := first.ends[0], next.ends[0], next.ends[1]
	holdsTimes := func(column int) bool {
		return rows.most(func(r row) bool {
			seconds, _ := strconv.ParseFloat(r.cell(column), 64)
			return 1e9 <= seconds && seconds < 2e9 || dateOrTime.MatchString(r.cell(column))
		})
	}
	isPlain := holdsTimes(t) && !holdsTimes(u)
	if isPlain && (!core.IsDigits(rows[0].cell(t)) || rows.stepSize(t) > 0) {
		return true
	}
	if !next.beats(first, 1.0/3) || slices.Max(next.sizes[:]) > 2*slices.Min(next.sizes[:]) {
		return false
	}
	isFraction := func(r row) bool {
		_, whole := core.ParseWhole(r.cell(t))
		return !whole && core.IsNumber(r.cell(t))
	}
	// Loops are rare, while a weight equals a node as often as chance has it.
	loops := rows.count(func(r row) bool { return r.cell(u) == r.cell(v) })
	// "layer u v weight" counts its layers up, and names a node several times in one.
	layers := len(rows[0].cells) == v+2 && !holdsTimes(v+1) && rows.stepSize(t) == 1 && loops == 0 &&
		next.overlap() > 0.5 && rows.distinct(t, u) < len(rows)
	counts := slices.Contains([]string{"0", "1"}, rows[0].cell(t)) && (layers || rows.areNumbered(t))
	if isPlain || counts || rows.stepSize(t) >= 10 || rows.most(isFraction) {
		return true
	}
	// Any other column of times has many values.
	if first.sizes[0] < min(next.shared, 10) || 4*loops*next.shared >= len(rows) {
		return false
	}
	// Nodes leave few numbers unused, and a list of weights has each pair once.
	leavesGaps := !rows.most(func(r row) bool { return core.IsNumber(r.cell(t)) && core.IsNumber(r.cell(u)) }) ||
		slices.ContainsFunc(append(rows.column(t), rows.column(u)...), func(cell string) bool {
			number, _ := strconv.ParseFloat(cell, 64)
			return core.IsNumber(cell) &&
				(number < 0 || 2*number > 3*float64(first.sizes[0]+first.sizes[1]-first.shared))
		})
	return leavesGaps ||
		first.shared > 0 && next.shared > 3 && (next.overlap() > 0.9 || rows.distinct(t, u) < len(rows))
}

// stepSize returns the greatest common divisor of the steps in a column of whole numbers that never fall. For any
// other column it returns 0.
func (rows sample) stepSize(column int) (divisor int64) {
	var last int64
	for i, cell := range rows.column(column) {
		now, err := strconv.ParseInt(cell, 10, 64)
		if err != nil || now < last {
			return 0
		}
		for rest := now - last; i > 0 && rest != 0; {
			divisor, rest = rest, divisor%rest
		}
		last = now
	}
	return divisor
}

// areNumbered reports whether a column holds row numbers. It rules out the children of a tree, which also rise but are
// each greater than the parent beside them.
func (rows sample) areNumbered(column int) bool {
	return rows.stepSize(column) > 0 && rows.isKey(column) && !rows.all(func(r row) bool {
		child, _ := core.PlainNumber(r.cell(column))
		parent, isNode := core.PlainNumber(r.cell(column + 1))
		return isNode && parent < child
	})
}

// names returns, for each column in [from, to), the set of its values that could be nodes.
func (rows sample) names(from, to int) []map[string]bool {
	names := make([]map[string]bool, to)
	for column := from; column < to; column++ {
		names[column] = map[string]bool{}
		for _, cell := range rows.column(column) {
			if number, whole := core.ParseWhole(cell); whole && !number.Negative {
				names[column]["0"+number.Digits] = true
			} else if cell != "" && !isMissingValue(cell) && (column == from || !core.IsNumber(cell)) {
				names[column][cell] = true
			}
		}
	}
	return names
}

func pairOf(names []map[string]bool, a, b int) columnPair {
	p := columnPair{ends: columns{a, b}, sizes: [2]int{len(names[a]), len(names[b])}}
	for name := range names[a] {
		if names[b][name] {
			p.shared++
			p.words = p.words || !core.IsNumber(name)
		}
	}
	return p
}

// pair is pairOf, except that a column shares nothing with a copy of itself.
func (rows sample) pair(names []map[string]bool, a, b int) columnPair {
	p := pairOf(names, a, b)
	if rows.most(func(r row) bool { return r.cell(a) == r.cell(b) }) {
		p.shared, p.words = 0, false
	}
	return p
}
