package knowledge

import (
	"math/bits"
	"slices"
)

// bitSet is a set of cells, small enough to stay in the cache.
type bitSet []uint64

func newBitSet(cells int) bitSet { return make(bitSet, cells/64+1) }

// count is 1 for a member and 0 otherwise.
func (s bitSet) count(cell int32) int { return int(s[cell>>6] >> (cell & 63) & 1) }

// add returns how much the set grew.
func (s bitSet) add(cell int32) int {
	grew := 1 - s.count(cell)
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
	return slices.DeleteFunc(list, func(v int32) bool { return set.count(v) != 0 })
}
