package knowledge

import (
	"cmp"
	"context"
	"math"
	"slices"
	"sync"
)

// Effort says how a question is worked on. None of it changes an answer.
type Effort struct {
	// Threads is the most blocks in work at once; each needs its own rows.
	Threads int
	// Progress, if set, hears the share of messages that are settled, after each block.
	Progress func(share float64)
	// Bound, if set, hears lower bounds on the steps, long before the exact number.
	Bound func(steps int)

	// block is Block, except in tests, where small runs must take the shortcuts too.
	block int
}

// search decides for each of some messages whether it reaches all targets.
type search struct {
	Effort
	ctx     context.Context
	h       *History
	targets []int32
	// pending are the messages not yet decided, of total.
	pending []int32
	total   int
	// last is the last step that may be used. Every message found complete is so by
	// the horizon, which rises only when some message needs the extra step.
	last, horizon int
	lost          int

	excused excused
	// share is the last that Progress heard.
	share float64

	mutex sync.Mutex
}

func (h *History) newSearch(ctx context.Context, messages, targets []int32, horizon, last int, effort Effort) *search {
	effort.block = cmp.Or(effort.block, Block)
	if worthForests(h.n, effort.block) {
		h.plantsForests.Store(true)
		effort.block = min(effort.block, cpu.block)
	}
	return &search{
		Effort: effort, ctx: ctx, h: h, targets: targets,
		pending: slices.Clone(messages), total: len(messages), horizon: horizon, last: last,
	}
}

// run decides all messages. Likely hubs, if any, are tried first.
func (s *search) run(likely []Place) error {
	if s.horizon > 0 {
		s.tellBound()
	}
	if s.worthShortcuts() && len(likely) > 0 {
		s.tryHubs(slices.Clone(likely))
	}
	if s.worthShortcuts() {
		s.followSamples()
	}
	if s.worthShortcuts() {
		f := s.newForecast()
		slowest := f.followSlowest()
		s.tellBound()
		if slowest < math.MaxFloat32 { // long runs overflow the counts
			f.coverAndCheck(slowest)
		}
	}
	s.follow(s.take(s.pending), nil)
	return s.ctx.Err()
}

func (s *search) worthShortcuts() bool { return len(s.pending) > 6*s.block && s.ctx.Err() == nil }

// batch is how many bits the threads can follow at once.
func (s *search) batch() int { return max(1, s.Threads) * s.block }

// eachBlock shares count blocks among the threads, until the context ends. work gets an empty flood for each.
func (s *search) eachBlock(count int, work func(f *flood, i int)) {
	queue := make(chan int, count)
	for i := range count {
		queue <- i
	}
	close(queue)
	var threads sync.WaitGroup
	for range min(count, max(1, s.Threads)) {
		threads.Go(func() {
			for i := range queue {
				if s.ctx.Err() != nil {
					return
				}
				f := s.h.borrow()
				work(f, i)
				f.release()
			}
		})
	}
	threads.Wait()
}

// followSamples follows a few messages at a time, while they decide many others. A
// target that misses some of them probably misses many more, and one backward pass
// shows all of those to be lost. One that arrives early points to a hub.
func (s *search) followSamples() {
	for first := true; s.worthShortcuts(); first = false {
		likely, witnesses := s.followSample()
		if first {
			s.tellBound()
		}
		before := len(s.pending)
		for _, witness := range witnesses {
			held := s.h.HeldAt([]Place{{witness, s.horizon}})
			s.lost += s.drop(func(message int32) bool { return !held[message] })
		}
		if len(likely) > 0 {
			s.tryHubs(likely)
		}
		if before-len(s.pending) < s.batch()+len(likely) {
			return
		}
	}
}

// follow decides messages directly, and notes about when each was complete if doneAt is
// given. For each block in which one was lost, it returns the target that missed most.
func (s *search) follow(messages []int32, doneAt []int) (witnesses []int32) {
	blocks := slices.Collect(slices.Chunk(messages, s.block))
	left := len(s.pending) + len(messages)
	s.eachBlock(len(blocks), func(f *flood, i int) {
		var seen arrivals
		if doneAt != nil {
			seen.doneAt = doneAt[i*s.block:][:len(blocks[i])]
		}
		f.putAll(blocks[i])
		step := 0
		for !f.complete(s.targets) && step < s.last && f.advance(step+1) {
			step++
			seen.note(f, s.targets, step)
		}
		common, poorest := f.common(f.lacking(s.targets))

		s.mutex.Lock()
		defer s.mutex.Unlock()
		s.horizon = max(s.horizon, step)
		if missing := len(blocks[i]) - common.Count(); missing > 0 {
			s.lost += missing
			witnesses = append(witnesses, poorest)
		}
		left -= len(blocks[i])
		s.report(left)
	})
	return witnesses
}

// take removes some pending messages, and returns them.
func (s *search) take(messages []int32) []int32 {
	if len(messages) == len(s.pending) {
		s.pending = nil
	}
	s.pending = without(s.pending, messages, s.h.n)
	return messages
}

// drop removes the pending messages that are decided, and counts them.
func (s *search) drop(decided func(message int32) bool) int {
	before := len(s.pending)
	s.pending = slices.DeleteFunc(s.pending, decided)
	return before - len(s.pending)
}

func (s *search) tellBound() {
	if s.Bound != nil {
		s.Bound(s.horizon)
	}
}

func (s *search) report(pending int) {
	if s.Progress != nil {
		// An excused target is as much work as a pending message.
		s.share = max(s.share, 1-float64(pending+s.excused.unchecked)/float64(s.total))
		s.Progress(s.share)
	}
}
