package knowledge

import (
	"context"
	"math"
	"slices"

	"github.com/gossiplab/gossiplab/internal/sim/failure"
	"github.com/gossiplab/gossiplab/internal/sim/graph"
)

// This file has the two questions that tasks ask: how many messages a run of known length loses (CountLost),
// and when an open-ended run ends (Finish).

// CountLost returns how many of the messages fail to reach some target within the given number of steps.
// likely may list places that are probably hubs; they only make the search faster.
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

// Ending is the length of an open-ended run, and how many messages it lost.
type Ending struct {
	Steps, Lost int
	// Stalled is true if it ended because nothing more could be learned.
	Stalled bool
}

// Finish runs the open-ended phase that follows the first fixed steps. The phase ends when every healthy node
// knows every healthy node's message, when nothing more can be learned (living neighbours all know the same
// messages and no cut will heal), or at the step limit.
func (h *History) Finish(ctx context.Context, fixed int, failures *failure.Plan, effort Effort) (Ending, error) {
	healthy, parts := failures.HealthyNodes(), failures.HealthyParts()
	if parts.Count <= 1 {
		s := h.newSearch(ctx, healthy, healthy, fixed, math.MaxInt, effort)
		err := s.run(nil)
		return Ending{Steps: s.horizon, Lost: s.lost}, err
	}
	if ending, isFound := h.finishPartitioned(ctx, fixed, failures, effort); isFound {
		return ending, ctx.Err()
	}

	var s *search
	var blocks [][]messageBit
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
		blocks = packBlocks(others, parts.Of, s.block)
	} else {
		s = h.newSearch(ctx, healthy, healthy, fixed, math.MaxInt, effort)
		blocks = packBlocks(healthy, make([]int32, h.n), s.block)
	}
	ending := s.followUntilStable(blocks, healthy, failures)
	effort.OnLowerBound = nil
	var err error
	ending.Lost, err = h.CountLost(ctx, healthy, healthy, ending.Steps, nil, effort)
	return ending, err
}

// messageBit is a message and its bit in a block.
type messageBit struct {
	message int32
	bit     int
}

// packBlocks assigns each message a block and a bit. Messages of different groups never meet, so they may
// share a bit.
func packBlocks(messages, group []int32, block int) (blocks [][]messageBit) {
	placed := make([]int32, len(group))
	for _, message := range messages {
		i := int(placed[group[message]])
		placed[group[message]]++
		if i/block == len(blocks) {
			blocks = append(blocks, nil)
		}
		blocks[i/block] = append(blocks[i/block], messageBit{message, i % block})
	}
	return blocks
}

// followUntilStable follows each block until no node can learn any more of its messages. Until the last
// failure or cut, messages can pass between the components, so the run may still complete.
func (s *search) followUntilStable(blocks [][]messageBit, healthy []int32, failures *failure.Plan) Ending {
	fixed, done := s.horizon, 0
	stalled := Ending{Steps: fixed, Stalled: s.lost == 0}
	complete, completes := Ending{Steps: fixed}, !failures.PartsAreConstant()
	s.eachBlock(len(blocks), func(tr *tracker, i int) {
		for _, source := range blocks[i] {
			tr.put(source.message, source.bit)
		}
		step, completeAt := 0, -1
		cursor, isStable := 0, false
		for ; ; step++ {
			if completeAt < 0 && tr.isComplete(healthy) {
				completeAt = step
			}
			isStable = step >= fixed && !failures.Healing(step+1) && tr.componentsAgree(failures.Parts(step+1), &cursor)
			if isStable {
				break
			}
			if exists := tr.stepForward(step + 1); !exists {
				break
			}
		}

		s.mutex.Lock()
		defer s.mutex.Unlock()
		stalled.Steps = max(stalled.Steps, step)
		stalled.Stalled = stalled.Stalled && isStable
		complete.Steps = max(complete.Steps, completeAt)
		completes = completes && completeAt >= 0
		done++
		s.reportProgress(s.total - s.total*done/len(blocks))
	})
	if completes {
		return complete
	}
	return stalled
}

// componentsAgree reports whether all nodes within each component hold the same messages. It starts at *cursor
// and leaves it at a node that disagrees, since that node will probably disagree again in the next step.
func (tr *tracker) componentsAgree(parts graph.Parts, cursor *int) bool {
	for range parts.Of {
		if part := parts.Of[*cursor]; part != graph.Nobody && !tr.cells[*cursor].equals(&tr.cells[part]) {
			return false
		}
		*cursor++
		if *cursor == len(parts.Of) {
			*cursor = 0
		}
	}
	return true
}
