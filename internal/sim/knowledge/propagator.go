package knowledge

import "slices"

// propagator stores one value per cell and moves the values along the arcs of the history, forwards or
// backwards in time. A tracker uses it for rows of messages, and a predictor for counts and ranks.
type propagator[T any] struct {
	h *History
	// cells has the value of each cell. sent is scratch space for the senders' values before a transfer.
	cells, sent []T
	// merge puts src[from[i]] into dst[to[i]] for each i in order. A zero changes nothing.
	merge func(dst []T, to []int32, src []T, from []int32)
}

// applyForward applies a transfer.
func (p *propagator[T]) applyForward(t *transfer) {
	clear(p.cells[t.emptyFrom:t.emptyTo])
	if !t.inOrder {
		p.applySimultaneously(t, t.arcs...)
		return
	}
	for _, a := range t.arcs {
		p.merge(p.cells, a.to, p.cells, a.from)
	}
}

// applyBackward merges the value of each receiver of a transfer into its sender.
func (p *propagator[T]) applyBackward(t *transfer) {
	if t.inOrder {
		for _, a := range slices.Backward(t.arcs) {
			p.applyReversed(a)
		}
	} else {
		reversed := make([]arcs, 0, 4)
		for _, a := range t.arcs {
			reversed = append(reversed, arcs{from: a.to, to: a.from})
		}
		p.applySimultaneously(t, reversed...)
	}
	clear(p.cells[t.emptyFrom:t.emptyTo])
}

// applyReversed applies arcs from the last to the first, each from its receiver to its sender.
func (p *propagator[T]) applyReversed(a arcs) {
	const chunkSize = 4096
	var from, to []int32
	for end := len(a.to); end > 0; end -= chunkSize {
		start := max(0, end-chunkSize)
		from, to = append(from[:0], a.to[start:end]...), append(to[:0], a.from[start:end]...)
		slices.Reverse(from)
		slices.Reverse(to)
		p.merge(p.cells, to, p.cells, from)
	}
}

// applySimultaneously applies arcs so that each sends the value that its cell had before any was applied. It
// first saves the values of all nodes if there are many arcs, and otherwise one value per arc.
func (p *propagator[T]) applySimultaneously(t *transfer, all ...arcs) {
	count := 0
	for _, a := range all {
		count += len(a.to)
	}
	if count > p.h.n/2 && !t.betweenPiles {
		copy(p.sent, p.cells)
		for _, a := range all {
			p.merge(p.cells, a.to, p.sent, a.from)
		}
		return
	}
	clear(p.sent[:count])
	slots := p.h.identity
	for _, a := range all {
		p.merge(p.sent, slots[:len(a.from)], p.cells, a.from)
		slots = slots[len(a.from):]
	}
	slots = p.h.identity
	for _, a := range all {
		p.merge(p.cells, a.to, p.sent, slots[:len(a.to)])
		slots = slots[len(a.to):]
	}
}

// stepForward applies a step, counted from 1.
func (p *propagator[T]) stepForward(step int) {
	for _, t := range p.h.transfersOf(step) {
		p.applyForward(t)
	}
}

// stepBackward goes from the end of a step to its start.
func (p *propagator[T]) stepBackward(step int) {
	for _, t := range slices.Backward(p.h.transfersOf(step)) {
		p.applyBackward(t)
	}
}
