package layout

import (
	"cmp"
	"math"
	"slices"

	"github.com/gossiplab/gossiplab/internal/picture/film"
	"github.com/gossiplab/gossiplab/internal/sim/graph"
)

// closeUp places a few large nodes. They stand on a circle unless the graph has a
// shape to show, so that a wedge can point at the node whose message it is.
func closeUp(spec graph.Spec, build func() graph.Graph, drawn []int32) film.Layout {
	n := len(drawn)
	layout := film.Layout{Points: make([]film.Point, n)}
	switch {
	case spec.Model == graph.Grid || hasStructure(spec):
		layout = byShape(spec, build, drawn)
		layout.IsStretchable = false
	case spec.Model == graph.Star:
		for v := 1; v < n; v++ {
			layout.Points[v] = polar(1, (float64(v)-0.5)/float64(n-1))
		}
	case spec.Model == graph.Barbell && n >= 6:
		layout.Centres = twoCircles(layout.Points)
	default:
		layout.IsStretchable = true
		for v := range n {
			layout.Points[v] = polar(1, float64(v)/float64(n))
		}
	}
	layout.Spacing = nearestDistances(layout.Points, 1)[0]

	// A direction counts clockwise from the top.
	direction := func(v int32) float64 {
		p := layout.Points[v]
		return math.Mod(math.Atan2(float64(p.X), float64(0-p.Y))+2*math.Pi+1e-3, 2*math.Pi)
	}
	order := graph.Identity(n)
	slices.SortFunc(order, func(a, b int32) int { return cmp.Or(cmp.Compare(direction(a), direction(b)), int(a-b)) })
	layout.Wedge = make([]uint8, n)
	for place, v := range order {
		layout.Wedge[v] = uint8(place)
	}
	return layout
}

// twoCircles sets a barbell's halves apart on a diagonal, with the ends of the bridge facing each other.
func twoCircles(points []film.Point) (centres []film.Point) {
	const radius = 0.41
	half := len(points) / 2
	for v := range points {
		centre, turns := float32(radius-1), 0.375+float64(v+1)/float64(half)
		if v >= half {
			centre, turns = 1-radius, 0.875+float64(v-half)/float64(len(points)-half)
		}
		p := polar(radius, turns)
		points[v] = film.Point{X: centre + p.X, Y: centre + p.Y}
		centres = append(centres, film.Point{X: centre, Y: centre})
	}
	// The labels of the bridge's ends stand to either side of it.
	centres[half-1].Y, centres[half].Y = points[half-1].Y, points[half].Y
	return centres
}
