package knowledge

// bitSet is a set of cells, small enough to stay in the cache.
type bitSet []uint64

// count is 1 for a member and 0 otherwise.
func (s bitSet) count(cell int32) int { return int(s[cell>>6] >> (cell & 63) & 1) }

// add returns how much the set grew.
func (s bitSet) add(cell int32) int {
	grew := 1 - s.count(cell)
	s[cell>>6] |= 1 << (cell & 63)
	return grew
}
