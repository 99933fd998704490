package run

import (
	"strings"
)

// NodeLabel returns a node's name in the user's file, or else its number.
func (j *Job) NodeLabel(v int32) string {
	return j.Params.Names.Of(v)
}

// NodeName returns what a node is called in a sentence.
func (j *Job) NodeName(v int32) string {
	label := j.NodeLabel(v)
	if strings.Trim(label, "0123456789") == "" {
		return "node " + label
	}
	return "“" + label + "”"
}
