package script

import (
	"fmt"
	"slices"
	"strings"

	"go.starlark.net/starlark"

	"github.com/gossiplab/gossiplab/internal/sim/node"
	"github.com/gossiplab/gossiplab/internal/sim/protocol"
	"github.com/gossiplab/gossiplab/internal/sim/python/format"
	"github.com/gossiplab/gossiplab/internal/sim/script/meter"
	"github.com/gossiplab/gossiplab/internal/sim/words"
)

// Limits on the printed output that is kept: lines of a run, lines of a node, and bytes of a line.
const (
	maxLines     = 50
	linesPerNode = 4
	maxLineBytes = 200
)

// behaviour is one run of a script. It implements protocol.Behaviour by calling the script's handlers.
type behaviour struct {
	*compiled
	*meter.Meter
	nodes []scriptNode
	// running is the node whose handler is being called.
	running *scriptNode
	output  []string
	// lastMemoryCheck is the operation count at which the nodes' states were last measured.
	lastMemoryCheck uint64
	// beliefs is nil unless the task is membership.
	beliefs *protocol.BeliefBuffer
	// cellsSent is the total size of the messages sent in step sendStep.
	sendStep, cellsSent int
}

// start prepares a run on n nodes.
func (c *compiled) start(n int) *behaviour {
	b := &behaviour{compiled: c, nodes: make([]scriptNode, n), output: slices.Clone(c.topLevelOutput)}
	b.Meter = meter.New(b.print)
	b.Thread.SetLocal(behaviourKey, b)
	return b
}

// behaviourKey is the thread-local key under which built-in functions find the run.
const behaviourKey = "behaviour"

func (b *behaviour) Step(me *node.Node) error { return b.callStep(me, b.dial) }

// callStep calls the script's step, and passes each item that it returned, except None, to take.
func (b *behaviour) callStep(me *node.Node, take func(starlark.Value) error) error {
	result, err := b.callHandler(b.step, me)
	if _, isGenerator := result.(*generator); isGenerator {
		return b.locate(&Error{
			Line:    int(b.step.Position().Line),
			Message: "step returned a generator",
			Hint:    "Return a list: write [ ] in place of ( ).",
		})
	}
	for _, item := range returnedItems(result) {
		if err == nil && item != starlark.None {
			err = take(item)
		}
	}
	return err
}

// returnedItems treats a handler's result as a list of items.
func returnedItems(result starlark.Value) starlark.Tuple {
	switch result := result.(type) {
	case *starlark.List:
		return slices.Collect(result.Elements())
	case starlark.Tuple:
		return result
	}
	return starlark.Tuple{result}
}

// dial places a call that step returned.
func (b *behaviour) dial(value starlark.Value) error {
	call, isCall := value.(*outgoingCall)
	if !isCall {
		return b.wrongReturn(value, "a call",
			"Return push(v), pull(v), exchange(v), signal(v), a list of them, or None.")
	}
	if err := b.running.Dial(call.callee, call.ways); err != nil {
		return b.locate(&Error{
			Line:    call.line,
			Message: err.Error(),
			Hint:    "Return fewer calls. The setting fanout allows more, but a challenge is always checked with its own.",
		})
	}
	return nil
}

// wrongReturn is the error for a step that returned something other than what is wanted.
func (b *behaviour) wrongReturn(value starlark.Value, wanted, hint string) error {
	message := fmt.Sprintf("step returned %s, which is not %s", show(value), wanted)
	if function, isBuiltin := value.(*starlark.Builtin); isBuiltin {
		message, hint = "step returned the function "+function.Name(), addBracketsHint
	}
	return b.locate(&Error{Line: int(b.step.Position().Line), Message: message, Hint: hint})
}

func (b *behaviour) After(me *node.Node, call node.Contact) error {
	if b.after == nil {
		return nil
	}
	result, err := b.callHandler(b.after, me, &contact{Contact: call})
	if made, isCall := result.(*outgoingCall); isCall {
		return b.locate(&Error{
			Line:    made.line,
			Message: "after cannot make a call",
			Hint:    "Keep the partner in me.state, and call it from step.",
		})
	}
	return err
}

