package graph

import "iter"

// rowMaker appends the later neighbours of v. It must be safe for concurrent use.
type rowMaker func(row []int32, v int) []int32

// chunk is some consecutive rows, back to back.
type chunk struct {
	neighbours []int32
	ends       []int
}

const (
	rowsPerChunk = 256
	// mostMakers is as many as it takes to keep the one reader busy.
	mostMakers = 4
)

// madeAhead yields rows 0 … n−1 in order, while other goroutines make the next ones.
func madeAhead(n, makers int, makeRow rowMaker) iter.Seq2[int32, []int32] {
	return func(yield func(int32, []int32) bool) {
		stop := make(chan struct{})
		defer close(stop)
		lanes := make([]chan *chunk, makers)
		for i := range lanes {
			lanes[i] = make(chan *chunk, laneDepth)
			go fillLane(lanes[i], stop, i*rowsPerChunk, makers*rowsPerChunk, n, makeRow)
		}
		for v := 0; v < n; {
			c, start := <-lanes[v/rowsPerChunk%makers], 0
			for _, end := range c.ends {
				if !yield(int32(v), c.neighbours[start:end]) {
					return
				}
				v, start = v+1, end
			}
		}
	}
}

const laneDepth = 2

func fillLane(lane chan<- *chunk, stop <-chan struct{}, first, stride, n int, makeRow rowMaker) {
	// One chunk is being filled and one read, besides those in the lane.
	var chunks [laneDepth + 2]chunk
	for turn := 0; first < n; turn, first = turn+1, first+stride {
		c := &chunks[turn%len(chunks)]
		c.neighbours, c.ends = c.neighbours[:0], c.ends[:0]
		for v := first; v < min(n, first+rowsPerChunk); v++ {
			c.neighbours = makeRow(c.neighbours, v)
			c.ends = append(c.ends, len(c.neighbours))
		}
		select {
		case lane <- c:
		case <-stop:
			return
		}
	}
}
