// Package core holds what the graph formats share: the Draft that every reader fills, scanners for text, tables of
// node names, and common messages.
package core

import (
	"cmp"
	"fmt"
	"slices"
)

// MaxDepth limits nesting in a file, and so the stack of every reader.
const MaxDepth = 1000

// Limits bounds what is read. Zero allows nothing.
type Limits struct {
	Bytes int64 // of the file, also once unzipped
	Nodes int
	Edges int // without loops and repeats
}

// MaxEntries returns how many entries a matrix may have: each edge in both directions, and a loop at each node.
func (l Limits) MaxEntries() int { return 2*min(l.Edges, 1<<28) + min(l.Nodes, 1<<28) }

// Graph is a simple undirected graph with at least one edge.
type Graph struct {
	Names  []string   // one per node, as the file spells it
	Edges  [][2]int32 // u < v, no repeats, sorted
	Format string     // for people, such as "edge list (comma-separated)"
	Notes  []string   // sentences on what was dropped or guessed
}

// Draft is a graph as its file lists it: with loops and repeats, and with nodes in order of appearance.
// It keeps the first error, so a reader needs to check Err only in its loops.
type Draft struct {
	Graph
	Text   []byte // the decoded file, which a reader may change
	Limits Limits
	Err    error

	GuessedEncoding bool // the file is not UTF-8, and does not say what it is
	LooseNumbers    bool // nothing declares the nodes, so 1 and 1.0 are one
}

// Note adds a sentence on what was dropped or guessed.
func (d *Draft) Note(format string, args ...any) {
	d.Notes = append(d.Notes, fmt.Sprintf(format, args...))
}

// NoteIf adds the note if holds is true.
func (d *Draft) NoteIf(holds bool, format string, args ...any) {
	if holds {
		d.Note(format, args...)
	}
}

// Fail records an error as ErrorAt formats it, unless the draft has one already.
func (d *Draft) Fail(line int, format string, args ...any) {
	if d.Err == nil {
		d.Err = ErrorAt(line, format, args...)
	}
}

// FailAbout records an error as ErrorAbout formats it, unless the draft has one already.
func (d *Draft) FailAbout(at Position, format string, args ...any) {
	if d.Err == nil {
		d.Err = ErrorAbout(d.Text, at, format, args...)
	}
}

func (d *Draft) renumber(newID []int32) {
	for i, e := range d.Edges {
		d.Edges[i] = [2]int32{newID[e[0]], newID[e[1]]}
	}
}

// Finish returns the reader's error, or else completes the Graph: it sorts nodes and edges, and drops loops and
// repeats.
func (d *Draft) Finish() error {
	if d.Err != nil {
		return d.Err
	}
	d.NoteIf(d.GuessedEncoding,
		"The file is not UTF-8 and was read as Windows-1252. If names look wrong, save it as UTF-8.")
	d.orderNumerically()
	listed := len(d.Edges)
	d.Edges = slices.DeleteFunc(d.Edges, func(e [2]int32) bool { return e[0] == e[1] })
	loops := listed - len(d.Edges)
	sortEdges(d.Edges, len(d.Names))
	d.Edges = slices.Compact(d.Edges)
	if len(d.Edges) == 0 {
		return ErrNoEdges
	}
	if len(d.Edges) > d.Limits.Edges {
		return fmt.Errorf("the graph has %d edges, more than the limit of %d; use a smaller graph",
			len(d.Edges), d.Limits.Edges)
	}
	repeats := listed - loops - len(d.Edges)
	d.NoteIf(loops > 0, "Dropped %s (from a node to itself).", Plural(loops, "loop"))
	d.NoteIf(repeats > 0, "Dropped %s (the same two nodes, in either direction).", Plural(repeats, "repeated edge"))
	return nil
}

// sortEdges puts the lower end first and sorts by radix: in linear time, with
// few enough buckets to stay in the cache.
func sortEdges(edges [][2]int32, nodes int) {
	const digitBits, digitMask = 10, 1<<10 - 1
	for i, e := range edges {
		edges[i] = [2]int32{min(e[0], e[1]), max(e[0], e[1])}
	}
	// The number of passes is even, so the last pass writes into edges.
	from, to := edges, make([][2]int32, len(edges))
	for _, end := range []int{1, 0} {
		for shift := 0; nodes>>shift > 0; shift += digitBits {
			var next [digitMask + 2]int
			for i := range from {
				next[from[i][end]>>shift&digitMask+1]++
			}
			for digit := range digitMask {
				next[digit+1] += next[digit]
			}
			for i := range from {
				digit := from[i][end] >> shift & digitMask
				to[next[digit]] = from[i]
				next[digit]++
			}
			from, to = to, from
		}
	}
}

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
