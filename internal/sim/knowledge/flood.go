package knowledge

import "github.com/gossiplab/gossiplab/internal/sim/bigarray"

// flood carries one block of messages forward through the history. It allocates
// nothing once it has been through the steps.
type flood struct {
	h *History
	// rows has a row per cell and a spare one; sent holds rows as they were before a transfer.
	rows, sent []Row
	// path and pathRows are scratch space for exchange.
	path     []int32
	pathRows []Row
	// want has the bits in use.
	want Row
	// While few cells hold anything, touched marks them and other arcs are skipped.
	touched bitSet
	spread  int
	live    arcs
	// satisfied counts the leading targets known to hold all of want.
	satisfied int
}

// borrow returns an empty flood; give it back with release.
func (h *History) borrow() *flood {
	h.mutex.Lock()
	var f *flood
	if last := len(h.idle) - 1; last >= 0 {
		f, h.idle = h.idle[last], h.idle[:last]
	}
	h.mutex.Unlock()
	if f == nil {
		return &flood{
			h: h, rows: bigarray.Make[Row](h.cells + 1), sent: make([]Row, h.n), touched: make(bitSet, h.cells/64+1),
			live: arcs{make([]int32, 2*h.n+1), make([]int32, 2*h.n+1)},
		}
	}
	clear(f.rows)
	clear(f.touched)
	f.want, f.spread, f.satisfied = Row{}, 0, 0
	return f
}

func (f *flood) release() {
	f.h.mutex.Lock()
	defer f.h.mutex.Unlock()
	f.h.idle = append(f.h.idle, f)
}

// put gives a cell the message with this bit.
func (f *flood) put(cell int32, bit int) {
	f.rows[cell].set(bit)
	f.want.set(bit)
	f.spread += f.touched.add(cell)
}

func (f *flood) putAll(messages []int32) {
	for bit, message := range messages {
		f.put(message, bit)
	}
}

// advance applies a step, counted from 1, and is false if the run has no such step.
func (f *flood) advance(step int) bool {
	transfers, ok := f.h.at(step)
	for _, t := range transfers {
		f.apply(t)
	}
	return ok
}

func (f *flood) apply(t *transfer) {
	clear(f.rows[t.emptyFrom:t.emptyTo])
	switch {
	case t.inOrder:
		for _, a := range t.arcs {
			f.uniteInOrder(a)
		}
	case f.sparse():
		if live := f.liveArcs(t); len(live.to) < f.h.n/3 || !f.exchange(t) {
			f.uniteAtOnce(t, live)
		}
	case !f.exchange(t):
		f.uniteAtOnce(t, t.arcs...)
	}
}

// exchange applies a transfer by its forest, and is false if it has none.
func (f *flood) exchange(t *transfer) bool {
	if !t.twoWay {
		return false
	}
	forest := f.h.forestOf(t)
	if forest == nil {
		return false
	}
	if len(f.path) <= forest.deepest {
		f.path, f.pathRows = make([]int32, 2*forest.deepest), make([]Row, 2*forest.deepest)
		f.path[0] = int32(f.h.cells)
	}
	closing, slots := forest.closing, f.h.counting[:len(forest.closing.to)]
	clear(f.sent[:len(slots)])
	cpu.unite(f.sent, slots, f.rows, closing.from)
	cpu.exchange(f.rows, forest.node, forest.depth, f.pathRows, f.path)
	cpu.unite(f.rows, closing.to, f.sent, slots)
	return true
}

// sparse is true while skipping the arcs from empty cells is worth the look.
func (f *flood) sparse() bool { return f.spread < f.h.n/10 }

func (f *flood) uniteInOrder(a arcs) {
	if f.sparse() {
		from, to, touched, count := f.live.from, f.live.to, f.touched, 0
		for i, cell := range a.from {
			if touched.count(cell) != 0 {
				from[count], to[count] = cell, a.to[i]
				f.spread += touched.add(a.to[i])
				count++
			}
		}
		a = arcs{from[:count], to[:count]}
	}
	cpu.unite(f.rows, a.to, f.rows, a.from)
}

// liveArcs returns the arcs that may carry something, and touches their ends.
func (f *flood) liveArcs(t *transfer) arcs {
	if size := t.size() + 1; size > len(f.live.to) {
		f.live = arcs{make([]int32, size), make([]int32, size)}
	}
	from, to, touched, count := f.live.from, f.live.to, f.touched, 0
	if t.twoWay {
		// One scan serves both directions. It notes calls, and then spells out their arcs.
		callers, callees := t.arcs[0].from, t.arcs[0].to[:len(t.arcs[0].from)]
		for i, caller := range callers {
			to[count] = int32(i)
			count += touched.count(caller) | touched.count(callees[i]) // no branch to mispredict
		}
		for k, i := range to[:count] {
			from[k], from[count+k] = callers[i], callees[i]
		}
		copy(to, from[count:2*count])
		count += copy(to[count:], from[:count])
	} else {
		for _, a := range t.arcs {
			ends := a.to[:len(a.from)]
			for i, cell := range a.from {
				from[count], to[count] = cell, ends[i]
				count += touched.count(cell)
			}
		}
	}
	for _, cell := range to[:count] {
		f.spread += touched.add(cell)
	}
	return arcs{from[:count], to[:count]}
}

// uniteAtOnce copies out what the arcs send before it delivers any: the rows of
// all nodes if the arcs are many, and otherwise one row per arc.
func (f *flood) uniteAtOnce(t *transfer, all ...arcs) {
	count := 0
	for _, a := range all {
		count += len(a.to)
	}
	if count > f.h.n/2 && !t.betweenPiles {
		copy(f.sent, f.rows)
		for _, a := range all {
			cpu.unite(f.rows, a.to, f.sent, a.from)
		}
		return
	}
	clear(f.sent[:count])
	slots := f.h.counting
	for _, a := range all {
		cpu.unite(f.sent, slots[:len(a.from)], f.rows, a.from)
		slots = slots[len(a.from):]
	}
	slots = f.h.counting
	for _, a := range all {
		cpu.unite(f.rows, a.to, f.sent, slots[:len(a.to)])
		slots = slots[len(a.to):]
	}
}

// complete reports whether every target holds every message put so far. Targets
// must be the same in each call, and nothing may be put after the first.
func (f *flood) complete(targets []int32) bool {
	for f.satisfied < len(targets) && f.rows[targets[f.satisfied]].equals(&f.want) {
		f.satisfied++
	}
	return f.satisfied == len(targets)
}

// everywhere returns the messages that all targets hold, and the target that holds fewest.
func (f *flood) everywhere(targets []int32) (common Row, poorest int32) {
	common, fewest := f.want, Block+1
	for _, v := range targets[f.satisfied:] {
		row := &f.rows[v]
		if row.equals(&f.want) {
			continue
		}
		for i := range common {
			common[i] &= row[i]
		}
		if count := row.Count(); count < fewest {
			poorest, fewest = v, count
		}
	}
	return common, poorest
}
