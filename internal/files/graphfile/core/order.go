package core

import (
	"cmp"
	"slices"
)

// orderNumerically sorts the nodes if all names are whole numbers. 1 and 1.0 become one node, because
// tools write whole columns as floats. 007 and 7 stay two, because padding marks a code.
func (d *Draft) orderNumerically() {
	type rankedNode struct {
		key int64
		id  int32
	}
	numbers, ranked := make([]WholeNumber, len(d.Names)), make([]rankedNode, len(d.Names))
	for id, name := range d.Names {
		number, ok := ParseWhole(name)
		if !ok {
			return
		}
		numbers[id], ranked[id] = number, rankedNode{number.sortKey(), int32(id)}
	}
	slices.SortFunc(ranked, func(a, b rankedNode) int {
		if a.key != b.key {
			return cmp.Compare(a.key, b.key)
		}
		m, n := numbers[a.id], numbers[b.id]
		return cmp.Or(m.compare(n), cmp.Compare(m.paddedTo, n.paddedTo), cmp.Compare(a.id, b.id))
	})
	newID, names := make([]int32, len(ranked)), make([]string, 0, len(ranked))
	var merged, apart [2]string
	for i, node := range ranked {
		name := d.Names[node.id]
		sameValue := i > 0 && node.key == ranked[i-1].key && numbers[node.id].compare(numbers[ranked[i-1].id]) == 0
		switch {
		case !sameValue || !d.LooseNumbers:
			names = append(names, name)
		case numbers[node.id].paddedTo > 0:
			apart = [2]string{names[len(names)-1], name}
			names = append(names, name)
		default:
			merged = [2]string{names[len(names)-1], name}
		}
		newID[node.id] = int32(len(names) - 1)
	}
	d.NoteIf(merged[0] != "", "Spellings of the same number, such as %s and %s, were read as one node.",
		Quote(merged[0]), Quote(merged[1]))
	d.NoteIf(apart[0] != "", "Names that differ in leading zeros, such as %s and %s, were read as different nodes.",
		Quote(apart[0]), Quote(apart[1]))
	if id := slices.IndexFunc(numbers, func(n WholeNumber) bool { return n.rounded }); id >= 0 {
		d.Note("Names such as %s look rounded, so different nodes may have become one. Save the ids as text.",
			Quote(d.Names[id]))
	}
	d.Names = names
	d.renumber(newID)
}
