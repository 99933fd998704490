package knowledge

import (
	"math/bits"
	"slices"
)

// bitSet is a set of cells, small enough to stay in the cache.
type bitSet []uint64

func newBitSet(cells int) bitSet { return make(bitSet, cells/64+1) }

// bit returns 1 for a member and 0 otherwise, so that callers can count without a branch.
func (s bitSet) bit(cell int32) int { return int(s[cell>>6] >> (cell & 63) & 1) }

// add inserts a cell. It returns 1 if the cell is new, and 0 otherwise.
func (s bitSet) add(cell int32) int {
	grew := 1 - s.bit(cell)
	s[cell>>6] |= 1 << (cell & 63)
	return grew
}

// appendBelow appends the members below n, in rising order.
func (s bitSet) appendBelow(list []int32, n int) []int32 {
	for i, word := range s[:n/64+1] {
		for ; word != 0 && 64*i+bits.TrailingZeros64(word) < n; word &= word - 1 {
			list = append(list, int32(64*i+bits.TrailingZeros64(word)))
		}
	}
	return list
}

// without removes some nodes, all below n, from a list.
func without(list, some []int32, n int) []int32 {
	set := newBitSet(n)
	for _, v := range some {
		set.add(v)
	}
	return slices.DeleteFunc(list, func(v int32) bool { return set.bit(v) != 0 })
}
