package knowledge

import "slices"

// carrier moves values along the arcs of transfers, with time or against it. The
// values are rows of messages, or numbers that guide the search.
type carrier[T any] struct {
	h *History
	// sent has room for a value per node, as it was before a transfer.
	cells, sent []T
	// merge puts src[from[i]] into dst[to[i]] for each i in order. A zero changes nothing.
	merge func(dst []T, to []int32, src []T, from []int32)
}

// forward applies a transfer.
func (c *carrier[T]) forward(t *transfer) {
	clear(c.cells[t.emptyFrom:t.emptyTo])
	if !t.inOrder {
		c.atOnce(t, t.arcs...)
		return
	}
	for _, a := range t.arcs {
		c.merge(c.cells, a.to, c.cells, a.from)
	}
}

// backward gives each sender of a transfer the values of those that it reaches.
func (c *carrier[T]) backward(t *transfer) {
	if t.inOrder {
		for _, a := range slices.Backward(t.arcs) {
			c.againstOrder(a)
		}
	} else {
		turned := make([]arcs, 0, 4)
		for _, a := range t.arcs {
			turned = append(turned, arcs{from: a.to, to: a.from})
		}
		c.atOnce(t, turned...)
	}
	clear(c.cells[t.emptyFrom:t.emptyTo])
}

// againstOrder applies arcs from the last to the first, each turned round.
func (c *carrier[T]) againstOrder(a arcs) {
	const piece = 4096
	var from, to []int32
	for end := len(a.to); end > 0; end -= piece {
		start := max(0, end-piece)
		from, to = append(from[:0], a.to[start:end]...), append(to[:0], a.from[start:end]...)
		slices.Reverse(from)
		slices.Reverse(to)
		c.merge(c.cells, to, c.cells, from)
	}
}

// atOnce copies out what the arcs send before it delivers any: the values of all
// nodes if the arcs are many, and otherwise one value per arc.
func (c *carrier[T]) atOnce(t *transfer, all ...arcs) {
	count := 0
	for _, a := range all {
		count += len(a.to)
	}
	if count > c.h.n/2 && !t.betweenPiles {
		copy(c.sent, c.cells)
		for _, a := range all {
			c.merge(c.cells, a.to, c.sent, a.from)
		}
		return
	}
	clear(c.sent[:count])
	slots := c.h.counting
	for _, a := range all {
		c.merge(c.sent, slots[:len(a.from)], c.cells, a.from)
		slots = slots[len(a.from):]
	}
	slots = c.h.counting
	for _, a := range all {
		c.merge(c.cells, a.to, c.sent, slots[:len(a.to)])
		slots = slots[len(a.to):]
	}
}

// advance applies a step, counted from 1.
func (c *carrier[T]) advance(step int) {
	for _, t := range c.h.before(step) {
		c.forward(t)
	}
}

// retreat goes from the end of a step to its start.
func (c *carrier[T]) retreat(step int) {
	for _, t := range slices.Backward(c.h.before(step)) {
		c.backward(t)
	}
}
