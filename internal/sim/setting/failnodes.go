package setting

import (
	"strconv"
	"strings"

	"github.com/gossiplab/gossiplab/internal/sim/failure"
	"github.com/gossiplab/gossiplab/internal/sim/protocol"
)

// This file parses and formats the setting fail-nodes, in which 17@5 makes node 17 fail before step 5.

var failuresText = &protocol.Syntax{
	Allowed: "node@step pairs joined by +, such as 17@5+3@9",
	Normalize: func(text string) (string, bool) {
		chosen, ok := parseFailures(text)
		return formatFailures(chosen), ok
	},
}

// ChosenFailures returns the value of fail-nodes.
func (c Config) ChosenFailures() []failure.NodeFailure {
	chosen, _ := parseFailures(c.Get(FailNodes).Word)
	return chosen
}

// parseFailures accepts a space for the plus sign, since a URL turns one into the other.
func parseFailures(text string) (chosen []failure.NodeFailure, ok bool) {
	for pair := range strings.FieldsSeq(strings.ReplaceAll(text, "+", " ")) {
		nodeText, stepText, _ := strings.Cut(pair, "@")
		node, nodeErr := strconv.Atoi(nodeText)
		step, stepErr := strconv.Atoi(stepText)
		if nodeErr != nil || stepErr != nil || node < 0 || step < 1 || step > StepLimit {
			return nil, false
		}
		chosen = append(chosen, failure.NodeFailure{Node: node, Step: step})
	}
	return chosen, chosen != nil
}

func formatFailures(chosen []failure.NodeFailure) string {
	pairs := make([]string, len(chosen))
	for i, at := range chosen {
		pairs[i] = strconv.Itoa(at.Node) + "@" + strconv.Itoa(at.Step)
	}
	return strings.Join(pairs, "+")
}
