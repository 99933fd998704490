package link

import (
	"slices"

	"github.com/gossiplab/gossiplab/internal/sim/graph"
	"github.com/gossiplab/gossiplab/internal/sim/protocol"
	"github.com/gossiplab/gossiplab/internal/sim/setting"
	"github.com/gossiplab/gossiplab/internal/sim/task"
)

// CheckFigure refuses a view, a chart or a slider that does not suit the rest of the link. It returns the trend, if the link
// asks for one. The parameters must have passed CheckDisplay, and panes is their sweep.
func CheckFigure(params map[string]string, panes setting.Sweep, userGraph *graph.UserGraph) (*Trend, error) {
	if err := checkBounds(params["controls"], panes); err != nil {
		return nil, err
	}
	isMembership := func(a *protocol.Algorithm) bool { return a.Task == task.Membership }
	switch chart := params["chart"]; {
	case chart == "" && params["view"] == NoView:
		return nil, setting.Refuse(
			"view",
			"none leaves only a chart, and the link names no chart; add one, such as chart=known",
		)
	case chart == messagesChart && slices.ContainsFunc(panes.Algorithms(), isMembership):
		return nil, setting.Refuse(
			"chart",
			"a failure detector spreads no messages; use chart=known for its wrong beliefs",
		)
	case chart == trendChart:
		return newTrend(params, panes, userGraph)
	}
	return nil, nil
}
