// Package layout computes the positions at which a graph's nodes are drawn.
package layout

import (
	"math"
	"slices"

	"github.com/gossiplab/gossiplab/internal/picture/film"
	"github.com/gossiplab/gossiplab/internal/sim/graph"
)

// MaxDrawnEdges is the largest number of edges that still look like lines and not like a smear.
const MaxDrawnEdges = 3200

// Of places the drawn nodes of the graph that spec describes. The function build returns that graph, and is only
// called if its edges matter.
func Of(spec graph.Spec, build func() graph.Graph, drawn []int32) film.Layout {
	if spec.N <= film.MaxInCloseUp {
		return closeUp(spec, build, drawn)
	}
	return byShape(spec, build, drawn)
}

// byShape chooses a layout that suits the graph's model.
func byShape(spec graph.Spec, build func() graph.Graph, drawn []int32) film.Layout {
	n, points := spec.N, make([]film.Point, len(drawn))
	edges, _ := spec.Cost()
	switch {
	case spec.Model == graph.Ring:
		for i, v := range drawn {
			points[i] = polar(1, float64(v)/float64(n))
		}
	case spec.Model == graph.Grid:
		width := graph.GridWidth(n)
		for i, v := range drawn {
			points[i] = film.Point{X: float32(int(v) % width), Y: float32(int(v) / width)}
		}
	case spec.Model == graph.Barbell:
		barbell(points, countBelow(drawn, int32(n/2)))
	case len(drawn) == n && spec.Model != graph.Complete && spec.Model != graph.Star &&
		(edges <= MaxDrawnEdges || hasStructure(spec) && edges <= 200_000):
		layout := fit(byForces(build(), spec.HasDegree()))
		layout.IsStretchable = true
		return layout
	default:
		sunflower(points)
	}
	return fit(points)
}

// hasStructure is false for the graphs in which every node looks like every other.
func hasStructure(spec graph.Spec) bool {
	return spec.Model == graph.File || spec.Model == graph.Preferential
}

// countBelow returns how many of the sorted nodes are less than v.
func countBelow(nodes []int32, v int32) int {
	i, _ := slices.BinarySearch(nodes, v)
	return i
}

// polar goes clockwise from the top; turns is a share of the circle.
func polar(radius, turns float64) film.Point {
	sin, cos := math.Sincos(2 * math.Pi * turns)
	return film.Point{X: float32(radius * sin), Y: float32(-radius * cos)}
}

// sunflower fills the unit disc evenly, from the centre out.
func sunflower(points []film.Point) {
	for i := range points {
		radius := math.Sqrt((float64(i) + 0.5) / float64(len(points)))
		points[i] = polar(radius*min(1, float64(i)), float64(i)/(math.Phi*math.Phi))
	}
}

// barbell makes two discs on a diagonal, with the ends of the bridge facing each other.
func barbell(points []film.Point, half int) {
	left, right := points[:half], points[half:]
	for side, disc := range [][]film.Point{left, right} {
		if len(disc) == 0 {
			continue
		}
		sunflower(disc)
		outermost := disc[len(disc)-1]
		turn := math.Pi/4 + math.Pi*float64(side) - math.Atan2(float64(outermost.Y), float64(outermost.X))
		sin, cos := math.Sincos(turn)
		shift := float32(side)*2 - 1
		for i, p := range disc {
			disc[i] = film.Point{
				X: p.X*float32(cos) - p.Y*float32(sin) + shift,
				Y: p.X*float32(sin) + p.Y*float32(cos) + shift,
			}
		}
	}
	slices.Reverse(right)
}

// fit centres the points and scales them to the square.
func fit(points []film.Point) film.Layout {
	low, high := points[0], points[0]
	for _, p := range points {
		low = film.Point{X: min(low.X, p.X), Y: min(low.Y, p.Y)}
		high = film.Point{X: max(high.X, p.X), Y: max(high.Y, p.Y)}
	}
	scale := 2 / max(high.X-low.X, high.Y-low.Y, 1e-6)
	for i, p := range points {
		points[i] = film.Point{X: (p.X - (low.X+high.X)/2) * scale, Y: (p.Y - (low.Y+high.Y)/2) * scale}
	}
	return film.Layout{Points: points, Spacing: spacing(points)}
}

// spacing is the median distance to the nearest point, over about a hundred points.
func spacing(points []film.Point) float32 {
	nearest := nearestDistances(points, 1+len(points)/100)
	return nearest[len(nearest)/2]
}

// nearestDistances returns the distance to the nearest other point, for one point in every stride, in rising order.
func nearestDistances(points []film.Point, stride int) (nearest []float32) {
	for i := 0; i < len(points); i += stride {
		least := float32(4)
		for j, q := range points {
			if dx, dy := q.X-points[i].X, q.Y-points[i].Y; j != i {
				least = min(least, dx*dx+dy*dy)
			}
		}
		nearest = append(nearest, float32(math.Sqrt(float64(least))))
	}
	slices.Sort(nearest)
	return nearest
}
