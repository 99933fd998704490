package knowledge

import (
	"context"
	"math"
	"slices"

	"github.com/gossiplab/gossiplab/internal/sim/failure"
	"github.com/gossiplab/gossiplab/internal/sim/graph"
)

// CountLost returns how many of the messages miss a target in the first steps
// steps. Places that probably hold most messages and reach everyone speed it up.
func (h *History) CountLost(
	ctx context.Context,
	messages, targets []int32,
	steps int,
	likely []Place,
	effort Effort,
) (int, error) {
	s := h.newSearch(ctx, messages, targets, steps, steps, effort)
	err := s.run(likely)
	return s.lost, err
}

// Ending is how an open-ended run ends.
type Ending struct {
	Steps, Lost int
	// Stalled is true if it ended because nothing more could be learned.
	Stalled bool
}

// Finish runs the open-ended phase that follows the first fixed steps: until every
// healthy node knows every healthy node's message, or living neighbours all agree
// on those messages and no cut is to heal, or the steps run out.
func (h *History) Finish(ctx context.Context, fixed int, failures *failure.Plan, effort Effort) (Ending, error) {
	healthy, parts := failures.HealthyNodes(), failures.HealthyParts()
	if parts.Count <= 1 {
		s := h.newSearch(ctx, healthy, healthy, fixed, math.MaxInt, effort)
		err := s.run(nil)
		return Ending{Steps: s.horizon, Lost: s.lost}, err
	}
	if ending, isFound := h.finishParted(ctx, fixed, failures, effort); isFound {
		return ending, ctx.Err()
	}

	var s *search
	var blocks [][]source
	if failures.PartsAreConstant() {
		// Components never meet: the largest can use hubs, and the others share bits.
		largest := parts.Largest()
		s = h.newSearch(ctx, largest, largest, fixed, math.MaxInt, effort)
		if err := s.run(nil); err != nil {
			return Ending{}, err
		}
		others := slices.DeleteFunc(slices.Clone(healthy), func(v int32) bool {
			return parts.Of[v] == parts.Of[largest[0]]
		})
		blocks = shareBits(others, parts.Of, s.block)
	} else {
		s = h.newSearch(ctx, healthy, healthy, fixed, math.MaxInt, effort)
		blocks = shareBits(healthy, make([]int32, h.n), s.block)
	}
	ending := s.settle(blocks, healthy, failures)
	effort.Bound = nil
	var err error
	ending.Lost, err = h.CountLost(ctx, healthy, healthy, ending.Steps, nil, effort)
	return ending, err
}

// source is a message and its bit in a block.
type source struct {
	message int32
	bit     int
}

// shareBits packs messages into blocks. Those of different groups may share a bit.
func shareBits(messages, group []int32, block int) (blocks [][]source) {
	placed := make([]int32, len(group))
	for _, message := range messages {
		i := int(placed[group[message]])
		placed[group[message]]++
		if i/block == len(blocks) {
			blocks = append(blocks, nil)
		}
		blocks[i/block] = append(blocks[i/block], source{message, i % block})
	}
	return blocks
}

// settle follows each block until nothing more of it can be learned. Until the last failure
// or cut, messages can pass between the components, so the run may still complete.
func (s *search) settle(blocks [][]source, healthy []int32, failures *failure.Plan) Ending {
	fixed, done := s.horizon, 0
	stalled := Ending{Steps: fixed, Stalled: s.lost == 0}
	complete, completes := Ending{Steps: fixed}, !failures.PartsAreConstant()
	s.eachBlock(len(blocks), func(f *flood, i int) {
		for _, source := range blocks[i] {
			f.put(source.message, source.bit)
		}
		step, completeAt, doubt, settled := 0, -1, 0, false
		for ; ; step++ {
			if completeAt < 0 && f.complete(healthy) {
				completeAt = step
			}
			settled = step >= fixed && !failures.Healing(step+1) && f.agrees(failures.Parts(step+1), &doubt)
			if settled || !f.advance(step+1) {
				break
			}
		}

		s.mutex.Lock()
		defer s.mutex.Unlock()
		stalled.Steps, stalled.Stalled = max(stalled.Steps, step), stalled.Stalled && settled
		complete.Steps, completes = max(complete.Steps, completeAt), completes && completeAt >= 0
		done++
		s.report(s.total - s.total*done/len(blocks))
	})
	if completes {
		return complete
	}
	return stalled
}

// agrees reports whether all nodes of each component hold the same. It looks first
// at the node that disagreed last time.
func (f *flood) agrees(parts graph.Parts, doubt *int) bool {
	for range parts.Of {
		if part := parts.Of[*doubt]; part != graph.Nobody && !f.cells[*doubt].equals(&f.cells[part]) {
			return false
		}
		if *doubt++; *doubt == len(parts.Of) {
			*doubt = 0
		}
	}
	return true
}
