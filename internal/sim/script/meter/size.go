package meter

import (
	"fmt"
	"iter"
	"math"
	"reflect"

	"go.starlark.net/starlark"

	"github.com/gossiplab/gossiplab/internal/sim/words"
)

const (
	// MaxDepth limits the nesting of values. A value that contains itself exceeds it.
	MaxDepth = 50
	// Endless is the size of a value that is nested deeper than MaxDepth. All other sizes are far smaller.
	Endless = math.MaxInt
)

// DeepSize counts the cells of a value and everything in it, a shared part once for each reference. It stops counting
// soon after limit.
func DeepSize(value starlark.Value, limit int) int {
	s := sizeCounter{limit: limit}
	s.add(value, 0)
	if s.isTooDeep {
		return Endless
	}
	return s.cells
}

// Holder is implemented by custom Starlark values that keep other values alive.
type Holder interface {
	// Held lists the values to count, when measuring memory or else work. Entries may be nil.
	Held(asMemory bool) []starlark.Value
}

// CheckStates returns an error if the nodes' states together exceed MaxStateCells. A large value that several states
// share counts once.
func CheckStates(values iter.Seq[starlark.Value]) error {
	s := sizeCounter{limit: MaxStateCells, seen: map[allocation]bool{}}
	for value := range values {
		if s.add(value, 0) {
			continue
		} else if s.isTooDeep {
			return ErrEndless
		}
		return fmt.Errorf("out of memory: the nodes' states hold more than %s together",
			words.Bytes(MaxStateCells*BytesPerCell))
	}
	return nil
}

// sizeCounter walks values and adds up their cells.
type sizeCounter struct {
	cells, limit int
	isTooDeep    bool
	// seen has the large values counted so far when memory is measured. It is nil when work is measured.
	seen map[allocation]bool
}

// allocation identifies the memory of a value.
type allocation struct {
	address uintptr
	cells   int
}

// markSeen remembers a value, and reports whether its memory is yet to be counted. Small values always count.
func (s *sizeCounter) markSeen(value starlark.Value, cells int) bool {
	if cells < 64 {
		return true
	}
	held := reflect.ValueOf(value)
	if held.Kind() == reflect.Struct { // a range
		return false
	}
	where := allocation{held.Pointer(), cells}
	isNew := !s.seen[where]
	s.seen[where] = true
	return isNew
}

// add counts a value, and reports whether counting should continue.
func (s *sizeCounter) add(value starlark.Value, depth int) bool {
	s.isTooDeep = s.isTooDeep || depth > MaxDepth
	if s.isTooDeep {
		return false
	}
	if integer, isInt := value.(starlark.Int); isInt {
		s.cells += 1 + IntWords(integer)
		return s.cells <= s.limit
	}
	cells := ShallowSize(value)
	s.cells++
	if s.seen != nil && !s.markSeen(value, cells) {
		return s.cells <= s.limit
	}
	s.cells += cells
	switch value := value.(type) {
	case starlark.String:
	case *starlark.List:
		for i := 0; i < value.Len() && s.cells <= s.limit; i++ {
			if integer, isInt := value.Index(i).(starlark.Int); isInt { // the common case, without a call
				s.cells += 1 + IntWords(integer)
			} else if !s.add(value.Index(i), depth+1) {
				break
			}
		}
	case *starlark.Dict:
		for key, item := range value.Entries() {
			if !s.add(key, depth+1) || !s.add(item, depth+1) {
				break
			}
		}
	case *starlark.Function:
		for i := range value.NumFreeVars() {
			_, held := value.FreeVar(i)
			s.addHeld(held, depth)
		}
		for i := range value.NumParams() {
			s.addHeld(value.ParamDefault(i), depth)
		}
	case Holder:
		for _, held := range value.Held(s.seen != nil) {
			s.addHeld(held, depth)
		}
	case starlark.Iterable:
		if value.Type() == "range" {
			s.cells += cells
			break
		}
		for item := range starlark.Elements(value) {
			if s.cells > s.limit || !s.add(item, depth+1) {
				break
			}
		}
	}
	return s.cells <= s.limit && !s.isTooDeep
}

// addHeld counts a value that another one holds, unless it is nil.
func (s *sizeCounter) addHeld(held starlark.Value, depth int) {
	if held != nil && s.cells <= s.limit {
		s.add(held, depth+1)
	}
}

// ShallowSize counts the cells of a value itself, without the values in it.
func ShallowSize(value starlark.Value) int {
	switch value := value.(type) {
	case starlark.Int:
		return IntWords(value)
	case starlark.String, starlark.Bytes:
		return starlark.Len(value) / BytesPerCell
	case *starlark.Dict, *starlark.Set:
		return 30 + 4*starlark.Len(value)
	case starlark.Sequence:
		return min(value.Len(), MaxStateCells+1)
	}
	return 0
}

// IntWords counts the full 64-bit words of a big integer. It is 0 for one that fits in an int64.
func IntWords(integer starlark.Int) int {
	if _, isSmall := integer.Int64(); isSmall {
		return 0
	}
	return integer.BigInt().BitLen() / 64
}

// Product multiplies sizes without overflow, and keeps Endless as it is.
func Product(a, b int) int {
	if a == Endless || b == Endless {
		return Endless
	}
	return min(max(0, a), MaxStateCells) * min(max(0, b), MaxStateCells)
}

// Total adds sizes, and keeps Endless as it is.
func Total(a, b int) int {
	if a == Endless || b == Endless {
		return Endless
	}
	return a + b
}
