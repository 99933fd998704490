package graph

import (
	"fmt"
	"math"

	"github.com/gossiplab/gossiplab/internal/sim/portable"
)

// Model is one way to get a graph.
type Model struct {
	Name, Title string
	// HasDegree is true where the degree setting applies.
	HasDegree bool
	build     func(Spec) Graph
	// edges estimates the number of edges without building the graph.
	edges func(n, degree float64) float64
}

// The names of the models that other packages treat specially.
const (
	GNP          = "gnp"
	Regular      = "regular"
	Complete     = "complete"
	Ring         = "ring"
	Grid         = "grid"
	Barbell      = "barbell"
	Star         = "star"
	Preferential = "preferential"
	File         = "file"
)

func byDegree(n, degree float64) float64 { return n * degree / 2 }

// Models lists all models. The first is the default.
var Models = []Model{
	{GNP, "Random G(n, p)", true, gnp, byDegree},
	{Regular, "Random regular", true, regular, byDegree},
	{Complete, "Complete", false, func(s Spec) Graph { return complete(s.N) }, func(_, _ float64) float64 { return 0 }},
	{Ring, "Ring", false, ring, func(n, _ float64) float64 { return n }},
	{Grid, "Grid", false, grid, func(n, _ float64) float64 { return 2 * n }},
	{"hypercube", "Hypercube", false, hypercube, func(n, _ float64) float64 { return n * portable.Log2(n) / 2 }},
	{Star, "Star", false, star, func(n, _ float64) float64 { return n }},
	{Barbell, "Barbell", false, barbell, func(n, _ float64) float64 { return n * n / 4 }},
	{Preferential, "Preferential attachment", true, preferential, byDegree},
	{File, "Your own graph", false, func(s Spec) Graph { return s.UserGraph.Graph }, byDegree},
}

// Special values of Spec.Degree: the model's default for n nodes, and the complete graph.
const (
	AutoDegree     = -1
	CompleteDegree = math.MaxFloat64
)

// Spec says which graph to build.
type Spec struct {
	Model     string
	N         int
	Degree    float64
	Seed      uint64
	UserGraph *UserGraph
	// Threads is how many goroutines may generate the graph.
	Threads int
	// FirstDials, if not nil, spares the passes over a streamed graph.
	FirstDials *FirstDials
}

func (s Spec) model() Model {
	for _, model := range Models {
		if model.Name == s.Model {
			return model
		}
	}
	panic("graph: unknown model " + s.Model)
}

// Resolve turns AutoDegree and CompleteDegree into numbers, names the complete
// graph as such, and refuses a degree that the model cannot have.
func (s Spec) Resolve() (Spec, error) {
	if s.Model == File {
		s.N = s.UserGraph.Nodes()
		s.Degree = 2 * float64(s.UserGraph.Edges()) / float64(s.N)
		return s, nil
	}
	if s.Degree == AutoDegree {
		s.Degree = s.autoDegree()
	}
	full := float64(s.N - 1)
	switch {
	case s.Model == Complete, s.HasDegree() && s.Degree == CompleteDegree, s.Model == GNP && s.Degree >= full:
		s.Model, s.Degree = Complete, full
	case s.Model == Regular && s.Degree != math.Trunc(s.Degree):
		return s, fmt.Errorf("a regular graph needs a whole degree, not %v", s.Degree)
	case s.Model == Regular && s.N%2 == 1 && int(s.Degree)%2 == 1:
		return s, fmt.Errorf(
			"a regular graph needs n × degree to be even, and %d × %.0f is odd; use degree %.0f or %.0f",
			s.N, s.Degree, s.Degree-1, s.Degree+1)
	case s.Model == Preferential && (s.Degree < 2 || math.Mod(s.Degree, 2) != 0):
		return s, fmt.Errorf("preferential attachment needs an even degree of 2 or more, not %v", s.Degree)
	}
	return s, nil
}

// autoDegree is log₂² n, rounded to a degree that the model allows, or 4 for preferential attachment.
func (s Spec) autoDegree() float64 {
	log := portable.Log2(float64(s.N))
	degree := float64(log * log)
	switch {
	case s.Model == Preferential:
		return 4
	case s.Model == Regular && s.N%2 == 1:
		return 2 * math.Round(degree/2)
	case s.Model == Regular:
		return math.Round(degree)
	}
	return degree
}

// HasDegree reports whether the degree setting applies.
func (s Spec) HasDegree() bool { return s.model().HasDegree }

// Build generates the graph of a resolved spec.
func (s Spec) Build() Graph { return s.model().build(s) }

// MeanDegree is the degree to report for g, built from s: the one asked for where
// the model takes one, and the measured mean elsewhere.
func (s Spec) MeanDegree(g Graph) float64 {
	if s.HasDegree() {
		return s.Degree
	}
	return 2 * float64(g.Edges()) / float64(g.Nodes())
}

// Cost estimates the edges that Build generates and the bytes that it and a Dialer need.
func (s Spec) Cost() (edges, bytes float64) {
	n := float64(s.N)
	edges = s.model().edges(n, s.Degree)
	switch {
	case s.IsStreamed():
		return edges, n * (5*window + 20)
	case s.Model == Preferential:
		return edges, 16*edges + 28*n
	}
	return edges, 8*edges + 24*n
}
