package graph

import (
	"iter"
	"math/bits"

	"github.com/gossiplab/gossiplab/internal/sim/bigarray"
	"github.com/gossiplab/gossiplab/internal/sim/rng"
)

// window is how many dials per node one pass over a streamed graph looks up. The
// tuned algorithms seldom need a second pass.
const window = 32

// streamed is a simple graph that keeps only its degrees and generates its rows
// again whenever it needs an edge. Rows must be sorted and come in rising order.
type streamed struct {
	rows       iter.Seq2[int32, []int32]
	degree     []int32
	firstDials *FirstDials
}

func stream(n int, rows iter.Seq2[int32, []int32]) *streamed {
	return &streamed{rows: rows, degree: degrees(n, rows)}
}

func (g *streamed) Nodes() int                           { return len(g.degree) }
func (g *streamed) Degree(v int32) int                   { return int(g.degree[v]) }
func (g *streamed) Neighbours(v int32) int               { return g.Degree(v) }
func (g *streamed) HasMoreThan(v int32, k int) bool      { return g.Degree(v) > k }
func (g *streamed) Rows(yield func(int32, []int32) bool) { g.rows(yield) }

func (g *streamed) Edges() int64 {
	var ends int64
	for _, degree := range g.degree {
		ends += int64(degree)
	}
	return ends / 2
}

func (g *streamed) Dialer(key rng.Key) Dialer { return g.newDialBuffer(key).dial }

func (g *streamed) newDialBuffer(key rng.Key) *dialBuffer {
	n := g.Nodes()
	buffer := &dialBuffer{g: g, key: key, first: make([]int32, n), used: make([]uint8, n)}
	if g.firstDials != nil && g.firstDials.dials != nil {
		// A refill writes over the entries, so only one buffer can have them.
		buffer.entries, g.firstDials.dials = g.firstDials.dials, nil
		return buffer
	}
	buffer.entries = bigarray.Make[[window]int32](n)
	buffer.lookUp()
	return buffer
}

// dialBuffer holds each node's next dials: entries[v][i] is dial number first[v]+i.
type dialBuffer struct {
	g       *streamed
	key     rng.Key
	first   []int32
	used    []uint8
	entries [][window]int32
}

func (b *dialBuffer) dial(v int32) int32 {
	if b.g.degree[v] == 0 {
		return Nobody
	}
	if b.used[v] == window {
		b.lookUp()
	}
	b.used[v]++
	return b.entries[v][b.used[v]-1]
}

// lookUp refills every node's entries. They first hold the wanted list positions
// in rising order, then the neighbours at those positions, then the dials.
func (b *dialBuffer) lookUp() {
	var wanted positions
	ranks := make([][window]uint8, len(b.entries))
	for v := range b.entries {
		b.first[v] += int32(b.used[v])
		b.used[v] = 0
		wanted.draw(b, int32(v))
		wanted.sort(&b.entries[v], &ranks[v])
	}
	b.replacePositions()
	for v, sorted := range b.entries {
		for i, rank := range &ranks[v] {
			b.entries[v][i] = sorted[rank%window]
		}
	}
}

// replacePositions passes over the edges. Each node counts down to the next
// position it wants, so most edges touch one small array and nothing else.
func (b *dialBuffer) replacePositions() {
	n := len(b.entries)
	countdown, cursor, hits := bigarray.Make[int32](n), make([]uint8, n), make([]int32, n+1)
	for v := range countdown {
		countdown[v] = b.entries[v][0]
	}
	for v, row := range b.g.rows {
		count := 0
		for _, w := range row {
			left := countdown[w] - 1
			countdown[w], hits[count] = left, w
			count += int(uint32(left) >> 31) // no branch to mispredict
		}
		for _, w := range hits[:count] {
			entries, i := &b.entries[w], cursor[w]
			next := noPosition
			if i+1 < window {
				next = entries[i+1]
			}
			countdown[w], entries[i], cursor[w] = next-entries[i]-1, v, i+1
		}
		// All earlier neighbours of v have passed; the rest are in its own row.
		entries, earlier := &b.entries[v], b.g.degree[v]-int32(len(row))
		for i := cursor[v]; i < window && entries[i] != noPosition; i++ {
			entries[i] = row[entries[i]-earlier]
		}
	}
}

// noPosition pads a sorted window; no countdown from it reaches zero.
const noPosition int32 = 1 << 30

// positions sorts one node's window by way of a bit set.
type positions struct {
	drawn  []int
	set    []uint64
	before []int
}

func (p *positions) draw(b *dialBuffer, v int32) {
	degree := b.g.Degree(v)
	p.drawn, p.set = p.drawn[:0], append(p.set[:0], make([]uint64, degree/64+1)...)
	for i := range int32(min(degree, 1) * window) {
		at := pick(b.key, v, b.first[v]+i, degree)
		p.drawn = append(p.drawn, at)
		p.set[at>>6] |= 1 << (at & 63)
	}
}

// sort writes the distinct positions in rising order, and where each draw went.
func (p *positions) sort(sorted *[window]int32, ranks *[window]uint8) {
	p.before = p.before[:0]
	total := 0
	for _, word := range p.set {
		p.before = append(p.before, total)
		total += bits.OnesCount64(word)
	}
	for i := total; i < window; i++ {
		sorted[i] = noPosition
	}
	for i, at := range p.drawn {
		rank := p.before[at>>6] + bits.OnesCount64(p.set[at>>6]&(1<<(at&63)-1))
		sorted[rank], ranks[i] = int32(at), uint8(rank)
	}
}
