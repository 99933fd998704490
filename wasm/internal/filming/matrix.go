package filming

import (
	"math"
	"slices"

	"github.com/gossiplab/gossiplab/internal/picture/film"
	"github.com/gossiplab/gossiplab/internal/sim/knowledge"
	"github.com/gossiplab/gossiplab/internal/sim/words"
)

// Matrix bins nodes against messages. It also returns notes on what is binned or left out.
func (r *Run) Matrix() (*film.Matrix, []string) {
	nodes, notes := r.drawn, []string{}
	if r.isSampled() {
		nodes = r.ForTask().SampleHealthy(nodes)
		notes = append(notes, "Sample of "+words.Counted(len(nodes), "node"))
	}
	size, bin := len(nodes), 1
	for bin < knowledge.Block && (size > 128 || size*size*r.frames().Count() > 20_000_000) {
		bin *= 2
		size = (len(nodes) + bin - 1) / bin
	}
	if bin > 1 {
		notes = append(notes, words.Counted(bin, "node")+" to a row")
	}
	if r.beliefs == nil && slices.ContainsFunc(nodes, func(v int32) bool { return !r.Failures.Healthy(v) }) {
		notes = append(notes, onlyHealthy)
	}
	matrix := &film.Matrix{Size: int32(size), RowOf: slices.Repeat([]int32{-1}, len(r.drawn))}
	matrix.First, matrix.Last = r.NodeLabel(r.drawn[0]), r.NodeLabel(r.drawn[len(r.drawn)-1])
	for i, v := range nodes {
		matrix.RowOf[r.slots[v]] = int32(i / bin)
	}
	if r.beliefs != nil {
		matrix.Cells, matrix.Columns, matrix.IsPerNode = r.beliefs.matrix(size, bin), "what they hold of each", true
		return matrix, notes
	}
	healthy, counted := r.ForTask().HealthyPerBin(nodes, bin), r.progress.Matrix(nodes, bin, r.frames())
	counts, columns := counted.Held, counted.Items
	matrix.Columns, matrix.IsPerNode = counted.Columns, counted.IsPerNode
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
	return matrix, notes
}

// shade rises a little faster than a cell's share at first, so that the diagonal shows in a coarse bin.
func shade(share float64) uint8 {
	if share == 1 {
		return film.Full
	}
	return uint8(max(25, 215*math.Pow(share, 0.7)))
}
