package python

import (
	"slices"
	"strings"

	"go.starlark.net/syntax"
)

var operatorTokens = map[string]syntax.Token{
	"or": syntax.OR, "and": syntax.AND, "not": syntax.NOT, "in": syntax.IN, "is": syntax.EQL,
	"==": syntax.EQL, "!=": syntax.NEQ, "<": syntax.LT, ">": syntax.GT, "<=": syntax.LE, ">=": syntax.GE,
	"|": syntax.PIPE, "^": syntax.CIRCUMFLEX, "&": syntax.AMP, "<<": syntax.LTLT, ">>": syntax.GTGT,
	"+": syntax.PLUS, "-": syntax.MINUS, "*": syntax.STAR, "/": syntax.SLASH, "//": syntax.SLASHSLASH,
	"%": syntax.PERCENT, "~": syntax.TILDE, "**": syntax.STARSTAR,
}

// precedence lists the binary operators by level, from the loosest binding to the tightest.
var precedence = [][]string{
	{"or"}, {"and"}, strings.Fields("== != < > <= >= in not is"),
	{"|"}, {"^"}, {"&"}, {"<<", ">>"}, {"+", "-"}, {"*", "/", "//", "%"},
}

// comparisonLevel is the index of the comparison operators in precedence.
const comparisonLevel = 2

// expression parses one whole expression, without commas.
func (p *parser) expression() syntax.Expr {
	at := p.peek().at
	if p.accept("lambda") {
		defer p.nest()()
		parameters := p.parameters(":")
		p.expect(":")
		return &syntax.LambdaExpr{Lambda: at, Params: parameters, Body: p.expression()}
	}
	x := p.binaryExpression(0)
	if p.accept(":=") {
		p.report(at, "there is no :=", "Assign it on a line of its own.")
		defer p.nest()()
		return p.expression()
	}
	if !p.accept("if") {
		return x
	}
	defer p.nest()()
	return &syntax.CondExpr{
		If: p.previous.at, True: x, Cond: p.binaryExpression(0), ElsePos: p.expect("else"), False: p.expression(),
	}
}

// binaryExpression parses an expression whose operators all have at least the given precedence level.
func (p *parser) binaryExpression(minLevel int) (x syntax.Expr) {
	if at := p.peek().at; minLevel <= comparisonLevel && p.accept("not") {
		leave := p.nest()
		x = &syntax.UnaryExpr{OpPos: at, Op: syntax.NOT, X: p.binaryExpression(comparisonLevel)}
		leave()
	} else {
		x = p.unary()
	}
	for {
		level := slices.IndexFunc(precedence, func(symbols []string) bool { return p.peek().is(symbols...) })
		switch {
		case level < minLevel:
			return x
		case level == comparisonLevel:
			x = p.comparison(x)
		default:
			op := p.next()
			x = binary(op.at, x, operatorTokens[op.text], p.binaryExpression(level+1))
		}
	}
}

// comparison parses the rest of a comparison, or of a chain of them, whose left side is already parsed as x. In a < b
// < c, b is evaluated once, and c only if a < b.
func (p *parser) comparison(x syntax.Expr) syntax.Expr {
	word := p.next()
	at, op := word.at, operatorTokens[word.text]
	if word.is("not") {
		at, op = p.expect("in"), syntax.NOT_IN
	} else if word.is("is") && p.accept("not") {
		op = syntax.NEQ
	}
	y := p.binaryExpression(comparisonLevel + 1)
	// Starlark's == tells True from 1, so with None, True and False it means the same as Python's "is".
	if word.is("is") && !isSingleton(x) && !isSingleton(y) {
		p.report(at, "“is” works only with None, True and False", "Compare with ==, or use isinstance.")
	}
	if !p.peek().is(precedence[comparisonLevel]...) {
		return binary(at, x, op, y)
	}
	defer p.nest()()
	if middle, isName := y.(*syntax.Ident); isName {
		return binary(at, binary(at, x, op, y), syntax.AND, p.comparison(ident(at, middle.Name)))
	}
	both := binary(at, binary(at, ident(at, "$x"), op, ident(at, "$y")), syntax.AND, p.comparison(ident(at, "$y")))
	chain := call(at, "", x, y)
	chain.Fn = &syntax.LambdaExpr{Lambda: at, Params: []syntax.Expr{ident(at, "$x"), ident(at, "$y")}, Body: both}
	return chain
}

