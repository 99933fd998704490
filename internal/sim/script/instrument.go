package script

import (
	"slices"
	"strings"

	"go.starlark.net/resolve"
	"go.starlark.net/syntax"

	"github.com/gossiplab/gossiplab/internal/sim/python"
)

// maxNesting keeps the compiler's recursion within a browser's stack.
const maxNesting = 200

// rewriter instruments a syntax tree: it wraps costly operations in calls of the guards in guards.go, which charge
// for them. It also reports statements that are surely mistakes.
type rewriter struct {
	depth int
	// line is the line of the last operator visited, for the error about nesting. Asking a deep tree for its position
	// would recurse just as deeply.
	line      int32
	problems  []python.Problem
	isTooDeep bool
	// sends has each call of a function named send whose result is dropped. It may be the script's own function.
	sends []*syntax.Ident
}

// instrument rewrites the file in place, and returns the rewriter with what it found.
func instrument(file *syntax.File) (r rewriter) {
	r.block(file.Stmts)
	return r
}

// firstDiscardedSend returns the first line that drops the result of the API's send, or 0. Names must be resolved
// first.
func (r *rewriter) firstDiscardedSend() int {
	for _, name := range r.sends {
		if binding, _ := name.Binding.(*resolve.Binding); binding != nil && binding.Scope == resolve.Predeclared {
			return int(name.NamePos.Line)
		}
	}
	return 0
}

func (r *rewriter) report(at syntax.Position, message, hint string) {
	r.problems = append(r.problems, python.Problem{Line: int(at.Line), Message: message, Hint: hint})
}

// enter reports whether the tree may go deeper. Call leave either way.
func (r *rewriter) enter(node syntax.Node) bool {
	switch node := node.(type) {
	case *syntax.BinaryExpr:
		r.line = node.OpPos.Line
	case *syntax.CallExpr:
		r.line = node.Lparen.Line
	case *syntax.DotExpr:
		r.line = node.Dot.Line
	case *syntax.IndexExpr:
		r.line = node.Lbrack.Line
	}
	r.depth++
	if r.depth > maxNesting && !r.isTooDeep {
		r.isTooDeep = true
		r.report(syntax.MakePosition(nil, r.line, 1), python.TooDeep.Message, python.TooDeep.Hint)
	}
	return !r.isTooDeep
}

func (r *rewriter) leave() { r.depth-- }

func (r *rewriter) block(statements []syntax.Stmt) {
	for i, statement := range statements {
		if i > 0 && isReturn(statements[i-1]) && isReturn(statement) {
			r.report(statement.(*syntax.ReturnStmt).Return, "this line can never run, since the one above it returns",
				"Indent it less, or put it under an else:. For several calls, return a list.")
		}
		if r.enter(statement) {
			statements[i] = r.statement(statement)
		}
		r.leave()
	}
}

func isReturn(statement syntax.Stmt) bool {
	_, is := statement.(*syntax.ReturnStmt)
	return is
}

func (r *rewriter) statement(statement syntax.Stmt) syntax.Stmt {
	switch s := statement.(type) {
	case *syntax.ExprStmt:
		r.checkDiscarded(s.X)
		r.rewrite(&s.X)
	case *syntax.ReturnStmt:
		r.rewrite(&s.Result)
	case *syntax.AssignStmt:
		r.target(s.LHS)
		r.rewrite(&s.RHS)
		if s.Op != syntax.EQ {
			return expandUpdate(s)
		}
	case *syntax.DefStmt:
		r.list(s.Params, false)
		r.block(s.Body)
	case *syntax.IfStmt:
		r.rewrite(&s.Cond)
		r.block(s.True)
		r.block(s.False)
	case *syntax.ForStmt:
		r.target(s.Vars)
		r.rewrite(&s.X)
		r.block(s.Body)
	case *syntax.WhileStmt:
		r.rewrite(&s.Cond)
		// The guard changes nothing here, but gives even an empty loop a line for its error.
		s.Cond = guardCall(s.While, methodGuard, s.Cond)
		r.block(s.Body)
	}
	return statement
}

