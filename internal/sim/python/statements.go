package python

import (
	"slices"
	"strings"

	"go.starlark.net/syntax"
)

// OwnStateHint is the hint for a script that tries to change a global.
const OwnStateHint = `Nodes share nothing. Keep what changes in the node's own dict, ` +
	`as in me.state["count"] = me.state.get("count", 0) + 1.`

const noExceptionsHint = `Test with if, and stop the run with assert or fail("why").`

// unsupported has the message and the hint for each kind of statement that scripts lack, by its first token.
var unsupported = map[string]struct{ message, hint string }{
	"class":    {"there are no classes", "Write plain functions, and keep a node's data in the dict me.state."},
	"try":      {"there is no try", noExceptionsHint},
	"raise":    {"there is no raise", noExceptionsHint},
	"global":   {"a global cannot change once the run has begun", OwnStateHint},
	"nonlocal": {"there is no nonlocal", "Return the new value, or keep it in a dict."},
	"with":     {"there is no with", ""},
	"yield":    {"there is no yield", "Return a list."},
	"async":    {"there is no async", ""},
	"@":        {"there are no decorators", ""},
}

// statement parses one compound statement or one line of simple ones. Each may become several in Starlark.
func (p *parser) statement() (statements []syntax.Stmt) {
	at := p.peek().at
	switch {
	case p.accept("def"):
		return []syntax.Stmt{p.def(at)}
	case p.accept("if"):
		return p.ifStatement(at)
	case p.accept("while"):
		return p.loopElse(&syntax.WhileStmt{While: at, Cond: p.expression(), Body: p.block()})
	case p.accept("for"):
		variables, items := p.loopHead(func() syntax.Expr { return p.itemOrTuple(p.expression) })
		return p.loopElse(&syntax.ForStmt{For: at, Vars: variables, X: items, Body: p.block()})
	case p.peek().is("class", "try", "with", "async", "@"):
		return p.unsupportedBlock()
	}
	for isFirst := true; isFirst || p.accept(";") && !p.peek().is(newline); isFirst = false {
		statements = append(statements, p.simpleStatement()...)
	}
	p.expect(newline)
	return statements
}

// block parses a colon and the statements that belong to it.
func (p *parser) block() (statements []syntax.Stmt) {
	defer p.nest()()
	p.expect(":")
	if !p.accept(newline) {
		return p.statement()
	}
	p.expect(indent)
	for !p.accept(dedent) {
		statements = append(statements, p.statement()...)
	}
	return statements
}

// ifStatement parses what follows an if or an elif.
func (p *parser) ifStatement(at syntax.Position) []syntax.Stmt {
	s := &syntax.IfStmt{If: at, Cond: p.expression(), True: p.block()}
	s.ElsePos = p.peek().at
	if p.accept("elif") {
		defer p.nest()()
		s.False = p.ifStatement(s.ElsePos)
	} else if p.accept("else") {
		s.False = p.block()
	}
	return []syntax.Stmt{s}
}

// loopElse reports an else after a loop, and parses its block to find further problems.
func (p *parser) loopElse(loop syntax.Stmt) []syntax.Stmt {
	if !p.accept("else") {
		return []syntax.Stmt{loop}
	}
	p.report(p.previous.at, "a loop has no else", "Set a variable before the break, and test it after the loop.")
	return append([]syntax.Stmt{loop}, p.block()...)
}

func (p *parser) def(at syntax.Position) syntax.Stmt {
	s := &syntax.DefStmt{Def: at, Name: p.name(), Lparen: p.expect("("), Params: p.parameters(")")}
	s.Rparen = p.expect(")")
	if p.accept("->") {
		p.expression()
	}
	outer := p.function
	p.function = s.Name.Name
	s.Body = p.block()
	p.function = outer
	return s
}

// parameters parses the parameters of a def or a lambda, up to the closing symbol. It drops a def's annotations.
func (p *parser) parameters(closing string) (parameters []syntax.Expr) {
	name := func() syntax.Expr {
		name := p.name()
		if closing == ")" && p.accept(":") {
			p.expression()
		}
		return name
	}
	for isFirst := true; (isFirst || p.accept(",")) && !p.peek().is(closing); isFirst = false {
		var parameter syntax.Expr
		if at := p.peek().at; p.accept("*", "**") {
			rest := &syntax.UnaryExpr{OpPos: at, Op: operatorTokens[p.previous.text]}
			if rest.Op == syntax.STARSTAR || !p.peek().is(",", closing) {
				rest.X = name()
			}
			parameter = rest
		} else {
			parameter = name()
			if p.accept("=") {
				parameter = binary(at, parameter, syntax.EQ, p.expression())
			}
		}
		parameters = append(parameters, parameter)
	}
	return parameters
}

