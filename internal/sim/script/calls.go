package script

import (
	"fmt"

	"go.starlark.net/starlark"

	"github.com/gossiplab/gossiplab/internal/sim/calls"
	"github.com/gossiplab/gossiplab/internal/sim/node"
)

const addBracketsHint = "Add () after its name to call it."

// outgoingCall is the value that push, pull, exchange and signal make. The call is placed when step returns it.
type outgoingCall struct {
	opaque
	name   string
	callee int32
	ways   calls.Flow
	line   int
}

func (o *outgoingCall) String() string { return fmt.Sprintf("%s(%d)", o.name, o.callee) }
func (o *outgoingCall) Type() string   { return o.name }

// dialBuiltin makes the built-in function push, pull, exchange or signal.
func dialBuiltin(name string, ways calls.Flow) *starlark.Builtin {
	return starlark.NewBuiltin(name, func(
		thread *starlark.Thread, _ *starlark.Builtin, args starlark.Tuple, kwargs []starlark.Tuple,
	) (starlark.Value, error) {
		if me := runningNode(thread); me != nil && me.beliefs != nil {
			return nil, notInMembership(name)
		} else if len(args) > 1 || len(args) > 0 && len(kwargs) > 0 {
			return nil, hintedError{
				name + " takes only a neighbour",
				"A packet always carries all that its sender knows.",
			}
		}
		call, err := newOutgoingCall(thread, name, ways, args)
		if call == nil {
			return starlark.None, err
		}
		return call, nil
	})
}

// newOutgoingCall checks the callee right away, while the script's line is known. It returns nil for a call to None.
func newOutgoingCall(
	thread *starlark.Thread, name string, ways calls.Flow, args starlark.Tuple,
) (*outgoingCall, error) {
	me := runningNode(thread)
	hint := "Take a neighbour from me.random_neighbour(), me.neighbour(i) or call.partner."
	switch {
	case me == nil:
		return nil, hintedError{"only a node can call", "Put this inside def step(me):, indented."}
	case len(args) == 0:
		return nil, hintedError{name + " needs a neighbour to call", hint}
	case args[0] == starlark.None:
		return nil, nil
	case me.beliefs != nil:
		hint = "Send to any node from 0 to me.n - 1 but me.id."
	}
	callee, err := starlark.AsInt32(args[0])
	if function, isFunction := args[0].(starlark.Callable); isFunction {
		return nil, hintedError{name + " needs a neighbour, and got the function " + function.Name(), addBracketsHint}
	} else if err != nil {
		return nil, hintedError{name + " needs a neighbour's number, and got " + show(args[0]), hint}
	}
	if err := me.CheckNeighbour(callee); err != nil {
		return nil, hintedError{err.Error(), hint}
	}
	return &outgoingCall{name: name, callee: int32(callee), ways: ways, line: int(thread.CallFrame(1).Pos.Line)}, nil
}

// contact is the parameter call of the script's after: a finished call, as one of its ends saw it.
type contact struct {
	opaque
	node.Contact
}

func (c *contact) Type() string        { return "call" }
func (c *contact) AttrNames() []string { return namesOf("call.") }

func (c *contact) String() string {
	return fmt.Sprintf("call(partner=%d, outgoing=%s, answered=%s, gave=%d, got=%d, note=%s)",
		c.Partner, starlark.Bool(c.Outgoing), starlark.Bool(c.Answered), c.Gave, c.Got, noteOf(c.Note))
}

func (c *contact) Attr(name string) (starlark.Value, error) {
	switch name {
	case "partner":
		return nodeValue(c.Partner), nil
	case "outgoing":
		return starlark.Bool(c.Outgoing), nil
	case "answered":
		return starlark.Bool(c.Answered), nil
	case "note":
		return noteOf(c.Note), nil
	case "gave":
		return starlark.MakeInt(c.Gave), nil
	case "got":
		return starlark.MakeInt(c.Got), nil
	}
	return nil, nil
}
