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

// Each step keeps up to maxLinesPerStep lines. Once a run has kept softLineLimit lines, each further step keeps one.
const (
	maxLinesPerStep = 50
	softLineLimit   = 10_000
)

type printLog []Printed

// capture records the lines that one node prints, or that all nodes print if only is graph.Nobody.
func (log *printLog) capture(net *protocol.Network, only int32) {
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
		if last := &(*log)[len(*log)-1]; isFirst || len(last.Lines) < maxLinesPerStep && kept < softLineLimit {
			last.Lines = append(last.Lines, fmt.Sprintf("node %s, step %d: %s", net.Names.Of(node), step, text))
			kept++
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
	return append([]Printed{}, r.nodePrints...)
}
