package graphfile

import (
	"cmp"
	"slices"
	"strings"
)

// pairing counts the different names in two columns. Node columns share many.
type pairing struct {
	ends          columns
	shared, union int
	words         bool // a shared name is no number, so hardly chance
}

func (p pairing) overlap() float64 { return float64(p.shared) / float64(max(p.union, 1)) }

// strength keeps a few shared classes or weights from outdoing many nodes.
func (p pairing) strength() float64 { return float64(p.shared) * p.overlap() }

// manyNames are more than chance, even as a small part of a large graph's sample.
const manyNames = 50

func (p pairing) reaches(overlap float64) bool {
	return p.overlap() >= overlap || p.shared >= manyNames
}

// nodeColumns finds the columns that share the most names, from the given one
// on. The first two are kept unless that is clearly another pair. If the
// evidence is not clear, ends is the likeliest pair.
func (l *layout) nodeColumns(from int) (ends columns, isClear bool) {
	next := columns{from + 1, from + 2}
	if strings.EqualFold(l.header.cell(next[1]), "weight") && l.width() == next[1]+1 || !l.body.most(func(r row) bool { return len(r.cells) > next[1] }) {
		return columns{from, from + 1}, true
	}
	pairs, sizes := pairColumns(l.spreadSample(), from, min(l.width(), from+32))
	first := pairs[0]
	// Row numbers share names with any numbered nodes, so that proves little. In a path, both columns count up.
	numbered := l.body.onlyRises(from) && 4*l.body.rises(from+1) < 3*(len(l.body)-1)
	rivals := slices.DeleteFunc(pairs[1:], func(p pairing) bool {
		if numbered && p.ends[0] == from && !p.words {
			return true
		}
		return !p.challenges(first, numbered && p.ends == next)
	})
	if len(rivals) == 0 {
		// Nothing is shared, as between users and items, but ids that never return are hardly nodes.
		if numbered && first.shared == 0 && sizes[next[1]] > 1 && (sizes[next[0]] > 1 || isWord(l.body[0].cell(next[1]))) {
			return next, false
		}
		if !first.reaches(0.1) && l.body.holdsTimes(from) {
			return next, false
		}
		return first.ends, true
	}
	slices.SortStableFunc(rivals, func(a, b pairing) int { return cmp.Compare(b.strength(), a.strength()) })
	best := rivals[0]
	if best.ends == next && slices.Contains([]string{"i j", "u v"}, strings.ToLower(l.header.cell(next[0])+" "+l.header.cell(next[1]))) {
		return next, true
	}
	alone := best.strength() > 4*first.strength() && (len(rivals) == 1 || best.strength() > 2*rivals[1].strength())
	if best.words {
		return best.ends, alone && best.ends[1] == next[1] && best.shared > 1 && best.reaches(0.1)
	}
	// Weights share numbers with nodes too, so only a time or an id before two like columns is passed over.
	if numbered && l.body.count(func(r row) bool { return r.cell(next[0]) == r.cell(next[1]) })*20 > len(l.body) {
		return best.ends, false // loops are rare, but a weight often equals a node
	}
	a, b := sizes[next[0]], sizes[next[1]]
	return best.ends, alone && best.ends == next && best.reaches(1.0/3) && max(a, b) <= 2*min(a, b) && sizes[from] >= min(best.shared, 10)
}

// challenges says whether p casts doubt on the first two columns.
func (p pairing) challenges(first pairing, afterRowNumbers bool) bool {
	apart := p.ends[0] > first.ends[1] // as two dates or two classes of an edge are
	switch {
	case apart && (p.shared < 3 || first.reaches(0.1) || first.words):
		return false
	case p.words && first.shared == 0:
		return p.reaches(0.02)
	case p.shared < min(3, first.shared+2) || !p.reaches(0.25):
		return false
	case afterRowNumbers:
		return 2*p.overlap() > first.overlap()
	}
	return p.strength() > min(3.5*first.strength(), 1.5*first.strength()+2)
}

// pairColumns returns every pair in order, and the number of names in each column.
func pairColumns(rows sample, from, to int) (pairs []pairing, sizes []int) {
	names := make([]map[string]bool, to)
	sizes = make([]int, to)
	for column := from; column < to; column++ {
		names[column] = map[string]bool{}
		for _, r := range rows {
			if number, whole := parseWhole(r.cell(column)); whole && !number.negative {
				names[column]["0"+number.digits] = true
			} else if cell := r.cell(column); cell != "" && !isMissingValue(cell) && (column == from || !isNumber(cell)) {
				names[column][cell] = true
			}
		}
		sizes[column] = len(names[column])
	}
	for a := from; a < to; a++ {
		for b := a + 1; b < to; b++ {
			p := pairing{ends: columns{a, b}}
			if isCopy := rows.most(func(r row) bool { return r.cell(a) == r.cell(b) }); !isCopy {
				for name := range names[a] {
					if names[b][name] {
						p.shared++
						p.words = p.words || isWord(name)
					}
				}
			}
			p.union = sizes[a] + sizes[b] - p.shared
			pairs = append(pairs, p)
		}
	}
	return pairs, sizes
}
