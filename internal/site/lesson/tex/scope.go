// Package tex is the mathematics of lessons: it finds where a formula ends, expands macros,
// numbers equations and typesets them as MathML. It knows nothing of Markdown.
package tex

import "strings"

// Scope is the state that the formulas of one lesson share: its macros, and the count of its equations.
type Scope struct {
	*Typesetter
	macros    macros
	equations int
	// growth is the sum of Grow.
	growth  int
	typeset map[formulaKey]typesetResult
}

// NewScope returns a scope with the common macros. t may be nil if nothing is to be typeset.
func NewScope(t *Typesetter) *Scope {
	return &Scope{Typesetter: t, macros: commonMacros(), typeset: map[formulaKey]typesetResult{}}
}

type formulaKey struct {
	tex       string
	isDisplay bool
}

type typesetResult struct {
	html string
	err  error
}

// MathML typesets each formula only once, since that is the slowest part of reading a lesson.
func (s *Scope) MathML(tex string, isDisplay bool) (string, error) {
	key := formulaKey{tex, isDisplay}
	result, isKnown := s.typeset[key]
	if !isKnown {
		result.html, result.err = s.Typesetter.MathML(tex, isDisplay)
		s.typeset[key] = result
	}
	return result.html, result.err
}

// Define records and counts the macro definitions in some TeX, and ignores the rest.
func (s *Scope) Define(tex string) int {
	definitions := definitionsIn(tex)
	for _, d := range definitions {
		s.macros.define(d)
	}
	return len(definitions)
}

// DefineFile is Define for the lines of a file, which may have comments.
func (s *Scope) DefineFile(tex string) { s.Define(withoutTeXComments(tex)) }

// DefineMacro defines a macro whose body has the arguments #1, #2 and so on.
func (s *Scope) DefineMacro(name, body string) {
	s.macros[`\`+strings.TrimPrefix(name, `\`)] = macroOf(body)
}

// Predeclare lets the macros that a formula defines be used above it, unless their names mean something already.
func (s *Scope) Predeclare(tex string) {
	for _, d := range definitionsIn(withoutTeXComments(tex)) {
		d.isFallback = true
		if !s.knows(d.name) {
			s.macros.define(d)
		}
	}
}

// Prepare expands and numbers the next formula in reading order, and returns its labels.
func (s *Scope) Prepare(f *Formula) []Label {
	var err error
	f.Expanded, err = s.expand(withoutTeXComments(f.Written))
	if err != nil {
		f.Err = f.WrapError(err)
		return nil
	}
	s.number(f)
	return f.labels
}
