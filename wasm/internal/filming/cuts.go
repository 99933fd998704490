package filming

import (
	"github.com/gossiplab/gossiplab/internal/picture/film"
	"github.com/gossiplab/gossiplab/internal/sim/failure"
)

// This file converts cuts (network partitions) between the run's nodes and the film's slots, the indexes of drawn
// nodes.

func (r *Run) cuts() []film.Cut {
	cuts := make([]film.Cut, len(r.Failures.Cuts()))
	for i, cut := range r.Failures.Cuts() {
		sides, block := make([]int8, len(r.drawn)), 0
		for slot, v := range r.drawn {
			// A cut drawn by hand assigns each block of a sample by its first drawn node. A second drawn node of the
			// block may lie on the other side of the line, so it is ignored.
			if r.isSampled() && v < failure.BlockStart(block, sampleSize, r.Params.N) {
				continue
			}
			block++
			sides[slot] = -1
			if cut.Nodes.Has(v) {
				sides[slot] = 1
			}
		}
		cuts[i] = film.Cut{First: int32(cut.First), Last: int32(cut.Last), Sides: sides}
	}
	return cuts
}

// CutNodes formats the drawn nodes that are inside as the node list of a cut. It is empty if none are. In a sample of
// a run on n nodes, the first drawn node of each block stands for the whole block.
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
