package layout

import (
	"cmp"
	"math"
	"slices"

	"github.com/gossiplab/gossiplab/internal/sim/graph"
	"github.com/gossiplab/gossiplab/wasm/internal/film"
)

// closeUp places a few large nodes. They stand on a circle unless the graph has a
// shape to show, so that a wedge can point at the node whose message it is.
func closeUp(spec graph.Spec, get func() graph.Graph, drawn []int32) film.Layout {
	n := len(drawn)
	layout := film.Layout{Points: make([]film.Point, n)}
	switch {
	case spec.Model == graph.Grid || hasStructure(spec):
		layout = byShape(spec, get, drawn)
		layout.Pliable = false
	case spec.Model == graph.Star:
		for v := 1; v < n; v++ {
			layout.Points[v] = polar(1, (float64(v)-0.5)/float64(n-1))
		}
	default:
		layout.Pliable = true
		for v := range n {
			layout.Points[v] = polar(1, float64(v)/float64(n))
		}
	}
	layout.Spacing = gaps(layout.Points, 1)[0]

	// A direction counts clockwise from the top.
	direction := func(v int32) float64 {
		return math.Mod(math.Atan2(float64(layout.Points[v].X), float64(0-layout.Points[v].Y))+2*math.Pi+1e-3, 2*math.Pi)
	}
	order := graph.Identity(n)
	slices.SortStableFunc(order, func(a, b int32) int { return cmp.Compare(direction(a), direction(b)) })
	layout.Wedge = make([]uint8, n)
	for place, v := range order {
		layout.Wedge[v] = uint8(place)
	}
	return layout
}
