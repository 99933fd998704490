package knowledge

import (
	"context"
	"math"

	"github.com/gossiplab/gossiplab/internal/sim/failure"
)

// mostParts bounds the components that get a search each.
const mostParts = 8

// finishParted is a quick way to the ending of a run that cuts part for good. Once the components
// are final, each can only spread what it holds, which is a search with hubs. It does not find
// an ending that comes before then.
func (h *History) finishParted(ctx context.Context, fixed int, failures *failure.Plan, effort Effort) (Ending, bool) {
	healthy, parts, from := failures.HealthyNodes(), failures.HealthyParts(), max(fixed, failures.LastChange())
	if parts.Count > mostParts || failures.HealthyPartsIn(0).Count > 1 {
		return Ending{}, false
	}
	quiet := Effort{Threads: effort.Threads, block: effort.block}
	s := h.newSearch(ctx, healthy, healthy, fixed, from, quiet)
	if s.run(nil) != nil || s.lost == 0 || s.horizon < from {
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
		isSettled = s.run(nil) == nil && s.lost == 0 && isSettled
		steps = s.horizon
	}
	lost, _ := h.CountLost(ctx, healthy, healthy, steps, nil, quiet) // the caller looks at the context
	return Ending{Steps: steps, Lost: lost, Stalled: isSettled && lost > 0}, steps > from
}