// unsupportedBlock reports a compound statement such as class or try, and parses its blocks to find further problems.
// It binds the names that the statement would, so that they are not reported as undefined too.
func (p *parser) unsupportedBlock() []syntax.Stmt {
	word := p.next()
	p.report(word.at, unsupported[word.text].message, unsupported[word.text].hint)
	statements := pass(word.at)
	if word.is("class") {
		statements = append(statements, assign(word.at, p.name(), constant(word.at, "")))
	}
	for isFirst := true; isFirst || word.is("try") && p.accept("except", "else", "finally"); isFirst = false {
		for !p.peek().is(":", newline) && p.peek().kind != endOfFile {
			if p.next().is("as") {
				statements = append(statements, assign(word.at, p.name(), constant(word.at, "")))
			}
		}
		if !p.accept(newline) {
			statements = append(statements, &syntax.IfStmt{If: word.at, Cond: constant(word.at, ""), True: p.block()})
		}
	}
	return statements
}

var branchTokens = map[string]syntax.Token{"break": syntax.BREAK, "continue": syntax.CONTINUE, "pass": syntax.PASS}

// simpleStatement parses a statement that has no block.
func (p *parser) simpleStatement() []syntax.Stmt {
	first := p.peek()
	switch at := first.at; {
	case p.accept("break", "continue", "pass"):
		return []syntax.Stmt{&syntax.BranchStmt{Token: branchTokens[first.text], TokenPos: at}}
	case p.accept("return"):
		s := &syntax.ReturnStmt{Return: at}
		if !p.peek().is(newline, ";") {
			s.Result = p.itemOrTuple(p.expression)
		}
		return []syntax.Stmt{s}
	case p.accept("import", "from"):
		return p.importStatement(first)
	case p.accept("del"):
		return p.delStatement(at)
	case first.text == "assert" && !p.hasOwnAssert:
		p.next()
		condition, failure := p.expression(), call(at, Assert)
		if p.accept(",") {
			failure.Args = append(failure.Args, p.expression())
		}
		return []syntax.Stmt{&syntax.ExprStmt{X: binary(at, condition, syntax.OR, failure)}}
	case p.accept("raise", "global", "nonlocal", "yield"):
		p.report(at, unsupported[first.text].message, unsupported[first.text].hint)
		for !p.peek().is(newline, ";") && p.peek().kind != endOfFile {
			p.next()
		}
		return pass(at)
	}
	return p.assignment()
}

// importStatement turns import and from … import into assignments. word is the keyword that was just consumed.
func (p *parser) importStatement(word token) []syntax.Stmt {
	at, statements := word.at, pass(word.at)
	module := func() (path *syntax.Ident) {
		for path = p.name(); p.accept("."); {
			path.Name += "." + p.name().Name
		}
		if p.modules[path.Name] == nil {
			p.report(at, "a script cannot import "+path.Name, "It can import only math and random.")
		}
		return path
	}
	bind := func(name string, value syntax.Expr) {
		name, _, _ = strings.Cut(name, ".")
		if p.accept("as") {
			name = p.name().Name
		}
		statements = append(statements, assign(at, ident(at, name), value))
	}
	if word.is("import") {
		for isFirst := true; isFirst || p.accept(","); isFirst = false {
			name := module().Name
			bind(name, call(at, Import, constant(at, name)))
		}
		return statements
	}
	from := module().Name
	bindMember := func(name string) {
		if members := p.modules[from]; members != nil && !slices.Contains(members, name) {
			p.report(at, from+" has no "+name, "It has "+strings.Join(members, ", ")+".")
		}
		owner := call(at, Import, constant(at, from))
		bind(name, &syntax.DotExpr{X: owner, Dot: at, NamePos: at, Name: ident(at, name)})
	}
	p.expect("import")
	if p.accept("*") {
		for _, name := range p.modules[from] {
			bindMember(name)
		}
		return statements
	}
	isBracketed := p.accept("(")
	for isFirst := true; isFirst || p.accept(",") && !p.peek().is(")"); isFirst = false {
		bindMember(p.name().Name)
	}
	if isBracketed {
		p.expect(")")
	}
	return statements
}
