package script

import (
	"errors"
	"slices"

	"go.starlark.net/syntax"

	"github.com/gossiplab/gossiplab/internal/sim/protocol"

	"go.starlark.net/resolve"
	"go.starlark.net/starlark"
)

// Error is a fault in a script.
type Error = protocol.ScriptError

// hinted is an error of the API, which brings its own hint.
type hinted struct{ message, hint string }

func (h hinted) Error() string { return h.message }

// lineIn returns the line of the innermost function that is the script's.
func lineIn(err *starlark.EvalError) int {
	for _, frame := range slices.Backward(err.CallStack) {
		if frame.Pos.Line > 0 {
			return int(frame.Pos.Line)
		}
	}
	return 0
}

// explain puts one of Starlark's errors into a student's words.
func (c *compiled) explain(err error) *Error {
	if fault, isOurs := errors.AsType[*Error](err); isOurs {
		return fault
	}
	fault := &Error{Message: err.Error()}
	if misread, is := errors.AsType[syntax.Error](err); is {
		return c.explainSyntax(misread)
	} else if unresolved, is := errors.AsType[resolve.ErrorList](err); is {
		fault.Line, fault.Message = int(unresolved[0].Pos.Line), unresolved[0].Msg
	} else if failed, is := errors.AsType[*starlark.EvalError](err); is {
		fault.Line, fault.Message = lineIn(failed), failed.Msg
	}
	if own, is := errors.AsType[hinted](err); is {
		fault.Hint = own.hint
	} else {
		c.addHint(fault)
	}
	fault.Message = shorten(fault.Message)
	return fault
}
