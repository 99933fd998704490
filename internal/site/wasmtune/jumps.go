package wasmtune

import "slices"

// A browser sees no loops in Go's form of a function, so it keeps few values in registers,
// and it counts every jump as a turn of one long loop, so it soon spends much time optimising
// code that runs only once. Here forward jumps become plain branches, and short inner loops real ones.

// longestLoop is in bytes. A loop's code may be needed twice, and a long one gains little.
const longestLoop = 2000

// innerLoops returns, for each segment that starts a loop with no other inside it, the
// segment after that loop. All others have 0.
func (f *function) innerLoops() []int {
	after := make([]int, len(f.segments))
	for i, s := range f.segments {
		for _, p := range s.pieces {
			if p.opcode == br && p.to <= i {
				after[p.to] = i + 1
			}
		}
	}
	for first := range after {
		size := 0
		for i := first; i < after[first]; i++ {
			for _, p := range f.segments[i].pieces {
				if size += len(p.code); size > longestLoop || p.opcode == br && first < p.to && p.to <= i {
					after[first] = 0
				}
			}
		}
	}
	return after
}

// writer writes a function anew. At the start of an inner loop it writes the whole loop, so
// the loop's other segments stand again in their own places only if something else leads there.
type writer struct {
	*function
	afterLoop []int
	// isReached marks the segments that stand in their own places, isSwitched those that the switch
	// leads to, and hasBlock those that the switch or a branch leads to.
	isReached, isSwitched, hasBlock []bool

	code []byte
	// open has the segments that the open blocks lead to, with the innermost last. The switch's loop is around them.
	open []int
}

func (f *function) write() []byte {
	count := len(f.segments)
	w := writer{
		function: f, afterLoop: f.innerLoops(), code: append(slices.Clone(f.head), loop, noResult),
		isReached: make([]bool, count), isSwitched: make([]bool, count), hasBlock: make([]bool, count),
	}
	for i := range count {
		if f.isResumed(i) {
			w.lead(i, true)
		}
	}
	w.openBlocks(0, count, func(i int) bool { return w.hasBlock[i] })
	w.writeSwitch()
	for i := range count {
		w.closeBlock(i)
		switch {
		case !w.isReached[i]:
		case w.afterLoop[i] > 0:
			w.writeLoop(i, w.afterLoop[i])
		default:
			w.writeSegment(i)
		}
	}
	return append(append(w.code, end), f.tail...)
}

// lead notes that a branch or the switch leads to a segment.
func (w *writer) lead(i int, bySwitch bool) {
	w.hasBlock[i], w.isSwitched[i] = true, w.isSwitched[i] || bySwitch
	w.reach(i)
}

func (w *writer) reach(first int) {
	if w.isReached[first] {
		return
	}
	w.isReached[first] = true
	isLoop, after := w.afterLoop[first] > 0, max(first+1, w.afterLoop[first])
	for _, s := range w.segments[first:after] {
		for _, p := range s.pieces {
			if p.opcode == br && (p.to < first || p.to >= after || !isLoop) {
				w.lead(p.to, p.to <= first)
			}
		}
	}
	if w.segments[after-1].goesOn && after < len(w.segments) {
		w.hasBlock[after] = w.hasBlock[after] || isLoop
		w.reach(after)
	}
}

func (w *writer) openBlocks(first, after int, isWanted func(i int) bool) {
	for i := after - 1; i >= first; i-- {
		if isWanted(i) {
			w.code, w.open = append(w.code, block, noResult), append(w.open, i)
		}
	}
}

func (w *writer) closeBlock(i int) {
	if last := len(w.open) - 1; last >= 0 && w.open[last] == i {
		w.code, w.open = append(w.code, end), w.open[:last]
	}
}

// depthOf counts the blocks inside the one that leads to a segment, or all of them if there is none.
func (w *writer) depthOf(i int) int {
	for depth := range w.open {
		if w.open[len(w.open)-1-depth] == i {
			return depth
		}
	}
	return len(w.open)
}

// writeSwitch traps on each value that the program counter should no longer take.
func (w *writer) writeSwitch() {
	w.code = appendNumber(append(w.code, block, noResult, localGet, 0, brTable), len(w.segmentOf)-1)
	for _, i := range w.segmentOf {
		depth := 0
		if w.isSwitched[i] {
			depth = 1 + w.depthOf(i)
		}
		w.code = appendNumber(w.code, depth)
	}
	w.code = append(w.code, end, unreachable)
}

func (w *writer) writeLoop(first, after int) {
	w.code, w.open = append(w.code, loop, noResult), append(w.open, first)
	w.openBlocks(first+1, after, func(int) bool { return true })
	for i := first; i < after; i++ {
		if i > first {
			w.closeBlock(i)
		}
		w.writeSegment(i)
	}
	w.closeBlock(first)
	if w.segments[after-1].goesOn && after < len(w.segments) {
		w.code = appendNumber(append(w.code, br), w.depthOf(after))
	} else {
		w.code = append(w.code, unreachable)
	}
}

func (w *writer) writeSegment(i int) {
	for _, p := range w.segments[i].pieces {
		w.code = append(w.code, p.code...)
		switch p.opcode {
		case brIf:
			w.code = appendNumber(append(w.code, brIf), p.nesting+len(w.open)+1)
		case br:
			depth := w.depthOf(p.to)
			if depth == len(w.open) {
				w.code = append(w.code, p.setCounter...)
			}
			w.code = appendNumber(append(w.code, br), p.nesting+depth)
		}
	}
}
