package script

import (
	"errors"
	"fmt"
	"slices"

	"go.starlark.net/starlark"

	"github.com/gossiplab/gossiplab/internal/sim/graph"
	"github.com/gossiplab/gossiplab/internal/sim/node"
	"github.com/gossiplab/gossiplab/internal/sim/protocol"
	"github.com/gossiplab/gossiplab/internal/sim/script/meter"
)

// opaque is embedded in the API's values to complete starlark.Value. They are always true and cannot be hashed.
type opaque struct{}

func (opaque) Freeze()              {}
func (opaque) Truth() starlark.Bool { return true }
func (opaque) Hash() (uint32, error) {
	return 0, errors.New("this cannot be a key or in a set; use a node's number")
}

// scriptNode is the value that a script calls me: one node, with its attributes and methods.
type scriptNode struct {
	opaque
	*node.Node
	thread  *starlark.Thread
	state   *starlark.Dict
	printed []string
	beliefs *protocol.BeliefBuffer
}

func (me *scriptNode) String() string      { return fmt.Sprint("node ", me.ID()) }
func (me *scriptNode) Type() string        { return "me" }
func (me *scriptNode) AttrNames() []string { return namesOf("me.") }

func (me *scriptNode) Attr(name string) (starlark.Value, error) {
	if me.beliefs != nil && (name == "knows" || name == "informed" || name == "note") {
		return nil, notInMembership("me." + name)
	}
	switch name {
	case "id":
		return starlark.MakeInt(int(me.ID())), nil
	case "n":
		return starlark.MakeInt(me.N()), nil
	case "step":
		return starlark.MakeInt(me.Step()), nil
	case "degree":
		return starlark.MakeInt(me.Degree()), nil
	case "fanout":
		return starlark.MakeInt(me.Fanout()), nil
	case "knows":
		return starlark.MakeInt(me.Knows()), nil
	case "informed":
		return starlark.Bool(me.Informed()), nil
	case "is_leader":
		return starlark.Bool(me.IsLeader()), nil
	case "neighbours", "neighbors":
		return me.neighbours()
	case "note":
		return noteOf(me.Note), nil
	case "state":
		if me.state == nil {
			me.state = new(starlark.Dict)
		}
		return me.state, nil
	}
	return nodeMethods[name], nil
}

func (me *scriptNode) neighbours() (starlark.Value, error) {
	if err := meter.Charge(me.thread, meter.Listing, me.Degree()); err != nil {
		return nil, err
	}
	all := make([]starlark.Value, me.Degree())
	for i := range all {
		u, _ := me.Neighbour(i)
		all[i] = nodeValue(u)
	}
	return starlark.NewList(all), nil
}

func (me *scriptNode) SetField(name string, value starlark.Value) error {
	switch state, isDict := value.(*starlark.Dict); {
	case name == "note" && me.beliefs != nil:
		return notInMembership("me.note")
	case name == "note" && !isValidNote(value, new(0)):
		return hintedError{
			"a note must be small and immutable, and " + show(value) + " is not",
			fmt.Sprintf("Use None, True, False, a number, a string of up to %d bytes, or a tuple of up to %d of those.",
				maxNoteBytes, maxNoteItems),
		}
	case name == "note":
		me.Note = value
	case name == "state" && isDict:
		me.state = state
	case name == "state":
		return hintedError{
			"me.state must be a dict",
			`Keep the value under a name, as in me.state["role"] = ` + show(value) + ".",
		}
	default:
		return hintedError{
			"me." + name + " cannot be set",
			fmt.Sprintf("A node keeps what it wants to remember in its dict, as in me.state[%q] = 1.", name),
		}
	}
	return nil
}

const (
	maxNoteItems = 16
	maxNoteBytes = 64
)

