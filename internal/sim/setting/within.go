package setting

import (
	"cmp"
	"slices"
	"strings"

	"github.com/gossiplab/gossiplab/internal/sim/failure"
	"github.com/gossiplab/gossiplab/internal/sim/protocol"
)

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
