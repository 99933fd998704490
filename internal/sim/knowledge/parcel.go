package knowledge

import (
	"slices"
	"unsafe"

	"github.com/gossiplab/gossiplab/internal/sim/bigarray"
)

// parcel is lists on their way to another copy of the same program, as raw memory.
// Each has its size before it, and is padded to a multiple of 8 bytes.
type parcel [][]byte

// pack adds a list without copying it. Its values must hold no pointers. Inlined, it would add much to the page's download.
//
//go:noinline
func pack[T any](p *parcel, list []T) { p.add(bigarray.Bytes(list)) }

func (p *parcel) add(memory []byte) {
	*p = append(*p, bigarray.Bytes([]int64{int64(len(memory))}), memory, make([]byte, -len(memory)&7))
}

func (p parcel) joined() []byte { return slices.Concat(p...) }

// contents is what is left of a parcel that has arrived.
type contents []byte

// unpack takes the next list, which stays in the parcel's memory.
//
//go:noinline
func unpack[T any](c *contents) []T {
	var one T
	memory := c.next()
	return unsafe.Slice((*T)(unsafe.Pointer(unsafe.SliceData(memory))), len(memory)/int(unsafe.Sizeof(one)))
}

func (c *contents) next() (memory []byte) {
	if size := *(*int64)(unsafe.Pointer(&(*c)[0])); size > 0 {
		memory = (*c)[8 : 8+size]
	}
	*c = (*c)[8+(len(memory)+7)&^7:]
	return memory
}
