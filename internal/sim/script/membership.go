// This file has the part of the API that exists only with TASK = "membership": send, receive and beliefs.

package script

import (
	"cmp"
	"fmt"

	"go.starlark.net/starlark"

	"github.com/gossiplab/gossiplab/internal/sim/calls"
	"github.com/gossiplab/gossiplab/internal/sim/membership"
	"github.com/gossiplab/gossiplab/internal/sim/node"
	"github.com/gossiplab/gossiplab/internal/sim/protocol"
	"github.com/gossiplab/gossiplab/internal/sim/script/meter"
	"github.com/gossiplab/gossiplab/internal/sim/words"
)

// prepareMembership sets the program up as a failure detector, and rejects what belongs to the other tasks. Only in
// this task is receive a handler.
func (c *compiled) prepareMembership(program *protocol.Program) (err error) {
	switch {
	case c.after != nil:
		return &Error{
			Line: c.lineOf("after"), Message: "the task membership has no after",
			Hint: "A node learns only from messages. Write def receive(me, sender, message):.",
		}
	case program.UntilQuiet:
		return &Error{
			Line: c.lineOf("UNTIL"), Message: "the task membership has no UNTIL",
			Hint: "Remove this line. The setting duration says how long a run lasts.",
		}
	case c.discardedSendLine > 0:
		return &Error{Line: c.discardedSendLine, Message: "send(…) sends nothing unless step returns it",
			Hint: "Return it from step, alone or in a list. " + answerLaterHint}
	}
	if c.receive, err = c.handler("receive", "me", "sender", "message"); err != nil {
		return err
	}
	program.Membership = func(net *protocol.Network) {
		protocol.RunMembershipScript(net, func(beliefs *protocol.BeliefBuffer) protocol.MembershipScript {
			b := c.start(net.N)
			b.beliefs = beliefs
			return b
		})
	}
	return nil
}

const answerLaterHint = "In receive, keep an answer in me.state for the next step."

func onlyInMembership(name string) error {
	return hintedError{name + " belongs to the task membership", `Start the script with TASK = "membership".`}
}

func notInMembership(name string) error {
	return hintedError{
		"the task membership has no " + name,
		"Here nodes tell each other things with send(v, message), and keep what they know in me.state.",
	}
}

// outgoingMessage is the value that send makes. The message is sent when step returns it.
type outgoingMessage struct {
	outgoingCall
	body starlark.Value
	// entries is the size that results report, and cells the size that counts against the memory limit.
	entries, cells int
	isSent         bool
}

func (out *outgoingMessage) Held(bool) []starlark.Value { return []starlark.Value{out.body} }

func send(
	thread *starlark.Thread, _ *starlark.Builtin, args starlark.Tuple, kwargs []starlark.Tuple,
) (starlark.Value, error) {
	if me := runningNode(thread); me != nil && me.beliefs == nil {
		return nil, onlyInMembership("send")
	} else if len(args) != 2 || len(kwargs) > 0 {
		return nil, hintedError{
			"send takes a node and a message",
			`Write send(v, "ping"). Put several things in a tuple or a dict.`,
		}
	}
	call, err := newOutgoingCall(thread, "send", calls.Push, args[:1])
	if call == nil {
		return starlark.None, err
	}
	out := &outgoingMessage{outgoingCall: *call}
	before := thread.Steps
	out.body, out.entries, err = copyMessage(thread, args[1])
	out.cells = int(thread.Steps - before)
	if err != nil {
		return nil, hintedError{err.Error(), "Send numbers, strings, None, and lists, tuples, sets and dicts of those."}
	}
	return out, nil
}

// Send calls the script's step, and returns the messages that the node sends.
func (b *behaviour) Send(me *node.Node) (messages []protocol.Message, err error) {
	if me.Step() != b.sendStep {
		b.sendStep, b.cellsSent = me.Step(), 0
	}
	err = b.callStep(me, func(value starlark.Value) error {
		out, isMessage := value.(*outgoingMessage)
		switch {
		case !isMessage:
			return b.wrongReturn(value, "a message", "Return send(v, message), a list of them, or None.")
		case out.isSent:
			return b.locate(&Error{
				Line: out.line, Message: "this message has been sent already", Hint: "Call send anew for each.",
			})
		}
		out.isSent = true
		b.cellsSent += out.cells
		if b.cellsSent > meter.MaxStateCells {
			limit := words.Bytes(meter.MaxStateCells * meter.BytesPerCell)
			return b.locate(&Error{
				Line:    out.line,
				Message: "out of memory: the messages of one step hold more than " + limit,
				Hint:    "Send fewer or smaller ones.",
			})
		}
		messages = append(messages, protocol.Message{To: out.callee, Body: out.body, Entries: out.entries})
		out.body = nil
		return nil
	})
	return messages, err
}

// Receive passes a message to the script's receive, if it has one.
func (b *behaviour) Receive(me *node.Node, sender int32, body any) error {
	if b.receive == nil {
		return nil
	}
	result, err := b.callHandler(b.receive, me, nodeValue(sender), body.(starlark.Value))
	for _, item := range returnedItems(result) {
		if out, isMessage := item.(*outgoingMessage); isMessage {
			err = cmp.Or(err, b.locate(&Error{Line: out.line, Message: "receive cannot send", Hint: answerLaterHint}))
		}
	}
	return err
}

// belief is me.belief(v).
func belief(me *scriptNode, v int32, _ starlark.Tuple) (starlark.Value, error) {
	return starlark.String(me.beliefs.Of(me.ID(), v).String()), nil
}

// believe is me.believe(v, state).
func believe(me *scriptNode, v int32, args starlark.Tuple) (starlark.Value, error) {
	name, _ := args[1].(starlark.String)
	for state := range membership.Dead + 1 {
		if string(name) != state.String() {
			continue
		}
		if v == me.ID() && state != membership.Alive {
			return nil, hintedError{"a node cannot hold itself " + state.String(), "Pass over v if it is me.id."}
		}
		me.beliefs.Set(me.ID(), v, state)
		return starlark.None, nil
	}
	return nil, hintedError{show(args[1]) + " is not a belief", `Use "alive", "suspect" or "dead".`}
}

// beliefMethod makes a method of me whose first argument is a node's number, and checks its arguments.
func beliefMethod(
	name, usage string, arguments int, do func(me *scriptNode, v int32, args starlark.Tuple) (starlark.Value, error),
) *starlark.Builtin {
	return starlark.NewBuiltin(name, func(
		thread *starlark.Thread, _ *starlark.Builtin, args starlark.Tuple, kwargs []starlark.Tuple,
	) (starlark.Value, error) {
		me := runningNode(thread)
		if me.beliefs == nil {
			return nil, onlyInMembership("me." + name)
		} else if len(args) != arguments || len(kwargs) > 0 {
			return nil, hintedError{name + " takes " + words.Counted(arguments, "value"), "Write " + usage + "."}
		}
		v, err := starlark.AsInt32(args[0])
		if err != nil || v < 0 || v >= me.N() {
			return nil, hintedError{
				"there is no node " + show(args[0]),
				fmt.Sprintf("Nodes go from 0 to %d.", me.N()-1),
			}
		}
		return do(me, int32(v), args)
	})
}
