package layout

import (
	"cmp"
	"math"
	"slices"

	"github.com/gossiplab/gossiplab/internal/picture/film"
	"github.com/gossiplab/gossiplab/internal/sim/graph"
	"github.com/gossiplab/gossiplab/internal/sim/rng"
)

// gravity is the pull to the centre. Against repulsion alone it leaves an even disc of radius √(n/gravity).
const gravity = 0.6

type vector struct{ x, y float64 }

// byForces lets edges pull and all nodes push apart, after Fruchterman and Reingold
// (1991).
func byForces(g graph.Graph, evenly bool) []film.Point {
	n := g.Nodes()
	neighbours := make([][]int32, n)
	for v, row := range g.Rows {
		for _, w := range row {
			neighbours[v], neighbours[w] = append(neighbours[v], w), append(neighbours[w], v)
		}
	}
	at, size := initialPositions(neighbours), math.Sqrt(float64(n))
	stiffness := 3 / max(2, 2*float64(g.Edges())/float64(n))
	rounds := min(300, max(50, 80_000/n))

	var tree quadtree
	for round := range rounds {
		reach := 0.3 * size * math.Pow(0.01, float64(round)/float64(rounds))
		tree.build(at)
		for v, p := range at {
			push := tree.repulsion(p)
			force := vector{push.x - gravity*p.x, push.y - gravity*p.y}
			for _, w := range neighbours[v] {
				force.x += 2 * stiffness * (at[w].x - p.x)
				force.y += 2 * stiffness * (at[w].y - p.y)
			}
			// Dividing by the stiffness at the node keeps hubs from overshooting.
			move := 1 / (2 + 2*stiffness*float64(len(neighbours[v])))
			move = min(move, reach/(math.Hypot(force.x, force.y)+1e-9))
			at[v] = vector{p.x + move*force.x, p.y + move*force.y}
		}
	}

	if n > 100 && evenly {
		spreadOut(at, &tree)
	}

	points := make([]film.Point, n)
	for v, p := range at {
		points[v] = film.Point{X: float32(p.x), Y: float32(p.y)}
	}
	return points
}

// spreadOut undoes the crowding in the middle of a random graph, which tells nothing.
// Nodes keep their direction and their order from the centre, and then make room.
func spreadOut(at []vector, tree *quadtree) {
	radius := func(v int32) float64 { return math.Hypot(at[v].x, at[v].y) }
	order := graph.Identity(len(at))
	slices.SortFunc(order, func(a, b int32) int { return cmp.Compare(radius(a), radius(b)) })
	for rank, v := range order {
		scale := math.Sqrt((float64(rank)+0.5)/gravity) / (radius(v) + 1e-9)
		at[v] = vector{at[v].x * scale, at[v].y * scale}
	}
	for range 12 {
		tree.build(at)
		for v, p := range at {
			push := tree.repulsion(p)
			force := vector{push.x - gravity*p.x, push.y - gravity*p.y}
			move := min(0.2, 0.5/(math.Hypot(force.x, force.y)+1e-9))
			at[v] = vector{p.x + move*force.x, p.y + move*force.y}
		}
	}
}

// initialPositions places each node by its distances to four far-apart nodes, which unfolds paths and meshes that
// forces alone would leave crossed.
func initialPositions(neighbours [][]int32) []vector {
	n := len(neighbours)
	busiest := 0
	for v := range neighbours {
		if len(neighbours[v]) > len(neighbours[busiest]) {
			busiest = v
		}
	}
	var from [4][]int
	nearest := distances(neighbours, busiest)
	for i := range from {
		from[i] = distances(neighbours, slices.Index(nearest, slices.Max(nearest)))
		for v, d := range from[i] {
			if i == 0 || d < nearest[v] {
				nearest[v] = d
			}
		}
	}
	at, size, key := make([]vector, n), math.Sqrt(float64(n)), rng.New(0, rng.Drawing)
	scale := size / float64(max(1, slices.Max(from[0])))
	for v := range at {
		jitter := polar(key.At(2*v).Float()+0.1, key.At(2*v+1).Float())
		if from[0][v] < 0 {
			at[v] = vector{float64(jitter.X) * size, float64(jitter.Y) * size}
			continue
		}
		at[v] = vector{
			scale * (float64(from[0][v]-from[1][v]) + float64(jitter.X)),
			scale * (float64(from[2][v]-from[3][v]) + float64(jitter.Y)),
		}
	}
	return at
}

// distances counts hops from a node, with −1 for those out of reach.
func distances(neighbours [][]int32, from int) []int {
	hops := slices.Repeat([]int{-1}, len(neighbours))
	hops[from] = 0
	for queue := []int32{int32(from)}; len(queue) > 0; queue = queue[1:] {
		for _, w := range neighbours[queue[0]] {
			if hops[w] < 0 {
				hops[w] = hops[queue[0]] + 1
				queue = append(queue, w)
			}
		}
	}
	return hops
}
