// This file writes the notes that tell the user what was guessed, dropped or ambiguous in an edge list.

package edgelist

import (
	"bytes"
	"fmt"
	"slices"
	"strconv"
	"strings"
	"unicode"

	"github.com/gossiplab/gossiplab/internal/files/graphfile/core"
)

// noteLayout says what was decided about the layout.
func (l *layout) noteLayout() {
	if n := len(l.titles); n == 1 {
		l.Note("%s was skipped as a title.", l.cite("Line", l.titles[0].Position))
	} else if n > 1 {
		l.Note("%s to %d were skipped as a title.", l.cite("Lines", l.titles[0].Position), l.titles[n-1].Line)
	}
	l.NoteIf(l.header.cells != nil, "Line %d was taken as the header. Edges join the columns %s and %s.",
		l.header.Line, core.Quote(l.header.cell(l.ends[0])), core.Quote(l.header.cell(l.ends[1])))
	l.NoteIf(l.inferred, "Columns %d and %d were taken for the nodes. If that is wrong, %s.",
		l.ends[0]+1, l.ends[1]+1, core.FixByColumns)
	l.NoteIf(l.mayBeBipartite(), "A number that is in both columns is one node. If the columns number "+
		"different things, such as users and films, say that the graph is bipartite (--bipartite).")
	l.NoteIf(l.other != columns{}, "The nodes could also be in columns %d and %d, beside layers or row numbers. "+
		"If so, give --columns %[1]d,%[2]d.", l.other[0]+1, l.other[1]+1)
	if rival := alternativeSeparator(l.body, l.separator); rival != "" && !l.named {
		l.Note("Rows were split at each %s, not at each %s, which gives names such as %s. If that is wrong, %s.",
			separatorName(l.separator), rival, core.Quote(l.body[0].cell(0)), core.FixByHeader)
	}
	l.NoteIf(l.bipartite, "The file is bipartite and numbers its two sides separately. Their names start with L and R.")
	l.NoteIf(l.directed, core.DirectionsNote)
}

// cite returns a line's number and text, as in: Line 3 ("a b").
func (l *layout) cite(word string, at core.Position) string {
	return fmt.Sprintf("%s %d (%s)", word, at.Line, core.QuoteLine(l.Text, at))
}

// mayBeBipartite reports whether the two columns may number different things, such as users and films, though some
// numbers are in both. The signs are a header with unknown words, or a column of ratings together with a loop (user 5
// rates film 5) or with far more ids on one side.
func (l *layout) mayBeBipartite() bool {
	id := func(r row, end int) string { return r.cell(l.ends[end]) }
	isRated := func(r row) bool {
		stars, err := strconv.ParseFloat(r.cell(max(l.ends[0], l.ends[1])+1), 64)
		return err == nil && 0 <= stars && stars <= 10
	}
	_, known := namedColumns(l.header)
	if known || l.konect || l.bipartite || l.choices.Bipartite != nil ||
		l.header.cells == nil && !l.body.all(isRated) ||
		!l.body.all(func(r row) bool { return core.IsNumber(id(r, 0)) && core.IsNumber(id(r, 1)) }) {
		return false
	}
	sides, loop := make([]uint8, len(l.Names)), false
	for _, e := range l.Edges {
		sides[e[0]] |= 1
		sides[e[1]] |= 2
		loop = loop || e[0] == e[1]
	}
	left, right, both := bytes.Count(sides, []byte{1}), bytes.Count(sides, []byte{2}), bytes.Count(sides, []byte{3})
	rising := l.body.count(func(r row) bool {
		return len(id(r, 0)) < len(id(r, 1)) ||
			len(id(r, 0)) == len(id(r, 1)) && id(r, 0) < id(r, 1)
	})
	lopsided := 2*max(left, right) >= both && 10*min(left, right) < both && rising > 0 && rising < len(l.body)
	return both > 0 && (l.header.cells != nil && !l.inferred || loop || lopsided)
}

func (r *reader) noteDropped() {
	r.NoteIf(r.firstExtra.Line > 0, "Only columns %d and %d were read, as in %s. Weights and other columns "+
		"were dropped: each row is one edge.", r.ends[0]+1, r.ends[1]+1, r.cite("line", r.firstExtra))
	r.NoteIf(r.rows.Attributes, "Weights and other attributes in braces were dropped.")
	r.NoteIf(r.isolatedNodes > 0, "Read %s with one name blank as a node without an edge.",
		core.Plural(r.isolatedNodes, "row"))
	r.NoteIf(r.repeatedHeaders > 0, "Skipped %s of the header.", core.Plural(r.repeatedHeaders, "repeat"))
	r.NoteIf(r.rows.RowLikeComments > 0,
		"Skipped %s that may hold an edge, such as %s. Put a name that starts with # or %% in quotes.",
		core.Plural(r.rows.RowLikeComments, "comment line"), r.cite("line", r.rows.FirstRowLikeComment))
}

