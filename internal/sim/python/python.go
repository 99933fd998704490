// Package python parses everyday Python into Starlark's syntax tree. A construct that Starlark lacks becomes a call
// of a helper function, which the interpreter must provide. Every tree node keeps its line in the original source.
package python

import "go.starlark.net/syntax"

// The names of the helper functions, with their parameters. The $ keeps scripts from using or redefining them.
const (
	Amend    = "$amend"    // (set, sign, other) applies |=, &=, -= or ^= to a set in place, and returns the set
	Assert   = "$assert"   // (message) stops the run
	Delete   = "$delete"   // (container, key) removes an item
	Each     = "$each"     // (x) is what a loop over x goes through
	Format   = "$format"   // (x, conversion, spec) is one field of an f-string
	Generate = "$generate" // (xs, f) lazily yields the items of each f(x)
	Import   = "$import"   // (name) is a module
	Join     = "$join"     // (strings) concatenates them
	List     = "$list"     // (xs) is list(xs), even if the script redefines list
	Power    = "$power"    // (x, y) is x ** y
	Set      = "$set"      // (xs) is set(xs), likewise
	Splice   = "$splice"   // (list, from, to, items) replaces a slice
	Unpack   = "$unpack"   // (xs, before, after) splits xs for a, *b, c = xs, given the counts around the star
)

// Problem is a syntax error or an unsupported construct, with a hint on what to write instead.
type Problem struct {
	Line          int
	Message, Hint string
}

// MaxDigits limits the length of a number literal, as CPython does.
const MaxDigits = 4300

// maxNesting keeps the parser's recursion within a browser's stack.
const maxNesting = 210

var dialect = &syntax.FileOptions{Set: true, While: true, TopLevelControl: true, GlobalReassign: true}

// Parse returns the syntax tree and all problems found. The tree is nil if a syntax error stopped the parser. modules
// lists the members of each module that may be imported.
func Parse(name, source string, modules map[string][]string) (file *syntax.File, problems []Problem) {
	s := scanner{source: source, file: &name, line: 1}
	p := &parser{tokens: s.scan(), modules: modules}
	// assert is not a keyword in Starlark, so a saved script may define its own.
	for i, t := range p.tokens[1:] {
		before := p.tokens[i]
		if before.is("def") && t.text == "assert" || before.text == "assert" && t.is("=") {
			p.hasOwnAssert = true
		}
	}
	fatal := catch(func() {
		var statements []syntax.Stmt
		for p.peek().kind != endOfFile {
			statements = append(statements, p.statement()...)
		}
		file = &syntax.File{Path: name, Stmts: statements, Options: dialect}
	})
	if fatal != nil {
		// The lines after an open bracket are misread, so the bracket is the real cause.
		if 0 < s.unclosed && s.unclosed <= fatal.Line {
			fatal = &Problem{Line: s.unclosed, Message: "a bracket that opens here is never closed"}
		}
		p.problems = append(p.problems, *fatal)
	}
	if len(p.problems) > 0 { // in a script without other problems, recursion is an error only when it runs
		p.problems = append(p.problems, p.recursiveCalls...)
	}
	return file, p.problems
}

// catch runs read and returns the Problem that it panicked with, or nil. The scanner and the parser abort that way.
func catch(read func()) (fatal *Problem) {
	defer func() {
		if cause := recover(); cause != nil {
			problem, isProblem := cause.(Problem)
			if !isProblem {
				panic(cause)
			}
			fatal = &problem
		}
	}()
	read()
	return nil
}
