package wasmtune

// function is the body of a Go function. WebAssembly has no goto, so Go's compiler cuts it
// into segments and puts a switch before them, all in a loop. Every jump sets the program
// counter, which is local 0, and goes round that loop. A goroutine resumes through the switch too.
//
//	block (left to unwind the stack)
//	  loop
//	    block … block  local.get 0  br_table  end  segment 0  end  segment 1 …
//	  end
//	  unreachable
//	end
type function struct {
	// head comes before the loop, and tail after it.
	head, tail []byte
	// segmentOf is the switch: it has the segment for each value of the program counter.
	segmentOf []int
	segments  []segment
}

// segment is code that is entered only at its start.
type segment struct {
	pieces []piece
	// endsInCall is true if a goroutine can pause at its end.
	endsInCall bool
	// goesOn is true if it can run into the next segment.
	goesOn bool
}

// piece is some code, and the branch out of the segment that follows it, if any.
type piece struct {
	code []byte
	// opcode is br for a jump to the segment to, brIf for unwinding, and 0 at the segment's end.
	opcode byte
	to     int
	// setCounter is what a jump through the switch needs first.
	setCounter []byte
	// nesting counts the segment's own blocks around the branch.
	nesting int
}

func readFunction(body []byte) (f function, isKnown bool) {
	r := reader{bytes: body}
	for range r.number() { // the locals
		r.number()
		r.take(1)
	}
	if !r.skip(globalGet, 0, localSet, 1) { // only the runtime's own routines keep no copy of the stack pointer
		return f, false
	}
	r.skip(block, noResult)
	if f.head = body[:r.at]; !r.skip(loop, noResult) {
		return f, false
	}
	for r.skip(block, noResult) {
		f.segments = append(f.segments, segment{})
	}
	if !r.skip(localGet, 0, brTable) {
		return f, false
	}
	for range r.number() + 1 {
		f.segmentOf = append(f.segmentOf, r.number())
	}
	isKnown = r.skip(end)
	for i := 0; isKnown && i < len(f.segments); i++ {
		f.segments[i], isKnown = f.readSegment(&r, len(f.segments)-1-i)
	}
	f.tail = body[r.at:]
	return f, isKnown
}

// readSegment reads up to and including the segment's end. The blocks of so many later ones are still open.
func (f *function) readSegment(r *reader, later int) (s segment, isKnown bool) {
	start, nesting := r.at, 0
	for s.goesOn = true; ; {
		at := r.at
		opcode := r.take(1)[0]
		operand := *r
		if !r.operands(opcode) {
			return s, false
		}
		if opcode == end && nesting == 0 {
			s.pieces = append(s.pieces, piece{code: r.bytes[start:at]})
			return s, true
		}
		s.endsInCall = false
		switch opcode {
		case block, loop, ifThen:
			nesting++
		case end:
			nesting--
		case unreachable, leave:
			s.goesOn = s.goesOn && nesting > 0
		case i32Const:
			if !r.skip(localSet, 0, br) {
				break
			}
			setCounter := r.bytes[at : r.at-1]
			if r.number() != nesting+later {
				return s, false
			}
			to := f.segmentOf[min(operand.number(), len(f.segmentOf)-1)]
			s.pieces = append(s.pieces, piece{r.bytes[start:at], br, to, setCounter, nesting})
			start, s.goesOn = r.at, s.goesOn && nesting > 0
		case br, brIf:
			depth := operand.number()
			if depth < nesting {
				break
			}
			if opcode != brIf || depth != nesting+later+1 {
				return s, false
			}
			s.pieces = append(s.pieces, piece{code: r.bytes[start:at], opcode: brIf, nesting: nesting})
			start, s.endsInCall = r.at, nesting == 0
		}
	}
}

// isResumed reports whether the runtime may enter at a segment. It does so at the function's
// start, after a call, and before the call that runs the deferred functions after a recover.
func (f *function) isResumed(i int) bool {
	return i == 0 || f.segments[i-1].endsInCall || f.segments[i].endsInCall
}