// callHandler calls one of the script's handlers for a node, under the meter.
func (b *behaviour) callHandler(
	handler *starlark.Function, me *node.Node, more ...starlark.Value,
) (starlark.Value, error) {
	b.running = &b.nodes[me.ID()]
	b.running.Node, b.running.thread, b.running.beliefs = me, b.Thread, b.beliefs
	args := append(starlark.Tuple{b.running}, more...)
	b.BeginCall()
	result, err := starlark.Call(b.Thread, handler, args, nil)
	if err != nil {
		return nil, b.locate(b.explain(b.Cause(err)))
	}
	if err := b.checkMemory(); err != nil {
		return nil, b.locate(&Error{
			Line:    int(handler.Position().Line),
			Message: err.Error(),
			Hint:    "Look for a list or dict in me.state that only ever grows.",
		})
	}
	return result, nil
}

// checkMemory measures all nodes' states, whenever enough work has been done for them to have grown much.
func (b *behaviour) checkMemory() error {
	if b.Thread.Steps-b.lastMemoryCheck < meter.MaxPerCall {
		return nil
	}
	b.lastMemoryCheck = b.Thread.Steps
	return meter.CheckStates(func(yield func(starlark.Value) bool) {
		for i := range b.nodes {
			if state := b.nodes[i].state; state != nil && !yield(state) {
				return
			}
		}
	})
}

// locate adds the running node and step to an error.
func (b *behaviour) locate(err *Error) error {
	err.Node, err.Step = int(b.running.ID()), b.running.Step()
	if label := b.running.Label(); label != fmt.Sprint(err.Node) {
		err.Label = label
	}
	return err
}

// print records a printed line for the node's inspector and for the run's output.
func (b *behaviour) print(text string) {
	me := b.running
	if isShown := me.Print(shorten(text)); !isShown {
		return
	}
	line := fmt.Sprintf("step %d: %s", me.Step(), shorten(text))
	me.printed = append(me.printed[max(0, len(me.printed)-linesPerNode+1):], line)
	if len(b.output) <= maxLines {
		b.output = appendLine(b.output, fmt.Sprintf("node %s, %s", me.Label(), line))
	}
}

// appendLine adds a line to the output, or a last note once the output is full.
func appendLine(output []string, line string) []string {
	switch {
	case len(output) < maxLines:
		return append(output, shorten(line))
	case len(output) == maxLines:
		return append(output, "… and more")
	}
	return output
}

// shorten makes text one short line, without control characters.
func shorten(text string) string {
	if len(text) > maxLineBytes {
		text = strings.ToValidUTF8(text[:maxLineBytes], "") + "…"
	}
	return words.Printable(strings.ReplaceAll(text, "\n", " "))
}

// show returns a short repr of a value for a message, however large the value is.
func show(value starlark.Value) string {
	if meter.DeepSize(value, 10_000) > 10_000 {
		return "a " + value.Type() + " too large to show"
	}
	return shorten(format.Repr(value))
}

// Facts lists a node's state, note and last printed lines for the inspector.
func (b *behaviour) Facts(of *node.Node) (facts []protocol.Fact) {
	me := &b.nodes[of.ID()]
	if id := fmt.Sprint(of.ID()); id != of.Label() {
		facts = append(facts, protocol.Fact{Name: "me.id", Text: id})
	}
	if me.state != nil && me.state.Len() > 0 {
		facts = append(facts, protocol.Fact{Name: "State", Text: show(me.state)})
	}
	if note := noteOf(of.Note); note != starlark.None {
		facts = append(facts, protocol.Fact{Name: "Note", Text: show(note)})
	}
	for _, line := range me.printed {
		facts = append(facts, protocol.Fact{Name: "Printed", Text: line})
	}
	return facts
}

func (b *behaviour) Output() []string { return b.output }
func (b *behaviour) Work() uint64     { return b.Thread.Steps }