// isValidNote reports whether a value is small and immutable enough for me.note. It adds the items of all nested
// tuples to *items.
func isValidNote(value starlark.Value, items *int) bool {
	switch value := value.(type) {
	case starlark.NoneType, starlark.Bool, starlark.Float:
		return true
	case starlark.Int:
		_, fits := value.Int64()
		return fits
	case starlark.String:
		return len(value) <= maxNoteBytes
	case starlark.Tuple:
		*items += len(value)
		return *items <= maxNoteItems &&
			!slices.ContainsFunc(value, func(item starlark.Value) bool { return !isValidNote(item, items) })
	}
	return false
}

// noteOf returns a node's note as a script sees it, which is None until it is set.
func noteOf(note any) starlark.Value {
	if value, isSet := note.(starlark.Value); isSet {
		return value
	}
	return starlark.None
}

// nodeMethods are the methods of me. They act on the running node, since a script can never reach another node's me.
var nodeMethods = starlark.StringDict{
	"random_neighbour":  randomNeighbour,
	"random_neighbours": randomNeighbours,
	"neighbour":         neighbour,
	"random_neighbor":   randomNeighbour,
	"random_neighbors":  randomNeighbours,
	"neighbor":          neighbour,
	"belief":            beliefMethod("belief", "me.belief(v)", 1, belief),
	"believe":           beliefMethod("believe", `me.believe(v, "dead")`, 2, believe),
	"random": nodeMethod("random", 0, func(me *scriptNode, _ int) (starlark.Value, error) {
		return starlark.Float(me.Random()), nil
	}),
	"sleep": nodeMethod("sleep", 0, func(me *scriptNode, _ int) (starlark.Value, error) {
		me.Sleep()
		return starlark.None, nil
	}),
}

var (
	neighbour = nodeMethod("neighbour", 1, func(me *scriptNode, i int) (starlark.Value, error) {
		u, err := me.Neighbour(i)
		return nodeValue(u), err
	})
	randomNeighbour = nodeMethod("random_neighbour", 0, func(me *scriptNode, _ int) (starlark.Value, error) {
		return nodeValue(me.RandomNeighbour()), nil
	})
	randomNeighbours = nodeMethod("random_neighbours", 1, func(me *scriptNode, count int) (starlark.Value, error) {
		if limit := int(protocol.Fanout.Max); count < 0 || count > limit {
			return nil, fmt.Errorf("random_neighbours: %d is not allowed; use 0 to %d", count, limit)
		}
		var picked []starlark.Value
		for _, u := range me.RandomNeighbours(count) {
			picked = append(picked, nodeValue(u))
		}
		return starlark.NewList(picked), nil
	})
)

// nodeMethod makes a method of me that takes either no argument or one integer.
func nodeMethod(name string, arguments int, do func(*scriptNode, int) (starlark.Value, error)) *starlark.Builtin {
	return starlark.NewBuiltin(name, func(
		thread *starlark.Thread, _ *starlark.Builtin, args starlark.Tuple, kwargs []starlark.Tuple,
	) (starlark.Value, error) {
		me := runningNode(thread)
		if me == nil {
			return nil, hintedError{
				"only a node can draw random numbers",
				"Put this inside def step(me):, and keep what it gives in me.state.",
			}
		} else if arguments+len(args)+len(kwargs) == 0 {
			return do(me, 0)
		}
		var number int
		err := starlark.UnpackPositionalArgs(name, args, kwargs, arguments, []any{&number}[:arguments]...)
		if err != nil {
			return nil, err
		}
		return do(me, number)
	})
}

// runningNode returns the node whose handler the thread is running, or nil at the top level.
func runningNode(thread *starlark.Thread) *scriptNode {
	if b, isRun := thread.Local(behaviourKey).(*behaviour); isRun {
		return b.running
	}
	return nil
}

// nodeValue returns a node's number, or None for graph.Nobody.
func nodeValue(u int32) starlark.Value {
	if u == graph.Nobody {
		return starlark.None
	}
	return starlark.MakeInt(int(u))
}
