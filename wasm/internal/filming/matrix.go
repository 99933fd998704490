package filming

import (
	"math"
	"math/bits"
	"slices"

	"github.com/gossiplab/gossiplab/internal/sim/knowledge"
	"github.com/gossiplab/gossiplab/internal/sim/protocol"
	"github.com/gossiplab/gossiplab/wasm/internal/film"
)

// Matrix bins nodes against messages. It also returns how many share a row or column.
func (r *Run) Matrix() (matrix *film.Matrix, bin int) {
	nodes := r.drawn
	if r.sampled() {
		nodes = r.followed()
	}
	// Bins are powers of two, so that each is a run of bits within one block.
	size := len(nodes)
	for bin = 1; bin < knowledge.Block && (size > 128 || size*size*r.frames() > 20_000_000); {
		bin *= 2
		size = (len(nodes) + bin - 1) / bin
	}
	matrix = &film.Matrix{Size: int32(size), RowOf: slices.Repeat([]int32{-1}, len(r.drawn))}
	healthy := make([]float64, size)
	for i, v := range nodes {
		matrix.RowOf[r.slots[v]] = int32(i / bin)
		if r.Failures.Healthy(v) {
			healthy[i/bin]++
		}
	}

	counts := make([]uint32, r.frames()*size*size)
	columns := healthy
	if r.Algorithm.Task == protocol.Gossip {
		r.countPairs(counts, nodes, size, bin)
	} else {
		r.countInformed(counts, nodes, size, bin)
		columns = slices.Repeat([]float64{1}, size)
	}
	matrix.Cells = make([]uint8, len(counts))
	for i, count := range counts {
		switch pairs := healthy[i/size%size] * columns[i%size]; {
		case pairs == 0:
			matrix.Cells[i] = film.Absent
		case i >= size*size && count == counts[i-size*size]:
			matrix.Cells[i] = matrix.Cells[i-size*size]
		case count > 0:
			matrix.Cells[i] = shade(float64(count) / pairs)
		}
	}
	return matrix, bin
}

// shade rises a little faster than a cell's share at first, so that the diagonal shows in a coarse bin.
func shade(share float64) uint8 {
	if share == 1 {
		return film.Full
	}
	return uint8(max(25, 215*math.Pow(share, 0.7)))
}

func (r *Run) countPairs(counts []uint32, nodes []int32, size, bin int) {
	for first := 0; first < len(nodes); first += knowledge.Block {
		block := nodes[first:min(len(nodes), first+knowledge.Block)]
		var healthy knowledge.Row
		for i, message := range block {
			if r.Failures.Healthy(message) {
				healthy[i/64] |= 1 << (i % 64)
			}
		}
		piece := min(bin, 64)
		r.History.Watch(block, r.steps, func(step int, rows []knowledge.Row) {
			for i := 0; i < len(nodes) && r.isNewFrame(step); i++ {
				if !r.Failures.Healthy(nodes[i]) {
					continue
				}
				cells := counts[(int(r.frame[step])*size+i/bin)*size:]
				for w, word := range rows[nodes[i]] {
					at := first + 64*w
					for word &= healthy[w]; word != 0; word, at = word>>piece, at+piece {
						cells[at/bin] += uint32(bits.OnesCount64(word & (1<<piece - 1)))
					}
				}
			}
		})
	}
}

// countInformed draws the one message as one wide column.
func (r *Run) countInformed(counts []uint32, nodes []int32, size, bin int) {
	spread := r.oneThing
	for i, v := range nodes {
		if spread.Step[v] == knowledge.Unreached || !r.Failures.Healthy(v) {
			continue
		}
		for frame := int(r.frame[spread.Step[v]]); frame < r.frames(); frame++ {
			counts[(frame*size+i/bin)*size]++
		}
	}
	for i := range counts {
		counts[i] = counts[i-i%size]
	}
}
