package knowledge

// On a grid, a ring or a road map, distance decides how long a message takes, and
// chains of calls say little. There a node whose own message is everywhere with steps
// to spare is probably still a hub nearly that many steps later.

// leastSlack is more than the messages of a well-mixed graph differ by.
const leastSlack = 6

// followSample follows messages spread evenly over the pending ones. It returns the
// likely hubs that they show, and the witnesses of any losses.
func (s *search) followSample() (likely []Place, witnesses []int32) {
	sample := make([]int32, min(s.batch(), len(s.pending)))
	for i := range sample {
		sample[i] = s.pending[i*len(s.pending)/len(sample)]
	}
	doneAt := make([]int, len(sample))
	witnesses = s.follow(s.take(sample), doneAt)
	for i, step := range doneAt {
		if slack := s.horizon - step; step > 0 && slack >= leastSlack {
			// A later broadcast may be slower, so some keep a wide margin and some a narrow one.
			likely = append(likely, Place{sample[i], slack - 1 - slack>>(1+i%5)})
		}
	}
	return likely, witnesses
}

// arrivals notes when each message of a flood is first seen to be at all targets.
type arrivals struct {
	doneAt []int
	done   Row
}

func (a *arrivals) note(f *flood, targets []int32, step int) {
	if a.doneAt == nil || step%(1+step/64) != 0 { // a long run needs no look at every step
		return
	}
	var arrived Row
	for i := range arrived {
		arrived[i] = f.want[i] &^ a.done[i]
	}
	for _, v := range targets[f.satisfied:] {
		if !arrived.keep(&f.cells[v]) {
			return
		}
	}
	for bit := range a.doneAt {
		if arrived.Has(bit) {
			a.done.set(bit)
			a.doneAt[bit] = step
		}
	}
}
