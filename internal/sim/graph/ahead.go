package graph

import (
	"iter"
	"sync"
)

// rowMaker appends the later neighbours of v. It must be safe for concurrent use.
type rowMaker func(row []int32, v int) []int32

// chunk is some consecutive rows, back to back.
type chunk struct {
	neighbours []int32
	ends       []int
}

func (c *chunk) fill(makeRow rowMaker, from, to int) {
	c.neighbours, c.ends = c.neighbours[:0], c.ends[:0]
	for v := from; v < to; v++ {
		c.neighbours = makeRow(c.neighbours, v)
		c.ends = append(c.ends, len(c.neighbours))
	}
}

// rows yields the chunk's rows, numbered from first.
func (c *chunk) rows(first int) iter.Seq2[int32, []int32] {
	return func(yield func(int32, []int32) bool) {
		start := 0
		for i, end := range c.ends {
			if !yield(int32(first+i), c.neighbours[start:end]) {
				return
			}
			start = end
		}
	}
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
		for turn := 0; turn*rowsPerChunk < n; turn++ {
			for v, row := range (<-lanes[turn%makers]).rows(turn * rowsPerChunk) {
				if !yield(v, row) {
					return
				}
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
		c.fill(makeRow, first, min(n, first+rowsPerChunk))
		select {
		case lane <- c:
		case <-stop:
			return
		}
	}
}

// inParts shares the numbers 0 … n−1 among threads, and waits for them.
func inParts(n, threads int, work func(from, to int)) {
	var group sync.WaitGroup
	size := n/max(1, threads) + 1
	for from := 0; from < n; from += size {
		group.Go(func() { work(from, min(n, from+size)) })
	}
	group.Wait()
}
