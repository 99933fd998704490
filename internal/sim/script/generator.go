package script

import (
	"errors"
	"fmt"
	"slices"

	"go.starlark.net/starlark"

	"github.com/gossiplab/gossiplab/internal/sim/script/meter"
)

// generator is a lazy iterator. It serves generator expressions and also plain loops, because Starlark's own
// iterators lock a collection, while Python lets a loop change it.
type generator struct {
	opaque
	thread *starlark.Thread
	// source is a starlark.Indexable or another generator.
	source starlark.Value
	// expand, if set, is a function that turns one item of the source into a list of items to yield.
	expand starlark.Value
	// pending has the expanded items that are not yet yielded.
	pending starlark.Tuple
	// index is the next position in the source, and depth the number of generators beneath this one.
	index, depth int
	isFrozen     bool
}

var errFrozenGenerator = hintedError{"a generator cannot be a global", "Make it a list: write [ ] in place of ( )."}

// newGenerator returns a generator over any iterable value. expand may be nil.
func newGenerator(thread *starlark.Thread, source, expand starlark.Value) (starlark.Value, error) {
	g := &generator{thread: thread, source: source, expand: expand}
	var err error
	switch source := source.(type) {
	case *generator:
		g.depth = source.depth + 1
		if source.isFrozen {
			return nil, errFrozenGenerator
		} else if g.depth > meter.MaxDepth {
			return nil, meter.ErrEndless
		}
	case starlark.String:
		g.source, err = materialise(thread, source)
	case starlark.Bytes:
		return nil, errors.New("a loop cannot go through bytes")
	case *starlark.Dict:
		g.source = starlark.Tuple(source.Keys())
		err = meter.Charge(thread, meter.Copying, source.Len()/8)
	case starlark.Indexable:
	case *starlark.Set:
		items := slices.AppendSeq(make(starlark.Tuple, 0, source.Len()), source.Elements())
		g.source = items
		err = meter.Charge(thread, meter.Copying, len(items)/8)
	case starlark.Iterable:
		g.source, err = callBuiltin(thread, "list", source)
	default:
		return nil, hintedError{
			fmt.Sprintf("a loop cannot go through %s", show(source)),
			"It needs a list, a set, a dict, a string or a range, as in range(me.degree).",
		}
	}
	return g, err
}

func (g *generator) String() string             { return "<generator>" }
func (g *generator) Type() string               { return "generator" }
func (g *generator) Freeze()                    { g.isFrozen = true }
func (g *generator) Iterate() starlark.Iterator { return g }
func (g *generator) Done()                      {}

func (g *generator) Held(asMemory bool) []starlark.Value {
	if !asMemory { // a generator's work is charged as its items are taken
		return nil
	}
	return []starlark.Value{g.source, g.expand, g.pending}
}

// Next implements starlark.Iterator. That cannot return an error, so an error cancels the thread.
func (g *generator) Next(item *starlark.Value) bool {
	next, err := g.take()
	if err != nil && !g.isFrozen {
		meter.Of(g.thread).Failure = err
		g.thread.Cancel("")
	} else if next != nil {
		*item = next
	}
	return next != nil
}

// take returns the next item, or nil at the end.
func (g *generator) take() (item starlark.Value, err error) {
	if g.isFrozen {
		return nil, errFrozenGenerator
	}
	for len(g.pending) == 0 {
		if inner, isGenerator := g.source.(*generator); isGenerator {
			item, err = inner.take()
		} else if all := g.source.(starlark.Indexable); g.index < all.Len() {
			item = all.Index(g.index)
			g.index++
		} else {
			item = nil
		}
		if item == nil || g.expand == nil {
			return item, err
		}
		made, err := starlark.Call(g.thread, g.expand, starlark.Tuple{item}, nil)
		if err != nil {
			return nil, err
		}
		g.pending = slices.AppendSeq(g.pending, made.(*starlark.List).Elements())
	}
	item, g.pending = g.pending[0], g.pending[1:]
	return item, nil
}

// materialise makes a list of a string's characters or of a generator's remaining items. Other values stay as they
// are.
func materialise(thread *starlark.Thread, value starlark.Value) (starlark.Value, error) {
	var items []starlark.Value
	switch value := value.(type) {
	case starlark.String:
		if err := meter.Allocate(thread, len(value)); err != nil {
			return nil, err
		}
		for _, character := range value {
			items = append(items, starlark.String(character))
		}
	case *generator:
		for {
			item, err := value.take()
			if err != nil {
				return nil, err
			} else if item == nil {
				break
			}
			items = append(items, item)
		}
	default:
		return value, nil
	}
	return starlark.NewList(items), nil
}

// next is Python's next.
func next(
	_ *starlark.Thread, _ *starlark.Builtin, args starlark.Tuple, kwargs []starlark.Tuple,
) (starlark.Value, error) {
	var items, fallback starlark.Value
	if err := starlark.UnpackPositionalArgs("next", args, kwargs, 1, &items, &fallback); err != nil {
		return nil, err
	}
	g, isGenerator := items.(*generator)
	if !isGenerator {
		return nil, hintedError{"next needs a generator, and got " + show(items), "Write next(iter(items))."}
	}
	item, err := g.take()
	if item != nil || err != nil {
		return item, err
	} else if fallback == nil {
		return nil, hintedError{"next found no item", "Give it a default, as in next(items, None)."}
	}
	return fallback, nil
}
