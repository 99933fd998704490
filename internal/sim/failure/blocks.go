package failure

import (
	"slices"
	"strconv"
)

// longestRanges is the length up to which ranges are kept even if the packed form is shorter, since they read better.
const longestRanges = 60

// SpellBlocks spells the chosen blocks of n nodes as ParseNodes reads them, and is empty if none is chosen.
// There must be a block for each node, or else a multiple of five blocks.
func SpellBlocks(n int, chosen []bool) string {
	packed := strconv.Itoa(n) + "x"
	for five := range slices.Chunk(chosen, 5) {
		digit := int64(0)
		for i, isChosen := range five {
			if isChosen {
				digit |= 16 >> i
			}
		}
		packed += strconv.FormatInt(digit, 32)
	}
	nodes, _ := ParseNodes(packed) // It fails only for the empty set, whose ranges are empty too.
	nodes.packed = ""
	if ranges := nodes.String(); len(ranges) <= max(longestRanges, len(packed)) {
		return ranges
	}
	return packed
}
