package python

import (
	"slices"
	"strings"

	"go.starlark.net/syntax"
)

// assignment parses a plain, chained, annotated or augmented assignment, or an expression that stands alone.
func (p *parser) assignment() (statements []syntax.Stmt) {
	sides := [][]syntax.Expr{p.items(p.expression)}
	isTuple := []bool{p.isTuple(sides[0])}
	at := p.peek().at
	// side returns the i-th of the parts that = signs separate.
	side := func(i int) syntax.Expr { return oneOrTuple(p.previous.at, sides[i], isTuple[i]) }
	if p.accept(":") { // an annotation
		p.expression()
		if !p.peek().is("=") {
			return pass(at)
		}
	}
	if p.accept("**=") {
		return p.augmentedAssignment(at, side(0), func(old syntax.Expr) syntax.Expr {
			return call(at, Power, old, p.itemOrTuple(p.expression))
		})
	}
	if p.accept("+=", "-=", "*=", "/=", "//=", "%=", "&=", "|=", "^=", "<<=", ">>=") {
		sign := p.previous.text
		op := operatorTokens[strings.TrimSuffix(sign, "=")] - syntax.PLUS + syntax.PLUS_EQ
		value := p.itemOrTuple(p.expression)
		if amendsSet(sign, value) {
			return p.augmentedAssignment(at, side(0), func(old syntax.Expr) syntax.Expr {
				return call(at, Amend, old, constant(at, sign), value)
			})
		}
		return []syntax.Stmt{&syntax.AssignStmt{OpPos: at, Op: op, LHS: side(0), RHS: value}}
	}
	for p.accept("=") {
		items := p.items(p.expression)
		sides, isTuple = append(sides, items), append(isTuple, p.isTuple(items))
	}
	last := len(sides) - 1
	value := func() syntax.Expr { return side(last) }
	switch {
	case last == 0:
		return []syntax.Stmt{&syntax.ExprStmt{X: value()}}
	case last > 1: // a = b = value evaluates the value once
		statements = append(statements, assign(at, ident(at, "$value"), value()))
		value = func() syntax.Expr { return ident(at, "$value") }
	}
	for i, targets := range sides[:last] {
		given := value()
		if star := slices.IndexFunc(targets, isStarred); star >= 0 {
			targets[star] = targets[star].(*syntax.UnaryExpr).X
			given = call(at, Unpack, given, constant(at, int64(star)), constant(at, int64(len(targets)-star-1)))
		}
		statements = append(statements, p.store(at, side(i), given))
	}
	return statements
}

// store assigns a value to a target, which unlike in Starlark may be a slice.
func (p *parser) store(at syntax.Position, target, value syntax.Expr) syntax.Stmt {
	slice, isSlice := target.(*syntax.SliceExpr)
	if !isSlice {
		return assign(at, target, value)
	}
	if slice.Step != nil {
		p.report(at, "a slice with a step cannot be changed", "Use a loop.")
	}
	orNone := func(given syntax.Expr) syntax.Expr {
		if given == nil {
			return ident(at, "None")
		}
		return given
	}
	return &syntax.ExprStmt{X: call(at, Splice, slice.X, orNone(slice.Lo), orNone(slice.Hi), value)}
}

// amendsSet recognises s -= {x} and similar statements, which in Python change s in place. In Starlark they make a
// new set, and saved scripts may rely on that. Starlark has no set literal, so only that form gets Python's meaning.
func amendsSet(sign string, value syntax.Expr) bool {
	made, isCall := value.(*syntax.CallExpr)
	if !isCall || !slices.Contains([]string{"|=", "&=", "-=", "^="}, sign) {
		return false
	}
	name, isName := made.Fn.(*syntax.Ident)
	return isName && name.Name == Set
}

// augmentedAssignment gives a target a value computed from its old one, and evaluates the target's parts once.
func (p *parser) augmentedAssignment(
	at syntax.Position, target syntax.Expr, value func(old syntax.Expr) syntax.Expr,
) (statements []syntax.Stmt) {
	once := func(name string, part *syntax.Expr) syntax.Expr {
		statements = append(statements, assign(at, ident(at, name), *part))
		*part = ident(at, name)
		return ident(at, name)
	}
	var old syntax.Expr
	switch t := target.(type) {
	case *syntax.Ident:
		old = ident(at, t.Name)
	case *syntax.DotExpr:
		old = &syntax.DotExpr{X: once("$owner", &t.X), Dot: at, NamePos: at, Name: t.Name}
	case *syntax.IndexExpr:
		old = &syntax.IndexExpr{X: once("$owner", &t.X), Lbrack: at, Y: once("$key", &t.Y), Rbrack: at}
	default:
		p.fail("this needs a variable on its left", "")
	}
	return append(statements, assign(at, target, value(old)))
}

// delStatement parses the targets of del. Starlark cannot unbind a variable, so del sets it to None.
func (p *parser) delStatement(at syntax.Position) (statements []syntax.Stmt) {
	for _, target := range p.items(p.expression) {
		switch t := target.(type) {
		case *syntax.IndexExpr:
			statements = append(statements, &syntax.ExprStmt{X: call(at, Delete, t.X, t.Y)})
		case *syntax.SliceExpr:
			statements = append(statements, p.store(at, t, list(at)))
		default:
			statements = append(statements, assign(at, t, ident(at, "None")))
		}
	}
	return statements
}
