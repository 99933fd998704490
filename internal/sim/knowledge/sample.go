package knowledge

// This file finds likely hubs by following a sample of the messages. That suits grids, rings
// and road maps, where distance decides how long a message takes and chain counts say little.
// If a node's own message is complete some steps before the horizon (its slack), the node is
// probably still a hub nearly that many steps after the start.

// minSlack is the smallest slack that suggests a hub. In a well-connected graph, completion times differ by
// less.
const minSlack = 6

// followSample follows an evenly spaced sample of the pending messages. It returns the likely hubs, and the
// witnesses that follow found.
func (s *search) followSample() (likely []Place, witnesses []int32) {
	sample := make([]int32, min(s.batchSize(), len(s.pending)))
	for i := range sample {
		sample[i] = s.pending[i*len(s.pending)/len(sample)]
	}
	doneAt := make([]int, len(sample))
	witnesses = s.follow(s.takePending(sample), doneAt)
	for i, step := range doneAt {
		if slack := s.horizon - step; step > 0 && slack >= minSlack {
			// A later broadcast may be slower, so some keep a wide margin and some a narrow one.
			likely = append(likely, Place{sample[i], slack - 1 - slack>>(1+i%5)})
		}
	}
	return likely, witnesses
}

// completionLog records the step at which each message of a tracker is first seen at all targets.
type completionLog struct {
	doneAt []int
	done   Row
}

func (a *completionLog) record(tr *tracker, targets []int32, step int) {
	if a.doneAt == nil || step%(1+step/64) != 0 { // long runs are checked less often
		return
	}
	var arrived Row
	for i := range arrived {
		arrived[i] = tr.want[i] &^ a.done[i]
	}
	for _, v := range targets[tr.satisfied:] {
		if anyLeft := arrived.intersect(&tr.cells[v]); !anyLeft {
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
