package run

import (
	"fmt"
	"strconv"
	"strings"

	"github.com/gossiplab/gossiplab/internal/sim/graph"
)

// NodeLabel returns a node's name in the user's file, or else its number.
func (j *Job) NodeLabel(v int32) string {
	if j.Graph.Model == graph.File && int(v) < len(j.Graph.UserGraph.Names) {
		return j.Graph.UserGraph.Names[v]
	}
	return strconv.Itoa(int(v))
}

// NodeName returns what a node is called in a sentence. A name that is a number stands
// alone, since a second number beside it would read as another node.
func (j *Job) NodeName(v int32) string {
	label := j.NodeLabel(v)
	if strings.Trim(label, "0123456789") == "" {
		return "node " + label
	}
	return fmt.Sprintf("“%s” (node %d)", label, v)
}
