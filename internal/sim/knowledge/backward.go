package knowledge

import (
	"cmp"
	"slices"
)

// This file finds out which messages a cell holds after a step. One backward pass over the calls answers that
// for all messages, where a forward replay would need a pass for each block.

// Place is a cell at the end of a step; step 0 is the start of the run. Node v's message starts at Place{v,
// 0}.
type Place struct {
	Cell int32
	Step int
}

func byStep(a, b Place) int { return cmp.Compare(a.Step, b.Step) }

// HeldAt returns, for each message, whether it is at one of the places. It runs the
// history backwards, marking the cells whose contents will get there.
func (h *History) HeldAt(places []Place) []bool {
	places = slices.SortedFunc(slices.Values(places), byStep)
	marked := make([]bool, h.cells)
	var senders []int32
	step := 0
	if len(places) > 0 {
		step = places[len(places)-1].Step
	}
	for ; step >= 0; step-- {
		for len(places) > 0 && places[len(places)-1].Step == step {
			marked[places[len(places)-1].Cell] = true
			places = places[:len(places)-1]
		}
		for _, t := range slices.Backward(h.transfersOf(step)) {
			senders = markSenders(t, marked, senders[:0])
		}
	}
	return marked[:h.n]
}

// transfersOf returns the transfers of a step that the run has. Step 0 has none.
func (h *History) transfersOf(step int) []*transfer {
	if step == 0 {
		return nil
	}
	transfers, _ := h.transfersAt(step)
	return transfers
}

// markSenders marks the cells that send to a marked cell in a transfer. senders is scratch space, and is
// returned for reuse.
func markSenders(t *transfer, marked []bool, senders []int32) []int32 {
	for _, a := range slices.Backward(t.arcs) {
		for i := len(a.to) - 1; i >= 0; i-- {
			switch {
			case !marked[a.to[i]]:
			case t.inOrder:
				marked[a.from[i]] = true
			default:
				senders = append(senders, a.from[i])
			}
		}
	}
	for _, cell := range senders {
		marked[cell] = true
	}
	clear(marked[t.emptyFrom:t.emptyTo])
	return senders
}

// CountAbsent returns how many of the messages are at none of the places.
func (h *History) CountAbsent(messages []int32, places []Place) (absent int) {
	held := h.HeldAt(places)
	for _, message := range messages {
		if !held[message] {
			absent++
		}
	}
	return absent
}
