package filming

import (
	"fmt"

	"github.com/gossiplab/gossiplab/internal/sim/graph"
	"github.com/gossiplab/gossiplab/internal/sim/protocol"
)

// Printed is the first lines that a script printed in one step. Step 0 is its top level.
type Printed struct {
	Step  int      `json:"step"`
	Lines []string `json:"lines"`
	// More counts the lines that are left out.
	More int `json:"more"`
}

// A step keeps mostLines. Once a run has kept plentyOfLines, each further step keeps one.
const (
	mostLines     = 50
	plentyOfLines = 10_000
)

type printLog []Printed

// listen keeps the lines of one node, or for graph.Nobody those of all.
func (log *printLog) listen(net *protocol.Network, only int32) {
	if only == graph.Nobody && len(net.Output) > 0 {
		*log = append(*log, Printed{Lines: net.Output})
	}
	kept := 0
	net.OnPrint = func(node int32, step int, text string) {
		if only != graph.Nobody && node != only {
			return
		}
		isFirst := len(*log) == 0 || (*log)[len(*log)-1].Step != step
		if isFirst {
			*log = append(*log, Printed{Step: step})
		}
		if last := &(*log)[len(*log)-1]; isFirst || len(last.Lines) < mostLines && kept < plentyOfLines {
			last.Lines, kept = append(last.Lines, fmt.Sprintf("node %d, step %d: %s", node, step, text)), kept+1
		} else {
			last.More++
		}
	}
}

// Printed returns what all nodes printed, also in a step that an error ended.
func (r *Run) Printed() []Printed { return r.printed }

// PrintedBy returns what one node printed, of which Printed may have left much out.
func (r *Run) PrintedBy(node int32) []Printed {
	if r.printed == nil {
		return []Printed{}
	}
	r.replay(node)
	return append([]Printed{}, r.ownPrints...)
}
