package script

import (
	"math"

	"go.starlark.net/starlark"
)

// endless is the weight of a value that is nested past mostDepth. Weights are otherwise far below it.
const (
	endless   = math.MaxInt
	mostDepth = 50
)

// weigh counts the cells of a value and of all that it holds, each as often as it is held. It stops soon after most.
func weigh(value starlark.Value, most int) int {
	s := scale{most: most}
	if s.add(value, 0); s.isTooDeep {
		return endless
	}
	return s.cells
}

type scale struct {
	cells, most int
	isTooDeep   bool
}

// add reports whether to go on.
func (s *scale) add(value starlark.Value, depth int) bool {
	if s.isTooDeep = s.isTooDeep || depth > mostDepth; s.isTooDeep {
		return false
	}
	s.cells += 1 + length(value)
	switch value := value.(type) {
	case *starlark.Dict:
		for key, item := range value.Entries() {
			if !s.add(key, depth+1) || !s.add(item, depth+1) {
				break
			}
		}
	case *starlark.Function:
		for i := range value.NumFreeVars() {
			_, held := value.FreeVar(i)
			s.addAny(held, depth)
		}
		for i := range value.NumParams() {
			s.addAny(value.ParamDefault(i), depth)
		}
	case metered:
		s.addAny(value.Receiver(), depth)
	case starlark.Iterable:
		for item := range starlark.Elements(value) {
			if s.cells > s.most || !s.add(item, depth+1) {
				break
			}
		}
	}
	return s.cells <= s.most && !s.isTooDeep
}

func (s *scale) addAny(held starlark.Value, depth int) {
	if held != nil && s.cells <= s.most {
		s.add(held, depth+1)
	}
}

// length is the cells of a value alone, without what it holds.
func length(value starlark.Value) int {
	switch value := value.(type) {
	case starlark.Int:
		if _, isSmall := value.Int64(); !isSmall {
			return value.BigInt().BitLen() / 64
		}
	case starlark.String, starlark.Bytes:
		return starlark.Len(value) / bytesPerCell
	case *starlark.Dict, *starlark.Set:
		return 30 + 4*starlark.Len(value)
	case starlark.Sequence:
		return min(value.Len(), mostKept+1)
	}
	return 0
}

// product multiplies weights without overflow.
func product(a, b int) int { return min(max(0, a), mostKept) * min(max(0, b), mostKept) }

// total adds weights, and keeps endless as it is.
func total(a, b int) int {
	if a == endless || b == endless {
		return endless
	}
	return a + b
}
