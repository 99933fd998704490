package graph

import (
	"bytes"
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
	threads    int
}

func stream(s Spec) *streamed {
	rows := gnpRows(s)
	return &streamed{rows: rows, degree: degrees(s.N, rows), threads: s.Threads}
}

func (g *streamed) Nodes() int                                { return len(g.degree) }
func (g *streamed) Degree(v int32) int                        { return int(g.degree[v]) }
func (g *streamed) Neighbours(v int32) int                    { return g.Degree(v) }
func (g *streamed) HasMoreNeighboursThan(v int32, k int) bool { return g.Degree(v) > k }
func (g *streamed) Rows(yield func(int32, []int32) bool)      { g.rows(yield) }

func (g *streamed) Edges() int64 {
	var ends int64
	for _, degree := range g.degree {
		ends += int64(degree)
	}
	return ends / 2
}

func (g *streamed) Dialer(key rng.Key) Dialer { return g.newDialBuffer(key) }

func (g *streamed) newDialBuffer(key rng.Key) *dialBuffer {
	n := g.Nodes()
	buffer := &dialBuffer{g: g, key: key, first: make([]int32, n), used: make([]uint8, n)}
	if g.firstDials != nil && g.firstDials.dials != nil {
		// A refill overwrites the entries, so the buffer takes them over and no other can share them.
		buffer.entries, g.firstDials.dials = g.firstDials.dials, nil
		return buffer
	}
	buffer.entries = bigarray.Make[int32](window * n)
	buffer.refill()
	return buffer
}

// dialBuffer holds each node's next dials: entries[i*n+v] is dial number first[v]+i.
// Nodes use their entries at much the same pace, so this order keeps those in use together.
type dialBuffer struct {
	g       *streamed
	key     rng.Key
	first   []int32
	used    []uint8
	entries []int32
}

func (b *dialBuffer) Dial(v int32) int32 {
	if b.g.degree[v] == 0 {
		return Nobody
	}
	if b.used[v] == window {
		b.refill()
	}
	b.used[v]++
	return b.entries[int(b.used[v]-1)*len(b.used)+int(v)]
}

func (b *dialBuffer) DialAll(callees []int32) {
	used := b.used[0]
	if used == window || bytes.Count(b.used, b.used[:1]) < len(b.used) {
		for v := range callees {
			callees[v] = b.Dial(int32(v))
		}
		return
	}
	// All nodes are in step, so their dials lie side by side.
	copy(callees, b.entries[int(used)*len(b.used):])
	for v, degree := range b.g.degree {
		if degree == 0 {
			callees[v] = Nobody
		}
		b.used[v]++
	}
}

// refill looks up every node's next dials in one pass over the graph. A node's entries first hold the wanted list
// positions in rising order, then the neighbours at those positions, and finally these neighbours in the order of the
// draws.
func (b *dialBuffer) refill() {
	n := len(b.used)
	ranks := bigarray.Make[[window]uint8](n)
	parallelFor(n, b.g.threads, func(from, to int) {
		var wanted positions
		for v := from; v < to; v++ {
			b.writePositions(v, &wanted, &ranks[v])
		}
	})
	b.replacePositions()
	parallelFor(n, b.g.threads, func(from, to int) {
		for v := from; v < to; v++ {
			b.unsort(v, &ranks[v])
		}
	})
}

// writePositions draws v's next list positions and writes them to its entries, sorted. Browsers optimise a function
// only between calls, so the work for one node must not be inlined into the loop over all.
//
//go:noinline
func (b *dialBuffer) writePositions(v int, wanted *positions, ranks *[window]uint8) {
	b.first[v] += int32(b.used[v])
	b.used[v] = 0
	wanted.draw(b, v)
	wanted.sort(ranks)
	n, entries, sorted := len(b.used), b.entries[v:], &wanted.sorted
	for i := 0; i < window; i += 4 {
		entries[i*n], entries[(i+1)*n], entries[(i+2)*n], entries[(i+3)*n] = sorted[i], sorted[i+1], sorted[i+2], sorted[i+3]
	}
}

// unsort puts v's entries in the order in which they were drawn.
//
//go:noinline
func (b *dialBuffer) unsort(v int, ranks *[window]uint8) {
	var sorted [window]int32
	n, entries := len(b.used), b.entries[v:]
	for i := range sorted {
		sorted[i] = entries[i*n]
	}
	for i, rank := range ranks {
		entries[i*n] = sorted[rank%window]
	}
}

// replacePositions replaces each position by the neighbour there, in one pass over the edges. Each node counts down
// to its next wanted position, so most edges touch one small array and nothing else.
func (b *dialBuffer) replacePositions() {
	n, entries := len(b.used), b.entries
	countdown, cursor, hits := bigarray.Make[int32](n), make([]uint8, n), make([]int32, n+1)
	copy(countdown, entries)
	for v, row := range b.g.rows {
		for _, w := range countDown(countdown, row, hits) {
			at, next := int(cursor[w])*n+int(w), noPosition
			if at+n < len(entries) {
				next = entries[at+n]
			}
			countdown[w], entries[at] = next-entries[at]-1, v
			cursor[w]++
		}
		// All earlier neighbours of v have passed; the rest are in its own row.
		earlier := b.g.degree[v] - int32(len(row))
		for at := int(cursor[v])*n + int(v); at < len(entries) && entries[at] != noPosition; at += n {
			entries[at] = row[entries[at]-earlier]
		}
	}
}

// countDown decrements the countdown of each node in a row, and returns the nodes whose countdown fell below zero, in
// the memory of hits. It has two loops because in a single one each read would wait for the one before it.
//
//go:noinline
func countDown(countdown, row, hits []int32) []int32 {
	left := hits[:len(row)]
	for i, w := range row {
		countdown[w]--
		left[i] = countdown[w]
	}
	count := 0
	for i, w := range row {
		passed := int(uint32(left[i]) >> 31) // no branch to mispredict
		hits[count] = w
		count += passed
	}
	return hits[:count]
}

// noPosition pads a sorted window; no countdown from it reaches zero.
const noPosition int32 = 1 << 30

// positions is scratch space for sorting one node's drawn list positions by way of a bit set.
type positions struct {
	drawn  [window]int
	sorted [window]int32
	set    []uint64
	// before counts, for each word of set, the bits in the words before it.
	before []int
}

// draw draws the list positions of v's next dials.
func (p *positions) draw(b *dialBuffer, v int) {
	degree, key, first := int(b.g.degree[v]), b.key.At(v), int(b.first[v])
	p.set = append(p.set[:0], make([]uint64, degree/64+1)...)
	for i := range p.drawn {
		p.drawn[i] = pick(key, first+i, degree)
	}
	for _, at := range p.drawn[:min(degree, 1)*window] {
		p.set[at>>6] |= 1 << (at & 63)
	}
}

// sort puts the distinct positions in rising order, and writes each draw's index in that order to ranks.
func (p *positions) sort(ranks *[window]uint8) {
	p.before = p.before[:0]
	total := 0
	for _, word := range p.set {
		p.before = append(p.before, total)
		total += bits.OnesCount64(word)
	}
	for i, at := range &p.drawn {
		rank := p.before[at>>6] + bits.OnesCount64(p.set[at>>6]&(1<<(at&63)-1))
		p.sorted[rank%window], ranks[i] = int32(at), uint8(rank)
	}
	for i := total; i < window; i++ {
		p.sorted[i] = noPosition
	}
}
