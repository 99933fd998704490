package python

import (
	"fmt"

	"go.starlark.net/syntax"
)

// parser is a recursive-descent parser. A method that is named after a construct consumes it and returns its tree.
type parser struct {
	tokens   []token
	previous token
	modules  map[string][]string
	// problems did not stop the parser. recursiveCalls are reported only along with other problems.
	problems, recursiveCalls []Problem
	depth                    int
	// function names the innermost def.
	function     string
	hasOwnAssert bool
}

func (p *parser) peek() token {
	if p.tokens[0].kind == scanError {
		panic(p.tokens[0].value)
	}
	return p.tokens[0]
}

func (p *parser) next() token {
	p.previous = p.peek()
	if p.previous.kind != endOfFile {
		p.tokens = p.tokens[1:]
	}
	return p.previous
}

// accept consumes the next token if it is one of the symbols, and reports whether it did.
func (p *parser) accept(symbols ...string) bool {
	if !p.peek().is(symbols...) {
		return false
	}
	p.next()
	return true
}

// expect consumes a symbol that must come next, and returns its position.
func (p *parser) expect(symbol string) syntax.Position {
	if !p.accept(symbol) {
		p.unexpected(symbol)
	}
	return p.previous.at
}

func (p *parser) name() *syntax.Ident {
	if p.peek().kind != identifier {
		p.unexpected("a name")
	}
	t := p.next()
	return ident(t.at, t.text)
}

// unexpected fails at the next token, with a special message for common habits from other languages.
func (p *parser) unexpected(wanted string) {
	switch found := p.peek(); {
	case found.is("&&", "||", "!"):
		p.fail("there is no &&, || or !", "Write and, or and not.")
	case found.is(newline) && p.previous.is("+"):
		p.fail("this line ends in +", "There is no ++. Write += 1.")
	case found.is("if") && p.previous.is("else"):
		p.fail("there is no “else if”", "Write elif.")
	case found.is("=") && wanted == ":":
		p.fail("one = assigns, and cannot be a condition", "Compare with ==.")
	case found.is(newline) && wanted == ":":
		p.fail("this line needs a colon at its end", "")
	case found.is(indent):
		p.fail(badIndent.Message, badIndent.Hint)
	case wanted == indent:
		p.fail("this line must be indented", "The lines after a colon go four spaces further in.")
	default:
		p.fail(fmt.Sprintf("syntax error: found %s where %s should be", found.text, wanted), "")
	}
}

// fail aborts parsing with a syntax error at the next token.
func (p *parser) fail(message, hint string) { panic(Problem{int(p.peek().at.Line), message, hint}) }

// report records a problem and lets parsing continue.
func (p *parser) report(at syntax.Position, message, hint string) {
	p.problems = append(p.problems, Problem{int(at.Line), message, hint})
}

// TooDeep is the problem of code that is nested too deeply for a browser's stack.
var TooDeep = Problem{0, "this is nested too deeply", "Split it into several statements."}

// nest counts one more level of nesting, and returns the function that leaves it.
func (p *parser) nest() func() {
	p.depth++
	if p.depth > maxNesting {
		p.fail(TooDeep.Message, TooDeep.Hint)
	}
	return func() { p.depth-- }
}

// The functions below build tree nodes at a source position.

func ident(at syntax.Position, name string) *syntax.Ident {
	return &syntax.Ident{NamePos: at, Name: name}
}

func constant[Value string | int64](at syntax.Position, value Value) syntax.Expr {
	if _, isString := any(value).(string); isString {
		return &syntax.Literal{Token: syntax.STRING, TokenPos: at, Value: value}
	}
	return &syntax.Literal{Token: syntax.INT, TokenPos: at, Value: value}
}

func call(at syntax.Position, helper string, args ...syntax.Expr) *syntax.CallExpr {
	return &syntax.CallExpr{Fn: ident(at, helper), Lparen: at, Args: args, Rparen: at}
}

func list(at syntax.Position, items ...syntax.Expr) syntax.Expr {
	return &syntax.ListExpr{Lbrack: at, List: items, Rbrack: at}
}

func binary(at syntax.Position, x syntax.Expr, op syntax.Token, y syntax.Expr) syntax.Expr {
	return &syntax.BinaryExpr{X: x, OpPos: at, Op: op, Y: y}
}

func assign(at syntax.Position, target, value syntax.Expr) syntax.Stmt {
	return &syntax.AssignStmt{OpPos: at, Op: syntax.EQ, LHS: target, RHS: value}
}

func pass(at syntax.Position) []syntax.Stmt {
	return []syntax.Stmt{&syntax.BranchStmt{Token: syntax.PASS, TokenPos: at}}
}
