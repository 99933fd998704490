package edgelist

import (
	"slices"
	"strings"
	"unicode"

	"github.com/gossiplab/gossiplab/internal/files/graphfile/core"
)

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
