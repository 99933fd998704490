package gradebook

import (
	"fmt"
	"slices"
	"strings"
	"unicode"

	"golang.org/x/text/unicode/norm"

	"github.com/gossiplab/gossiplab/internal/sim/words"
	"github.com/gossiplab/gossiplab/internal/study/submission"
)

// Match finds the row of each student who submitted, and adds a note for everyone who is only in the download
// or only in the sheet. A row that fits two submissions equally well gets neither.
func (b *Book) Match(submitters []submission.Student) error {
	index, isMatched := b.index(), make([]bool, len(submitters))
	// The most reliable match goes first. Groups go before bare IDs, since in Moodle a group and a participant
	// may have the same number.
	for _, rowsOf := range []func(submission.Student) []*student{
		index.byIDAndName, index.byGroup, index.byID, index.byName,
	} {
		claims := map[*student][]int{}
		for i, who := range submitters {
			if !isMatched[i] {
				for _, s := range rowsOf(who) {
					claims[s] = append(claims[s], i)
				}
			}
		}
		for _, s := range b.students {
			if claimants := claims[s]; len(claimants) == 1 && s.submission == 0 {
				s.submission, isMatched[claimants[0]] = claimants[0]+1, true
			}
		}
	}
	if !slices.Contains(isMatched, true) {
		return fmt.Errorf(
			"none of the students who handed in, such as %s, is in it; is it the sheet of this assignment?",
			words.Quote(submitters[0].String()),
		)
	}
	for i, who := range submitters {
		if !isMatched[i] {
			b.note("Only in the download: %s, %s.", who, index.whyUnmatched(who))
		}
	}
	for _, s := range b.students {
		if s.submission == 0 {
			b.note("Only in the sheet: %s, whose row is left as it is.", s.Student)
		}
	}
	return nil
}

// index looks up the sheet's rows by ID, by group, and by every spelling of a student's name or login.
type index struct {
	*Book
	ids, groups, names map[string][]*student
}

func (b *Book) index() index {
	x := index{b, map[string][]*student{}, map[string][]*student{}, map[string][]*student{}}
	add := func(to map[string][]*student, key string, s *student) {
		if rows := to[key]; key != "" && (rows == nil || rows[len(rows)-1] != s) {
			to[key] = append(rows, s)
		}
	}
	for _, s := range b.students {
		add(x.ids, s.ID, s)
		parts := wordsOf(s.Name)
		for i := range parts { // the family name may come first or last
			add(x.names, strings.Join(slices.Concat(parts[i:], parts[:i]), ""), s)
		}
		add(x.names, s.ID, s)
		add(x.names, nameKey(s.Name+s.ID), s)
		for column := range b.identityColumns {
			text := s.cell(column)
			login, _, _ := strings.Cut(text, "@")
			add(x.names, nameKey(text), s)
			add(x.names, nameKey(login), s)
			if column == b.group || b.group == none && b.system == submission.Moodle && text != s.Name {
				add(x.groups, groupKey(text), s)
			}
		}
	}
	return x
}

// withID returns the rows that have the student's ID and satisfy the condition. IDs are comparable only within
// one system.
func (x index) withID(who submission.Student, holds func(*student) bool) []*student {
	if who.System != x.system {
		return nil
	}
	return slices.DeleteFunc(slices.Clone(x.ids[who.ID]), func(s *student) bool { return !holds(s) })
}

func (x index) byIDAndName(who submission.Student) []*student {
	return x.withID(who, func(s *student) bool {
		return x.system == submission.Canvas || nameKey(s.Name) == nameKey(who.Name)
	})
}

func (x index) byGroup(who submission.Student) []*student {
	if who.System != submission.Moodle && x.group == none {
		return nil
	}
	return x.groups[groupKey(who.Name)]
}

// byID matches an ID whose name differs: marking may be anonymous, or the group's name may precede the
// student's. In a sheet without groups, one shared word of the name is enough, and so is a name with non-ASCII
// letters, which a zip may have garbled.
func (x index) byID(who submission.Student) []*student {
	name := nameKey(who.Name)
	isGarbled := strings.ContainsFunc(who.Name, func(r rune) bool { return r > unicode.MaxASCII })
	isShared := func(word string) bool { return len(word) > 2 && strings.Contains(name, word) }
	return x.withID(who, func(s *student) bool {
		return nameKey(s.identifier) == name+s.ID || s.Name != "" && strings.HasSuffix(name, nameKey(s.Name)) ||
			x.group == none && (s.Name == "" || isGarbled || slices.ContainsFunc(wordsOf(s.Name), isShared))
	})
}

// byName matches a submission that did not come from the sheet's system. A submission from the same system has
// an ID, so a mere namesake must not get its grade.
func (x index) byName(who submission.Student) []*student {
	if rows := x.names[nameKey(who.Name)]; who.System != x.system && len(rows) == 1 {
		return rows
	}
	return nil
}

// whyUnmatched explains why a submission has no row.
func (x index) whyUnmatched(who submission.Student) string {
	switch rows := x.names[nameKey(who.Name)]; {
	case who.System != x.system && len(rows) > 1:
		return fmt.Sprintf("whose name fits %d rows", len(rows))
	case len(x.byName(who))+len(x.byGroup(who))+len(x.byID(who)) > 0:
		return "whose row fits another hand-in too"
	}
	return "who has no row"
}

// wordsOf splits a name into lower-case words, without accents and without the characters that Moodle drops
// from file names.
func wordsOf(text string) []string {
	text = strings.Map(func(r rune) rune {
		if unicode.In(r, unicode.Diacritic) || strings.ContainsRune("&<>\"'|:\\/", r) {
			return -1
		}
		return unicode.ToLower(r)
	}, norm.NFD.String(text))
	return strings.FieldsFunc(text, func(r rune) bool { return !unicode.In(r, unicode.L, unicode.M, unicode.N) })
}

// nameKey reduces a name to its letters and digits.
func nameKey(text string) string { return strings.Join(wordsOf(text), "") }

// groupKey is like nameKey but keeps the gaps between words, so that "Group 1-1" differs from "Group 11".
func groupKey(name string) string { return strings.Join(wordsOf(name), " ") }