func isSingleton(x syntax.Expr) bool {
	name, isName := x.(*syntax.Ident)
	return isName && slices.Contains([]string{"None", "True", "False"}, name.Name)
}

func (p *parser) unary() syntax.Expr {
	defer p.nest()()
	if op := p.peek(); p.accept("-", "+", "~") {
		return &syntax.UnaryExpr{OpPos: op.at, Op: operatorTokens[op.text], X: p.unary()}
	}
	x := p.suffixed()
	if at := p.peek().at; p.accept("**") {
		return call(at, Power, x, p.unary())
	}
	return x
}

// suffixed parses an atom and the attributes, calls and subscripts that follow it.
func (p *parser) suffixed() syntax.Expr {
	for x := p.atom(); ; {
		switch at := p.peek().at; {
		case p.accept("."):
			x = &syntax.DotExpr{X: x, Dot: at, NamePos: at, Name: p.name()}
		case p.accept("("):
			if name, isName := x.(*syntax.Ident); isName && name.Name == p.function {
				problem := Problem{int(at.Line), "a function cannot call itself", "Use a loop."}
				p.recursiveCalls = append(p.recursiveCalls, problem)
			}
			x = &syntax.CallExpr{Fn: x, Lparen: at, Args: p.arguments(), Rparen: p.expect(")")}
		case p.accept("["):
			x = p.subscript(at, x)
		default:
			return x
		}
	}
}

func (p *parser) arguments() (arguments []syntax.Expr) {
	for isFirst := true; (isFirst || p.accept(",")) && !p.peek().is(")"); isFirst = false {
		first := p.peek()
		var argument syntax.Expr
		switch {
		case p.accept("*", "**"):
			argument = &syntax.UnaryExpr{OpPos: first.at, Op: operatorTokens[first.text], X: p.expression()}
		case first.kind == identifier && p.tokens[1].is("="):
			keyword := p.name()
			argument = binary(p.next().at, keyword, syntax.EQ, p.expression())
		default:
			argument = p.expression()
			if p.peek().is("for") {
				argument = p.generator(first.at, argument)
			}
		}
		arguments = append(arguments, argument)
	}
	return starLast(p.previous.at, arguments)
}

// starLast makes f(*a, b, k=1) into f(k=1, *[*a, b]), as Starlark takes one star, after the named arguments.
func starLast(at syntax.Position, arguments []syntax.Expr) []syntax.Expr {
	var plain, named, dicts []syntax.Expr
	for _, argument := range arguments {
		if pair, is := argument.(*syntax.BinaryExpr); is && pair.Op == syntax.EQ {
			named = append(named, argument)
		} else if dict, is := argument.(*syntax.UnaryExpr); is && dict.Op == syntax.STARSTAR {
			dicts = append(dicts, argument)
		} else {
			plain = append(plain, argument)
		}
	}
	if star := slices.IndexFunc(arguments, isStarred); star < 0 || star == len(plain)+len(named)-1 {
		return arguments
	}
	all := &syntax.UnaryExpr{OpPos: at, Op: syntax.STAR, X: spread(at, plain)}
	return slices.Concat(named, []syntax.Expr{all}, dicts)
}

// subscript parses the index or slice that follows x and a [.
func (p *parser) subscript(at syntax.Position, x syntax.Expr) syntax.Expr {
	var parts [3]syntax.Expr
	if !p.peek().is(":") {
		parts[0] = p.itemOrTuple(p.expression)
		if !p.peek().is(":") {
			return &syntax.IndexExpr{X: x, Lbrack: at, Y: parts[0], Rbrack: p.expect("]")}
		}
	}
	for i := 1; i < len(parts) && p.accept(":"); i++ {
		if !p.peek().is(":", "]") {
			parts[i] = p.expression()
		}
	}
	return &syntax.SliceExpr{X: x, Lbrack: at, Lo: parts[0], Hi: parts[1], Step: parts[2], Rbrack: p.expect("]")}
}

func (p *parser) atom() syntax.Expr {
	switch t := p.peek(); {
	case t.kind == identifier:
		return p.name()
	case isString(t) || t.is(formatOpen):
		return p.adjacentStrings()
	case t.kind == literal:
		return p.literal()
	case p.accept("..."):
		return ident(t.at, "None")
	case p.accept("("):
		return p.parenthesised(t.at)
	case p.accept("["):
		return p.bracketed(t.at)
	case p.accept("{"):
		return p.braced(t.at)
	}
	p.unexpected("a value")
	return nil
}