// checkDiscarded reports an expression statement that looks as if it had an effect but has none.
func (r *rewriter) checkDiscarded(discarded syntax.Expr) {
	if dot, isDot := discarded.(*syntax.DotExpr); isDot && dot.Name.Name == "sleep" {
		r.report(dot.Dot, "sleep is not called here", "Add brackets: me.sleep().")
	}
	call, isCall := discarded.(*syntax.CallExpr)
	if !isCall {
		return
	}
	if name, isName := call.Fn.(*syntax.Ident); isName {
		switch name.Name {
		case "push", "pull", "exchange", "signal":
			r.report(call.Lparen, name.Name+"(…) makes no call unless step returns it",
				"Write return "+name.Name+"(…).")
		case "send":
			r.sends = append(r.sends, name)
		}
	}
}

// expandUpdate turns d[k] += y into $d = d; $k = k; $d[$k] = $update(+, $d[$k], y), so that d and k are evaluated
// once. An "if 1:" makes these a single statement.
func expandUpdate(s *syntax.AssignStmt) syntax.Stmt {
	var statements []syntax.Stmt
	once := func(name string, value *syntax.Expr) syntax.Expr {
		save := &syntax.AssignStmt{OpPos: s.OpPos, Op: syntax.EQ, LHS: ident(s.OpPos, name), RHS: *value}
		statements = append(statements, save)
		*value = ident(s.OpPos, name)
		return ident(s.OpPos, name)
	}
	var old syntax.Expr
	switch target := unparen(s.LHS).(type) {
	case *syntax.Ident:
		old = ident(target.NamePos, target.Name)
	case *syntax.DotExpr:
		old = &syntax.DotExpr{X: once("$d", &target.X), Dot: target.Dot, NamePos: target.NamePos, Name: target.Name}
	case *syntax.IndexExpr:
		owner, key := once("$d", &target.X), once("$k", &target.Y)
		old = &syntax.IndexExpr{X: owner, Lbrack: target.Lbrack, Y: key, Rbrack: target.Rbrack}
	default:
		return s // not a valid target, which the resolver reports
	}
	s.RHS = guardCall(s.OpPos, updateGuard, tokenLiteral(s.OpPos, s.Op-syntax.PLUS_EQ+syntax.PLUS), old, s.RHS)
	s.Op = syntax.EQ
	return &syntax.IfStmt{If: s.OpPos, Cond: tokenLiteral(s.OpPos, 1), True: append(statements, s)}
}

func unparen(e syntax.Expr) syntax.Expr {
	if paren, isParen := e.(*syntax.ParenExpr); isParen {
		return unparen(paren.X)
	}
	return e
}

// target rewrites the expressions inside the target of an assignment.
func (r *rewriter) target(target syntax.Expr) {
	var parts []syntax.Expr
	switch t := unparen(target).(type) {
	case *syntax.DotExpr:
		r.rewrite(&t.X)
	case *syntax.IndexExpr:
		r.expression(t)
	case *syntax.TupleExpr:
		parts = t.List
	case *syntax.ListExpr:
		parts = t.List
	}
	for _, part := range parts {
		r.target(part)
	}
}

// rewrite replaces each expression, unless it is nil, by its instrumented form.
func (r *rewriter) rewrite(places ...*syntax.Expr) {
	for _, place := range places {
		if *place == nil {
			continue
		}
		if r.enter(*place) {
			*place = r.expression(*place)
		}
		r.leave()
	}
}

// list rewrites arguments, parameters or items. It leaves the = of name=value and the * of *value as they are.
func (r *rewriter) list(list []syntax.Expr, inCall bool) {
	for i, argument := range list {
		if named, is := argument.(*syntax.BinaryExpr); is && named.Op == syntax.EQ {
			r.rewrite(&named.Y)
		} else if spread, is := argument.(*syntax.UnaryExpr); is && inCall &&
			(spread.Op == syntax.STAR || spread.Op == syntax.STARSTAR) {
			r.rewrite(&spread.X)
			spread.X = guardCall(spread.OpPos, spreadGuard, spread.X)
		} else {
			r.rewrite(&list[i])
		}
	}
}

