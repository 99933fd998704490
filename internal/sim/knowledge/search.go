package knowledge

import (
	"cmp"
	"context"
	"math"
	"slices"
	"sync"

	"golang.org/x/sync/errgroup"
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

	mutex               sync.Mutex
	forecasts, received []forecast
	// late has the forecasts after step lateFrom, for the horizon lateFor.
	late              []forecast
	lateFor, lateFrom int
}

func (h *History) newSearch(ctx context.Context, messages, targets []int32, horizon, last int, effort Effort) *search {
	effort.block = cmp.Or(effort.block, Block)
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
		s.tryHubs(likely)
	}
	if s.worthShortcuts() {
		s.followFirst()
		s.tellBound()
	}
	if s.worthShortcuts() {
		slowest := s.followSlowest()
		s.tellBound()
		s.coverWithHubs(slowest)
	}
	s.follow(len(s.pending))
	return s.ctx.Err()
}

func (s *search) worthShortcuts() bool { return len(s.pending) > 6*s.block && s.ctx.Err() == nil }

// followFirst follows a few messages. A target that misses some of them probably
// misses many others, and one backward pass shows all of those to be lost.
func (s *search) followFirst() {
	for s.worthShortcuts() {
		witnesses := s.follow(s.Threads * s.block)
		before := len(s.pending)
		for _, witness := range witnesses {
			held := s.h.HeldAt([]Place{{witness, s.horizon}})
			s.lost += s.drop(func(message int32) bool { return !held[message] })
		}
		if before-len(s.pending) < s.Threads*s.block {
			return
		}
	}
}

// followSlowest follows the messages that grow most slowly, which nearly always
// brings the horizon to its final value. It returns the least growth.
func (s *search) followSlowest() float32 {
	forecasts, _ := s.survey(float32(math.Inf(1)))
	slices.SortFunc(s.pending, func(a, b int32) int { return cmp.Compare(forecasts[a].growth, forecasts[b].growth) })
	surveyed, slowest := s.horizon, s.pending[0]
	if s.follow(s.Threads * s.block); s.horizon != surveyed {
		forecasts, _ = s.survey(float32(math.Inf(1)))
	}
	return forecasts[slowest].growth
}

// follow decides the first pending messages directly. For each block in which one
// was lost, it returns the target that missed most.
func (s *search) follow(count int) (witnesses []int32) {
	count = min(count, len(s.pending))
	blocks := slices.Collect(slices.Chunk(s.pending[:count], s.block))
	left := len(s.pending)
	s.eachBlock(len(blocks), func(f *flood, i int) {
		f.putAll(blocks[i])
		step := 0
		for !f.complete(s.targets) && step < s.last && f.advance(step+1) {
			step++
		}
		common, poorest := f.everywhere(s.targets)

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
	s.pending = s.pending[count:]
	return witnesses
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
		s.Progress(1 - float64(pending)/float64(s.total))
	}
}

// eachBlock runs work with an empty flood for each index, until the context ends.
func (s *search) eachBlock(count int, work func(f *flood, i int)) {
	var group errgroup.Group
	group.SetLimit(s.Threads)
	for i := 0; i < count && s.ctx.Err() == nil; i++ {
		group.Go(func() error {
			f := s.h.borrow()
			defer f.release()
			work(f, i)
			return nil
		})
	}
	_ = group.Wait() // no work fails
}