// noteAmbiguities points at what is a valid edge list but may be meant otherwise.
func (r *reader) noteAmbiguities() {
	edges, first := len(r.Edges), r.firstRow
	if int64(edges) < r.announcedEdges {
		r.Note("Line %d announces %d edges, but the file lists %d. It may be cut short.",
			r.announcedLine, r.announcedEdges, edges)
	} else if len(r.rows.Cells) > 0 && r.rows.Width < len(first.cells) && !bytes.HasSuffix(r.Text, []byte("\n")) {
		r.Note("Line %d is the last and has fewer columns than the first edge. The file may be cut short.",
			r.rows.Row.Line)
	}
	mayBeHeader := r.header.cells == nil && r.choices.Header == nil
	touchesFirst := func(e [2]int32) bool { return min(e[0], e[1]) <= r.Edges[0][1] }
	switch {
	case !r.named && edges == 2 && r.firstExtra.Line > 0 && isNumericEdge(first):
		r.Note("Each of the two rows was read as an edge. If they are sources above targets, transpose them.")
	case !r.named && edges > 2 && len(r.Names) == 2*edges:
		r.Note("No two rows share a node. If this is a table of nodes, use the table of edges.")
	case mayBeHeader && r.separator == ',' && first.Line == 1 && numbersColumns(first):
		r.Note("%s was read as an edge. If it is the header that pandas writes, say so (--header yes).",
			r.cite("Line", first.Position))
	case mayBeHeader && (!core.IsNumber(first.cell(r.ends[0])) || !core.IsNumber(first.cell(r.ends[1]))) &&
		edges > 1 && !slices.ContainsFunc(r.Edges[1:], touchesFirst):
		r.Note("%s was read as an edge, though neither name appears again. "+
			"If it is a header or a title, say so (--header yes) or put # before it.", r.cite("Line", first.Position))
	}
	noteOddNames(r.Draft)
}

// noteOddNames points at names that may not be meant as nodes of their own.
func noteOddNames(d *core.Draft) {
	var words []string
	var fraction, stray string
	for _, name := range d.Names {
		if _, whole := core.ParseWhole(name); whole {
			continue
		}
		if core.IsNumber(name) {
			fraction = name
			continue
		}
		words = append(words, name)
		if isMissingValue(name) || strings.Contains(name, " # ") {
			stray = name
		}
	}
	d.NoteIf(fraction != "", "Numbers that are not whole, such as %s, were read as names. If they are weights, %s.",
		core.Quote(fraction), core.FixByColumns)
	if stray != "" {
		d.Note("%s was read as a name. If it is a missing value or holds a comment, correct its lines.",
			core.Quote(stray))
	} else if len(words) > 0 && 3*len(words) <= len(d.Names) {
		d.Note("Most names are numbers, but %s is not. "+
			"It was read as a node: check that it is no total or typing error.", core.Quote(words[0]))
	}
	a, b := findNearDuplicates(words)
	d.NoteIf(a != "", "Names that look alike, such as %s and %s, were read as different nodes. "+
		"If they are one, spell them the same.", core.Quote(a), core.Quote(b))
	// Warn if combining accents and precomposed letters both occur. Comparing such names would need large tables.
	find := func(low, high rune) int {
		return slices.IndexFunc(words, func(name string) bool {
			return strings.ContainsFunc(name, func(c rune) bool { return low <= c && c <= high })
		})
	}
	if i := find('\u0300', '\u036f'); i >= 0 && find('À', 'ſ') >= 0 {
		d.Note("Accents are stored in two ways, so a name such as %s may be two nodes. "+
			"Normalize the file to Unicode NFC.", core.Quote(words[i]))
	}
}

// findNearDuplicates finds two names that differ only in case, spacing, character
// width or a final full stop.
func findNearDuplicates(names []string) (a, b string) {
	// Holding only the names that folding changes keeps this map small.
	changed := map[string]string{}
	for _, name := range names {
		if key := strings.Map(foldRune, strings.TrimSuffix(name, ".")); key != name {
			if twin, seen := changed[key]; seen {
				return twin, name
			}
			changed[key] = name
		}
	}
	for _, name := range names {
		if twin, seen := changed[name]; seen {
			return twin, name
		}
	}
	return "", ""
}

func foldRune(c rune) rune {
	if unicode.IsSpace(c) || c == '\u200b' {
		return -1
	}
	if '！' <= c && c <= '～' {
		c += '!' - '！'
	}
	return unicode.ToLower(c)
}
