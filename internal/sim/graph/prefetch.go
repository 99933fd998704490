// This file generates a graph's rows on several goroutines, ahead of the one that reads them.

package graph

import (
	"iter"
	"sync"
)

// rowMaker appends the higher-numbered neighbours of v to row. It must be safe for concurrent use.
type rowMaker func(row []int32, v int) []int32

// chunk holds consecutive rows in one array. Row i ends at ends[i].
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
	// maxProducers is enough goroutines to keep the one reader busy.
	maxProducers = 4
)

// prefetchRows yields rows 0 … n−1 in order, while other goroutines generate the following ones. The producers take
// chunks in turn, and each has its own queue.
func prefetchRows(n, producers int, makeRow rowMaker) iter.Seq2[int32, []int32] {
	return func(yield func(int32, []int32) bool) {
		stop := make(chan struct{})
		defer close(stop)
		queues := make([]chan *chunk, producers)
		for i := range queues {
			queues[i] = make(chan *chunk, queueDepth)
			go produceChunks(queues[i], stop, i*rowsPerChunk, producers*rowsPerChunk, n, makeRow)
		}
		for turn := 0; turn*rowsPerChunk < n; turn++ {
			for v, row := range (<-queues[turn%producers]).rows(turn * rowsPerChunk) {
				if !yield(v, row) {
					return
				}
			}
		}
	}
}

// queueDepth is how many finished chunks a producer may have waiting.
const queueDepth = 2

// produceChunks sends the chunks that start at rows first, first+stride and so on, until it is stopped.
func produceChunks(queue chan<- *chunk, stop <-chan struct{}, first, stride, n int, makeRow rowMaker) {
	// The buffers are reused in turn: besides the queued ones, one is being filled and one is being read.
	var chunks [queueDepth + 2]chunk
	for turn := 0; first < n; turn, first = turn+1, first+stride {
		c := &chunks[turn%len(chunks)]
		c.fill(makeRow, first, min(n, first+rowsPerChunk))
		select {
		case queue <- c:
		case <-stop:
			return
		}
	}
}

// parallelFor splits the numbers 0 … n−1 into a range for each thread, runs work on them, and waits.
func parallelFor(n, threads int, work func(from, to int)) {
	var group sync.WaitGroup
	size := n/max(1, threads) + 1
	for from := 0; from < n; from += size {
		group.Go(func() { work(from, min(n, from+size)) })
	}
	group.Wait()
}
