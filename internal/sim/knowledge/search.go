package knowledge

import (
	"cmp"
	"context"
	"math"
	"slices"
	"sync"
)

// This file has the overall strategy for deciding whether messages are complete or lost. Following every
// message is exact but slow, so a search first tries shortcuts (samples, then hubs), and follows only what
// they leave undecided.

// Effort has the options of a computation: its threads and its progress callbacks. None of them changes the
// answer.
type Effort struct {
	// Threads is the maximum number of blocks that are processed at once. Each needs its own rows.
	Threads int
	// OnProgress, if set, is called after each block with the share of messages that are decided.
	OnProgress func(share float64)
	// OnLowerBound, if set, is called with lower bounds on the number of steps, long before the exact number is
	// known.
	OnLowerBound func(steps int)

	// block is Block, except in tests, where small runs must take the shortcuts too.
	block int
}

// search decides for each message in a list whether it reaches all targets, and finds how many steps that
// takes.
type search struct {
	Effort
	ctx     context.Context
	h       *History
	targets []int32
	// pending lists the messages that are not yet decided, and total is their number at the start.
	pending []int32
	total   int
	// lastStep is the last step that may be used. Every message found complete so far is complete by the
	// horizon, which rises only when some message needs more steps.
	lastStep, horizon int
	lost              int

	deferred deferredTargets
	// share is the last value that was passed to Progress.
	share float64

	mutex sync.Mutex
}

func (h *History) newSearch(
	ctx context.Context, messages, targets []int32, horizon, lastStep int, effort Effort,
) *search {
	effort.block = cmp.Or(effort.block, Block)
	if shouldUseForests(h.n, effort.block) {
		h.usesForests.Store(true)
		effort.block = min(effort.block, activeKernel.block)
	}
	return &search{
		Effort: effort, ctx: ctx, h: h, targets: targets,
		pending: slices.Clone(messages), total: len(messages), horizon: horizon, lastStep: lastStep,
	}
}

// run decides all messages. Likely hubs, if any, are tried first.
func (s *search) run(likely []Place) error {
	if s.horizon > 0 {
		s.reportBound()
	}
	if s.shouldUseShortcuts() && len(likely) > 0 {
		s.tryHubs(slices.Clone(likely))
	}
	if s.shouldUseShortcuts() {
		s.followSamples()
	}
	if s.shouldUseShortcuts() {
		p := s.newPredictor()
		slowest := p.followSlowest()
		s.reportBound()
		if slowest < math.MaxFloat32 { // long runs overflow the counts
			p.decideWithHubs(slowest)
		}
	}
	s.follow(s.takePending(s.pending), nil)
	return s.ctx.Err()
}

// shouldUseShortcuts reports whether so many messages are pending that shortcuts cost less than following them
// all.
func (s *search) shouldUseShortcuts() bool { return len(s.pending) > 6*s.block && s.ctx.Err() == nil }

// batchSize is how many bits the threads can follow at once.
func (s *search) batchSize() int { return max(1, s.Threads) * s.block }

// eachBlock calls work for the blocks 0 … count−1 on a pool of threads, each time with an empty tracker. It
// stops early if the context is cancelled.
func (s *search) eachBlock(count int, work func(tr *tracker, i int)) {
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
				tr := s.h.acquireTracker()
				work(tr, i)
				tr.release()
			}
		})
	}
	threads.Wait()
}

// followSamples follows samples of the pending messages for as long as each sample decides many other
// messages. A target that misses part of a sample probably misses many more messages, and one backward pass
// shows all of them to be lost. A message that is complete early suggests a hub.
func (s *search) followSamples() {
	for first := true; s.shouldUseShortcuts(); first = false {
		likely, witnesses := s.followSample()
		if first {
			s.reportBound()
		}
		before := len(s.pending)
		for _, witness := range witnesses {
			held := s.h.HeldAt([]Place{{witness, s.horizon}})
			s.lost += s.dropPending(func(message int32) bool { return !held[message] })
		}
		if len(likely) > 0 {
			s.tryHubs(likely)
		}
		if before-len(s.pending) < s.batchSize()+len(likely) {
			return
		}
	}
}

// follow decides messages by replaying the calls for them. If doneAt is not nil, it receives the approximate
// step at which each became complete. The result has a witness for each block that lost a message: the target
// that missed the most.
func (s *search) follow(messages []int32, doneAt []int) (witnesses []int32) {
	blocks := slices.Collect(slices.Chunk(messages, s.block))
	left := len(s.pending) + len(messages)
	s.eachBlock(len(blocks), func(tr *tracker, i int) {
		var seen completionLog
		if doneAt != nil {
			seen.doneAt = doneAt[i*s.block:][:len(blocks[i])]
		}
		tr.putAll(blocks[i])
		step := 0
		for !tr.isComplete(s.targets) && step < s.lastStep {
			if exists := tr.stepForward(step + 1); !exists {
				break
			}
			step++
			seen.record(tr, s.targets, step)
		}
		common, leastInformed := tr.commonMessages(tr.incompleteTargets(s.targets))

		s.mutex.Lock()
		defer s.mutex.Unlock()
		s.horizon = max(s.horizon, step)
		if missing := len(blocks[i]) - common.Count(); missing > 0 {
			s.lost += missing
			witnesses = append(witnesses, leastInformed)
		}
		left -= len(blocks[i])
		s.reportProgress(left)
	})
	return witnesses
}

// takePending removes some pending messages, and returns them.
func (s *search) takePending(messages []int32) []int32 {
	if len(messages) == len(s.pending) {
		s.pending = nil
	}
	s.pending = without(s.pending, messages, s.h.n)
	return messages
}

// dropPending removes the pending messages that are decided, and counts them.
func (s *search) dropPending(decided func(message int32) bool) int {
	before := len(s.pending)
	s.pending = slices.DeleteFunc(s.pending, decided)
	return before - len(s.pending)
}

func (s *search) reportBound() {
	if s.OnLowerBound != nil {
		s.OnLowerBound(s.horizon)
	}
}

func (s *search) reportProgress(pending int) {
	if s.OnProgress != nil {
		// An unchecked deferred target is as much work as a pending message.
		s.share = max(s.share, 1-float64(pending+s.deferred.unchecked)/float64(s.total))
		s.OnProgress(s.share)
	}
}
