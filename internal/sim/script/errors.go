package script

import (
	"errors"
	"fmt"
	"slices"
	"strings"

	"go.starlark.net/resolve"
	"go.starlark.net/starlark"

	"github.com/gossiplab/gossiplab/internal/sim/node"
	"github.com/gossiplab/gossiplab/internal/sim/python"
	"github.com/gossiplab/gossiplab/internal/sim/script/meter"
)

// Error is an error in a script, with its place and a hint.
type Error = node.ScriptError

// hintedError is an error of a built-in function that brings its own hint.
type hintedError struct{ message, hint string }

func (h hintedError) Error() string { return h.message }

// explain turns an error from running the script into an Error with a line and a hint.
func (c *compiled) explain(err error) *Error {
	if scriptErr, isOurs := errors.AsType[*Error](err); isOurs {
		return scriptErr
	}
	scriptErr := &Error{Message: err.Error()}
	if failed, is := errors.AsType[*starlark.EvalError](err); is {
		scriptErr.Line, scriptErr.Message = meter.ScriptLine(failed), failed.Msg
		if stack := failed.CallStack; len(stack) > 1 && stack.At(1).Pos.Filename() != meter.FileName {
			// If it was the library that called fail, its name would mean nothing to the script's author.
			scriptErr.Message = strings.TrimPrefix(scriptErr.Message, "fail: ")
		}
	}
	if own, is := errors.AsType[hintedError](err); is {
		scriptErr.Hint = own.hint
	} else {
		c.addHint(scriptErr)
	}
	scriptErr.Message = shorten(scriptErr.Message)
	return scriptErr
}

// resolverProblems explains the errors of Starlark's resolver, which are mostly undefined names.
func (c *compiled) resolverProblems(err error) (problems []python.Problem) {
	all, _ := errors.AsType[resolve.ErrorList](err)
	for _, found := range all[:min(len(all), maxProblems)] {
		hinted := &Error{Line: int(found.Pos.Line), Message: found.Msg}
		c.addHint(hinted)
		problems = append(problems, python.Problem{Line: hinted.Line, Message: hinted.Message, Hint: hinted.Hint})
	}
	return problems
}

// maxProblems limits how many problems are listed at once.
const maxProblems = 50

// combineProblems makes the earliest problem the error, and lists the others in its hint.
func combineProblems(problems []python.Problem) *Error {
	slices.SortStableFunc(problems, func(a, b python.Problem) int { return a.Line - b.Line })
	problems = slices.Compact(problems)
	scriptErr := &Error{Line: problems[0].Line, Message: shorten(problems[0].Message), Hint: problems[0].Hint}
	for i, other := range problems[1:] {
		if i == maxProblems {
			scriptErr.Hint += " And more."
			break
		}
		scriptErr.Hint += fmt.Sprintf(" Also at line %d: %s.", other.Line, shorten(other.Message))
		if !strings.Contains(scriptErr.Hint, other.Hint) {
			scriptErr.Hint += " " + other.Hint
		}
	}
	scriptErr.Hint = strings.TrimSpace(scriptErr.Hint)
	return scriptErr
}
