package filming

import (
	"github.com/gossiplab/gossiplab/internal/picture/film"
	"github.com/gossiplab/gossiplab/internal/sim/failure"
)

func (r *Run) cuts() []film.Cut {
	cuts := make([]film.Cut, len(r.Failures.Cuts()))
	for i, cut := range r.Failures.Cuts() {
		sides, block := make([]int8, len(r.drawn)), 0
		for slot, v := range r.drawn {
			// A drawn line decides each block by its first node, so a second may lie across it.
			if r.sampled() && v < failure.BlockStart(block, sampleSize, r.Params.N) {
				continue
			}
			if block, sides[slot] = block+1, -1; cut.Nodes.Has(v) {
				sides[slot] = 1
			}
		}
		cuts[i] = film.Cut{First: int32(cut.First), Last: int32(cut.Last), Sides: sides}
	}
	return cuts
}

// CutNodes spells, as the nodes of a cut, the drawn nodes that are inside. It is empty if none are.
// In a sample of a run on n nodes, the first drawn node of each block stands for the whole block.
func CutNodes(n int, drawn []int32, inside []bool) string {
	blocks := n
	if len(drawn) < n {
		blocks = sampleSize
	}
	var chosen []bool
	for slot, isInside := range inside {
		if drawn[slot] >= failure.BlockStart(len(chosen), blocks, n) {
			chosen = append(chosen, isInside)
		}
	}
	return failure.SpellBlocks(n, chosen)
}
