package knowledge

import (
	"context"
	"math"

	"github.com/gossiplab/gossiplab/internal/sim/failure"
)

// This file has a fast path of Finish, for runs in which cuts split the graph permanently.

// maxComponents bounds the number of components for that path, since each needs its own search.
const maxComponents = 8

// finishPartitioned finds the ending of such a run. Once the components are final, each can only spread the
// messages that it holds, so a search with hubs works within each. It returns false if the run does not
// qualify, or if it stalls before the components are final.
func (h *History) finishPartitioned(
	ctx context.Context, fixed int, failures *failure.Plan, effort Effort,
) (Ending, bool) {
	healthy, parts, from := failures.HealthyNodes(), failures.HealthyParts(), max(fixed, failures.LastChange())
	if parts.Count > maxComponents || failures.HealthyPartsIn(0).Count > 1 {
		return Ending{}, false
	}
	quiet := Effort{Threads: effort.Threads, block: effort.block}
	s := h.newSearch(ctx, healthy, healthy, fixed, from, quiet)
	if err := s.run(nil); err != nil || s.lost == 0 || s.horizon < from {
		return Ending{Steps: s.horizon}, s.lost == 0
	}

	steps, isSettled := from, true
	for lowest, part := range parts.Of {
		if int32(lowest) != part {
			continue
		}
		var nodes, messages []int32
		var places []Place
		for _, v := range healthy {
			if parts.Of[v] == part {
				nodes, places = append(nodes, v), append(places, Place{v, from})
			}
		}
		held := h.HeldAt(places)
		for _, message := range healthy {
			if held[message] {
				messages = append(messages, message)
			}
		}
		s = h.newSearch(ctx, messages, nodes, steps, math.MaxInt, effort)
		err := s.run(nil)
		isSettled = err == nil && s.lost == 0 && isSettled
		steps = s.horizon
	}
	lost, _ := h.CountLost(ctx, healthy, healthy, steps, nil, quiet) // the caller looks at the context
	return Ending{Steps: steps, Lost: lost, Stalled: isSettled && lost > 0}, steps > from
}
