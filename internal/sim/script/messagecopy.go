package script

import (
	"fmt"

	"go.starlark.net/starlark"

	"github.com/gossiplab/gossiplab/internal/sim/script/meter"
)

// bytesPerEntry is how much of a number or a string counts as one entry, the unit of a message's size. It is small,
// so that a script gains little by packing its data into one value.
const bytesPerEntry = 8

// copyMessage deep-copies the body of a message, so that sender and receiver share nothing mutable, and counts its
// entries.
func copyMessage(thread *starlark.Thread, value starlark.Value) (copied starlark.Value, entries int, err error) {
	if err := meter.Allocate(thread, meter.DeepSize(value, meter.MaxValueCells)); err != nil {
		return nil, 0, err
	}
	var c copier
	copied, entries = c.copy(value)
	return copied, entries, c.err
}

// copier copies values that have passed the size check, and keeps the first error.
type copier struct{ err error }

func (c *copier) copy(value starlark.Value) (starlark.Value, int) {
	switch value := value.(type) {
	case starlark.NoneType, starlark.Bool, starlark.Float:
		return value, 1
	case starlark.Int:
		if _, isSmall := value.Int64(); isSmall {
			return value, 1
		}
		return value, entriesIn((value.BigInt().BitLen() + 7) / 8)
	case starlark.String, starlark.Bytes:
		return value, entriesIn(starlark.Len(value))
	case *starlark.Dict:
		copied, entries := starlark.NewDict(value.Len()), 0
		for key, item := range value.Entries() {
			key, inKey := c.copy(key)
			item, inItem := c.copy(item)
			_ = copied.SetKey(key, item) // cannot fail, as the original was a key
			entries += inKey + inItem - 1
		}
		return copied, max(1, entries)
	case *starlark.Set:
		items, entries := c.items(value)
		copied := starlark.NewSet(len(items))
		for _, item := range items {
			_ = copied.Insert(item) // cannot fail, as the original was in a set
		}
		return copied, entries
	case starlark.Tuple:
		return c.items(value)
	case starlark.Sequence: // a list or a range
		items, entries := c.items(value)
		return starlark.NewList(items), entries
	}
	if c.err == nil {
		c.err = fmt.Errorf("a message cannot hold this %s", value.Type())
	}
	return starlark.None, 1
}

func (c *copier) items(all starlark.Iterable) (items starlark.Tuple, entries int) {
	for item := range starlark.Elements(all) {
		copied, count := c.copy(item)
		items, entries = append(items, copied), entries+count
	}
	return items, max(1, entries)
}

func entriesIn(bytes int) int { return max(1, (bytes+bytesPerEntry-1)/bytesPerEntry) }
