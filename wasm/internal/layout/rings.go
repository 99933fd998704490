package layout

import (
	"cmp"
	"math"
	"slices"

	"github.com/gossiplab/gossiplab/internal/picture/film"
	"github.com/gossiplab/gossiplab/internal/sim/graph"
	"github.com/gossiplab/gossiplab/internal/sim/knowledge"
)

// maxSeparated is the largest number of nodes that are moved apart and drawn small enough that no two touch.
const maxSeparated = 100

// firstRing keeps the nodes clear of the star in the middle.
const firstRing = 0.16

// Rings puts each drawn node on the ring of the step in which a spread reached it,
// within the angle of the node that it heard from. Nodes never reached go on a
// ring of their own outside. It also returns the rings' radii.
func Rings(spread knowledge.Spread, drawn []int32) (film.Layout, []float32) {
	reached := slices.DeleteFunc(graph.Identity(len(spread.Step)), func(v int32) bool {
		return spread.Step[v] == knowledge.Unreached
	})
	slices.SortFunc(reached, func(a, b int32) int {
		return cmp.Or(cmp.Compare(spread.Step[a], spread.Step[b]), cmp.Compare(a, b))
	})
	outermost := 1.0
	if len(reached) < len(spread.Step) {
		outermost = 0.92
	}
	radius, turns := radii(spread, reached, outermost), angles(spread, reached)

	points := make([]film.Point, len(drawn))
	for i, v := range drawn {
		if step := spread.Step[v]; step != knowledge.Unreached {
			points[i] = polar(radius[step], turns[v])
		} else {
			points[i] = polar(1, float64(i)/float64(len(drawn)))
		}
	}
	if len(drawn) <= maxSeparated {
		separate(points, float32(1.1/math.Sqrt(float64(len(drawn)))))
	}
	var rings []float32
	for _, r := range radius {
		rings = append(rings, float32(r))
	}
	slices.Sort(rings)
	spacing := float32(1.25 / math.Sqrt(float64(len(drawn))))
	if len(drawn) <= maxSeparated {
		spacing = min(spacing, nearestDistances(points, 1)[0])
	}
	return film.Layout{Points: points, Spacing: spacing}, rings
}

// separate slides points along their rings, away from those nearer than a gap.
func separate(points []film.Point, gap float32) {
	length := func(x, y float32) float32 { return float32(math.Sqrt(float64(x*x + y*y))) }
	for range 80 {
		for i, p := range points {
			radius, slide := length(p.X, p.Y), float32(0)
			for j, q := range points {
				if lack := gap - length(p.X-q.X, p.Y-q.Y); j != i && lack > 0 {
					// A point straight behind another goes to the side that their order picks.
					side := q.X*p.Y - q.Y*p.X + 1e-4*float32(i-j)
					slide += float32(math.Copysign(float64(lack), float64(side))) / 4
				}
			}
			if radius > 0 {
				x, y := p.X-slide*p.Y/radius, p.Y+slide*p.X/radius
				points[i] = film.Point{X: x * radius / length(x, y), Y: y * radius / length(x, y)}
			}
		}
	}
}

// radii returns the radius of each step's ring. Every step that reached a node gets some room, and crowded steps more.
func radii(spread knowledge.Spread, reached []int32, outermost float64) map[int32]float64 {
	var steps []int32
	count := map[int32]float64{}
	for _, v := range reached {
		count[spread.Step[v]]++
		if count[spread.Step[v]] == 1 {
			steps = append(steps, spread.Step[v])
		}
	}
	radius, total := map[int32]float64{}, 0.0
	for i, step := range steps {
		if i > 0 || count[step] > 1 {
			total += 0.6/float64(len(steps)) + 0.4*count[step]/float64(len(reached))
		}
		radius[step] = total
	}
	for step := range radius {
		if radius[step] > 0 {
			radius[step] = firstRing + radius[step]*(outermost-firstRing)/total
		}
	}
	return radius
}

// angles returns each node's direction in turns, giving each leaf an equal share. reached must list parents first.
func angles(spread knowledge.Spread, reached []int32) []float64 {
	leaves, total := make([]float64, len(spread.Step)), 0.0
	for _, v := range slices.Backward(reached) {
		leaves[v] = max(1, leaves[v])
		if parent := spread.From[v]; parent != graph.Nobody {
			leaves[parent] += leaves[v]
		} else {
			total += leaves[v]
		}
	}
	turns, free, freeAtTop := make([]float64, len(leaves)), make([]float64, len(leaves)), 0.0
	for _, v := range reached {
		next := &freeAtTop
		if parent := spread.From[v]; parent != graph.Nobody {
			next = &free[parent]
		}
		free[v], turns[v] = *next, (*next+leaves[v]/2)/total
		*next += leaves[v]
	}
	return turns
}