// key rewrites an index or a dict's key, and charges for hashing it.
func (r *rewriter) key(place *syntax.Expr) {
	r.rewrite(place)
	if !r.isTooDeep && !isLiteral(*place) {
		*place = guardCall(syntax.Start(*place), hashGuard, *place)
	}
}

func (r *rewriter) expression(expression syntax.Expr) syntax.Expr {
	switch e := expression.(type) {
	case *syntax.BinaryExpr:
		r.rewrite(&e.X, &e.Y)
		isCheap := e.Op == syntax.AND || e.Op == syntax.OR || isComparison(e.Op) && (isLiteral(e.X) || isLiteral(e.Y))
		if !isCheap {
			return guardCall(e.OpPos, operateGuard, tokenLiteral(e.OpPos, e.Op), e.X, e.Y)
		}
	case *syntax.DotExpr:
		r.rewrite(&e.X)
		isAPIName := func(name Name) bool { return strings.HasSuffix(name.Name, "."+e.Name.Name) }
		if addedMethods[e.Name.Name] != nil {
			name := &syntax.Literal{Token: syntax.STRING, TokenPos: e.Dot, Value: e.Name.Name}
			return guardCall(e.Dot, attributeGuard, e.X, name)
		} else if !slices.ContainsFunc(Names, isAPIName) {
			return guardCall(e.Dot, methodGuard, e)
		}
	case *syntax.SliceExpr:
		r.rewrite(&e.X, &e.Lo, &e.Hi, &e.Step)
		return guardCall(e.Lbrack, sliceGuard, e)
	case *syntax.IndexExpr:
		r.rewrite(&e.X)
		r.key(&e.Y)
	case *syntax.DictEntry:
		r.key(&e.Key)
		r.rewrite(&e.Value)
	case *syntax.CallExpr:
		r.rewrite(&e.Fn)
		r.list(e.Args, true)
	case *syntax.LambdaExpr:
		r.list(e.Params, false)
		r.rewrite(&e.Body)
	case *syntax.Comprehension:
		r.comprehension(e)
	case *syntax.CondExpr:
		r.rewrite(&e.Cond, &e.True, &e.False)
	case *syntax.UnaryExpr:
		r.rewrite(&e.X)
	case *syntax.ParenExpr:
		r.rewrite(&e.X)
	case *syntax.DictExpr:
		r.list(e.List, false)
	case *syntax.ListExpr:
		r.list(e.List, false)
	case *syntax.TupleExpr:
		r.list(e.List, false)
	}
	return expression
}

func (r *rewriter) comprehension(e *syntax.Comprehension) {
	r.rewrite(&e.Body)
	for _, clause := range e.Clauses {
		switch c := clause.(type) {
		case *syntax.ForClause:
			r.target(c.Vars)
			r.rewrite(&c.X)
		case *syntax.IfClause:
			r.rewrite(&c.Cond)
		}
	}
}

func isLiteral(e syntax.Expr) bool {
	_, is := e.(*syntax.Literal)
	name, isName := e.(*syntax.Ident)
	return is || isName && name.Name == "None"
}

func ident(at syntax.Position, name string) syntax.Expr {
	return &syntax.Ident{NamePos: at, Name: name}
}

// tokenLiteral encodes an operator as an integer literal.
func tokenLiteral(at syntax.Position, op syntax.Token) syntax.Expr {
	return &syntax.Literal{Token: syntax.INT, TokenPos: at, Value: int64(op)}
}

func guardCall(at syntax.Position, guard string, args ...syntax.Expr) syntax.Expr {
	return &syntax.CallExpr{Fn: ident(at, guard), Lparen: at, Args: args, Rparen: at}
}
