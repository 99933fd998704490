package layout

import (
	"cmp"
	"math"
	"slices"

	"github.com/gossiplab/gossiplab/internal/sim/graph"
	"github.com/gossiplab/gossiplab/internal/sim/knowledge"
	"github.com/gossiplab/gossiplab/wasm/internal/film"
)

// Rings puts each drawn node on the ring of the step in which a spread reached it,
// within the angle of the node that it heard from. Nodes never reached go on a
// ring of their own outside. It also returns the rings' radii.
func Rings(spread knowledge.Spread, drawn []int32) (film.Layout, []float32) {
	reached := slices.DeleteFunc(graph.Identity(len(spread.Step)), func(v int32) bool { return spread.Step[v] == knowledge.Unreached })
	slices.SortFunc(reached, func(a, b int32) int { return cmp.Or(cmp.Compare(spread.Step[a], spread.Step[b]), cmp.Compare(a, b)) })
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
			points[i] = polar(1, float64(i)/math.Phi)
		}
	}
	var rings []float32
	for _, r := range radius {
		rings = append(rings, float32(r))
	}
	slices.Sort(rings)
	return film.Layout{Points: points, Spacing: float32(1.25 / math.Sqrt(float64(len(drawn))))}, rings
}

// radii gives every step that reached a node some room, and crowded steps more.
func radii(spread knowledge.Spread, reached []int32, outermost float64) map[int32]float64 {
	var steps []int32
	count := map[int32]float64{}
	for _, v := range reached {
		if count[spread.Step[v]]++; count[spread.Step[v]] == 1 {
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
		radius[step] *= outermost / max(total, 1e-9)
	}
	return radius
}

// angles shares the circle among the leaves; reached must list parents first.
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
