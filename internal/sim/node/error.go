package node

import (
	"cmp"
	"fmt"
	"strings"
)

// ScriptError is an error in a script, with the place where it happened.
type ScriptError struct {
	// Line counts from 1, and is 0 if the error has no line.
	Line int `json:"line"`
	// Node and Step are 0 for an error before the run.
	Node int `json:"node"`
	Step int `json:"step"`
	// Label is the node's name, where that is not its number.
	Label   string `json:"label,omitempty"`
	Message string `json:"message"`
	// Hint is a sentence or two for someone who knows Python, or empty.
	Hint string `json:"hint"`
}

func (e *ScriptError) Error() string {
	var places []string
	if e.Line > 0 {
		places = append(places, fmt.Sprint("line ", e.Line))
	}
	if e.Step > 0 {
		places = append(places, fmt.Sprintf("node %s, step %d", cmp.Or(e.Label, fmt.Sprint(e.Node)), e.Step))
	}
	text := strings.TrimPrefix(strings.Join(places, ", ")+": "+e.Message, ": ")
	if e.Hint == "" {
		return text
	}
	return text + ". " + e.Hint
}
