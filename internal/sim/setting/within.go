package setting

import (
	"cmp"
	"slices"
	"strings"

	"github.com/gossiplab/gossiplab/internal/sim/failure"
	"github.com/gossiplab/gossiplab/internal/sim/graph"
	"github.com/gossiplab/gossiplab/internal/sim/protocol"
)

// FitCuts lets runs of several sizes share their cuts: in all but the largest, they lose the nodes that the run lacks.
// It reports whether they lost any.
func (c Config) FitCuts(sizes []Value) bool {
	if len(sizes) == 1 {
		return false
	}
	whole, n := c.Get(Cut).Word, c.Get(N).Number
	isSmaller := func(size Value) bool { return n < size.Number }
	if whole == "none" || c.Get(Graph).Word == graph.File || !slices.ContainsFunc(sizes, isSmaller) {
		return false
	}
	c[index(Cut)].Word = WithinNodes(Cut, whole, int(n))
	return c.Get(Cut).Word != whole
}

// NarrowsCuts reports whether a run of the sweep has only a part of a cut, as FitCuts explains.
func (s Sweep) NarrowsCuts() bool {
	config := s.At(0)
	config[index(N)] = slices.MinFunc(s.List(N), func(a, b Value) int { return cmp.Compare(a.Number, b.Number) })
	return slices.ContainsFunc(s.List(Cut), func(cut Value) bool {
		config[index(Cut)] = cut
		return config.FitCuts(s.List(N))
	})
}

// WithinNodes returns what is left of one valid value of a setting in a graph of n nodes. The value of a setting
// that lists no nodes stays as it is.
func WithinNodes(name, value string, n int) string {
	switch name {
	case Cut:
		var kept []failure.Cut
		for _, cut := range parseCuts(value) {
			// A cut with all nodes on one side parts none.
			if cut.Nodes = cut.Nodes.Below(n); cut.Nodes.Count() > 0 && cut.Nodes.Count() < n {
				kept = append(kept, cut)
			}
		}
		return cmp.Or(formatCuts(kept), "none")
	case FailNodes:
		chosen, _ := parseFailures(value)
		kept := slices.DeleteFunc(chosen, func(at failure.NodeFailure) bool { return at.Node >= n })
		return cmp.Or(formatFailures(kept), "none")
	case protocol.Placed.Name:
		kept := slices.DeleteFunc(strings.Split(value, "+"), func(call string) bool {
			ends, ok := failure.ParseNodes(strings.Replace(call, "-", "/", 1))
			return !ok || int(ends.Highest()) >= n
		})
		return cmp.Or(strings.Join(kept, "+"), "none")
	}
	return value
}
