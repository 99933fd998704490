// This file parses tuples, lists, sets, dicts, comprehensions and generator expressions.

package python

import (
	"slices"

	"go.starlark.net/syntax"
)

// items parses one or more comma-separated items, each of which may be starred.
func (p *parser) items(item func() syntax.Expr) (items []syntax.Expr) {
	isAtEnd := func() bool { return p.peek().is(")", "]", "}", "=", ":", ";", "in", newline, fieldClose) }
	for len(items) == 0 || p.accept(",") && !isAtEnd() {
		if at := p.peek().at; p.accept("*") {
			items = append(items, &syntax.UnaryExpr{OpPos: at, Op: syntax.STAR, X: item()})
		} else {
			items = append(items, item())
		}
	}
	return items
}

// isTuple reports whether the items that were just parsed form a tuple, as they do with a comma or a star.
func (p *parser) isTuple(items []syntax.Expr) bool {
	return len(items) > 1 || p.previous.is(",") || isStarred(items[0])
}

func isStarred(item syntax.Expr) bool {
	unary, isUnary := item.(*syntax.UnaryExpr)
	return isUnary && unary.Op == syntax.STAR
}

// itemOrTuple parses comma-separated items, and returns the only one or else their tuple.
func (p *parser) itemOrTuple(item func() syntax.Expr) syntax.Expr {
	at, items := p.peek().at, p.items(item)
	return oneOrTuple(at, items, p.isTuple(items))
}

func oneOrTuple(at syntax.Position, items []syntax.Expr, isTuple bool) syntax.Expr {
	switch {
	case !isTuple:
		return items[0]
	case slices.ContainsFunc(items, isStarred):
		return call(at, "tuple", spread(at, items))
	}
	return &syntax.TupleExpr{List: items}
}

// spread builds a list of the items, with each starred item expanded in place.
func spread(at syntax.Position, items []syntax.Expr) syntax.Expr {
	star := slices.IndexFunc(items, isStarred)
	if star < 0 {
		return list(at, items...)
	}
	result := binary(at, list(at, items[:star]...), syntax.PLUS, call(at, List, items[star].(*syntax.UnaryExpr).X))
	for _, item := range items[star+1:] {
		if isStarred(item) {
			item = call(at, List, item.(*syntax.UnaryExpr).X)
		} else {
			item = list(at, item)
		}
		result = binary(at, result, syntax.PLUS, item)
	}
	return result
}

// parenthesised parses a tuple, a generator expression or a plain expression, after the opening bracket.
func (p *parser) parenthesised(at syntax.Position) syntax.Expr {
	if p.accept(")") {
		return &syntax.TupleExpr{Lparen: at, Rparen: at}
	}
	x := p.itemOrTuple(p.expression)
	if p.peek().is("for") {
		x = p.generator(at, x)
	}
	return &syntax.ParenExpr{Lparen: at, X: x, Rparen: p.expect(")")}
}

// bracketed parses a list or a list comprehension, after the opening bracket.
func (p *parser) bracketed(at syntax.Position) syntax.Expr {
	if p.accept("]") {
		return list(at)
	}
	return p.finishList(at, p.items(p.expression), "]")
}

// finishList makes a list of the parsed items, or a comprehension if a for follows, and consumes the closing symbol.
func (p *parser) finishList(at syntax.Position, items []syntax.Expr, closing string) (x syntax.Expr) {
	x = spread(at, items)
	if !p.isTuple(items) && p.peek().is("for") {
		x = &syntax.Comprehension{Lbrack: at, Body: items[0], Clauses: p.clauses(), Rbrack: at}
	}
	p.expect(closing)
	return x
}

// braced parses a set, a dict, or a comprehension of either, after the opening brace.
func (p *parser) braced(at syntax.Position) syntax.Expr {
	dict := &syntax.DictExpr{Lbrace: at}
	for isFirst := true; (isFirst || p.accept(",")) && !p.peek().is("}"); isFirst = false {
		if p.accept("**") {
			p.report(p.previous.at, "there is no ** in a dict", "Join two dicts with a | b.")
			p.expression()
			continue
		}
		var key syntax.Expr
		if !isFirst {
			key = p.expression()
		} else if items := p.items(p.expression); p.isTuple(items) || !p.peek().is(":") {
			return call(at, Set, p.finishList(at, items, "}"))
		} else {
			key = items[0]
		}
		entry := &syntax.DictEntry{Key: key, Colon: p.expect(":"), Value: p.expression()}
		if isFirst && p.peek().is("for") {
			clauses := p.clauses()
			return &syntax.Comprehension{Curly: true, Lbrack: at, Body: entry, Clauses: clauses, Rbrack: p.expect("}")}
		}
		dict.List = append(dict.List, entry)
	}
	dict.Rbrace = p.expect("}")
	return dict
}

// clauses parses the for and if clauses of a comprehension.
func (p *parser) clauses() (clauses []syntax.Node) {
	operand := func() syntax.Expr { return p.binaryExpression(0) }
	for at := p.peek().at; p.accept("for", "if"); at = p.peek().at {
		defer p.nest()()
		if p.previous.is("if") {
			clauses = append(clauses, &syntax.IfClause{If: at, Cond: operand()})
		} else {
			variables, items := p.loopHead(operand)
			clauses = append(clauses, &syntax.ForClause{For: at, Vars: variables, In: at, X: items})
		}
	}
	return clauses
}

// loopHead parses the "variables in items" of a loop or a comprehension.
func (p *parser) loopHead(readItems func() syntax.Expr) (variables, items syntax.Expr) {
	variables = p.itemOrTuple(p.unary)
	return variables, loopSource(p.expect("in"), readItems())
}

// loopSource wraps the items of a loop in the helper Each, unless Starlark's own loop already behaves as Python's.
func loopSource(at syntax.Position, items syntax.Expr) syntax.Expr {
	switch x := items.(type) {
	case *syntax.ListExpr, *syntax.Comprehension:
		return items
	case *syntax.CallExpr:
		if name, isName := x.Fn.(*syntax.Ident); isName && name.Name == "range" {
			return items
		}
	}
	return call(at, Each, items)
}

// generator turns (y for x in xs …) into $generate(xs, lambda $item: [y for x in [$item] …]).
func (p *parser) generator(at syntax.Position, body syntax.Expr) syntax.Expr {
	clauses := p.clauses()
	outer := clauses[0].(*syntax.ForClause)
	items := outer.X
	outer.X = list(at, ident(at, "$item"))
	rest := &syntax.Comprehension{Lbrack: at, Body: body, Clauses: clauses, Rbrack: at}
	expand := &syntax.LambdaExpr{Lambda: at, Params: []syntax.Expr{ident(at, "$item")}, Body: rest}
	return call(at, Generate, items, expand)
}
