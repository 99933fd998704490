package setting

import (
	"strconv"
	"strings"

	"github.com/gossiplab/gossiplab/internal/sim/failure"
	"github.com/gossiplab/gossiplab/internal/sim/protocol"
)

// This file parses and formats the setting cut. A cut separates some nodes from all others for a range of
// steps: 0-7@31-120 separates nodes 0 to 7 in steps 31 to 120.

// maxCuts bounds the number of cuts, since every call is checked against each.
const maxCuts = 100

var cutsText = &protocol.Syntax{
	Allowed: "nodes@first-last, rising from step 1, such as 0-7@31-120, or 5/9@10- without an end; + joins up to 100",
	Normalize: func(text string) (string, bool) {
		cuts := parseCuts(text)
		return formatCuts(cuts), cuts != nil
	},
}

// Cuts returns the value of cut.
func (c Config) Cuts() []failure.Cut { return parseCuts(c.Get(Cut).Word) }

// parseCuts returns nil for anything but a list of cuts. A URL turns a plus sign into a space.
func parseCuts(text string) (cuts []failure.Cut) {
	for item := range strings.FieldsSeq(strings.ReplaceAll(text, "+", " ")) {
		nodesText, steps, _ := strings.Cut(item, "@")
		from, to, isSpan := strings.Cut(steps, "-")
		nodes, ok := failure.ParseNodes(nodesText)
		cut := failure.Cut{Nodes: nodes, First: parseStep(from), Last: failure.Never}
		if to != "" {
			cut.Last = parseStep(to)
		}
		if !ok || !isSpan || cut.First < 1 || cut.Last < cut.First || len(cuts) == maxCuts {
			return nil
		}
		cuts = append(cuts, cut)
	}
	return cuts
}

// parseStep returns 0 for anything but a step.
func parseStep(text string) int {
	if step, err := strconv.Atoi(text); err == nil && step <= StepLimit {
		return step
	}
	return 0
}

func formatCuts(cuts []failure.Cut) string {
	items := make([]string, len(cuts))
	for i, cut := range cuts {
		items[i] = formatOpenCut(cut.Nodes.String(), cut.First)
		if cut.Last != failure.Never {
			items[i] += strconv.Itoa(cut.Last)
		}
	}
	return strings.Join(items, "+")
}

// formatOpenCut formats a cut that never heals.
func formatOpenCut(nodes string, first int) string { return nodes + "@" + strconv.Itoa(first) + "-" }

// resolveCutNames replaces the node names in a value of cut with node numbers.
func resolveCutNames(text string, names []string) (string, error) {
	numbered := ""
	for {
		first, rest, isList := strings.Cut(text, ",")
		if isList && strings.EqualFold(strings.TrimSpace(first), "none") {
			numbered, text = numbered+"none,", rest
			continue
		}
		at, end := findSteps(text)
		if at < 0 {
			return numbered + text, nil
		}
		nodes, err := resolveNodeNames(strings.TrimSpace(text[:at]), names)
		if err != nil {
			return "", err
		}
		numbered, text = numbered+nodes+text[at:end], text[end:]
	}
}

// findSteps returns the index of the first @first-last, or −1, and the index after the separators that follow
// it. A name may contain any character, so a cut ends only after its steps.
func findSteps(text string) (at, end int) {
	for at := range len(text) {
		after := strings.TrimLeft(text[at+1:], "0123456789-")
		rest := strings.TrimLeft(after, "+, ")
		if text[at] == '@' && len(after) < len(text)-at-1 && (after == "" || rest != after) {
			return at, len(text) - len(rest)
		}
	}
	return -1, 0
}

// resolveNodeNames replaces the names in one cut's list of nodes, which slashes separate, with numbers.
func resolveNodeNames(text string, names []string) (string, error) {
	node, err := resolveName(Cut, text, names)
	// 8x4 may well be a name.
	if _, isNumbered := failure.ParseNodes(text); isNumbered && (err != nil || !strings.Contains(text, "x")) {
		return text, nil
	}
	items := strings.Split(text, "/")
	if err == nil || len(items) == 1 { // a name may hold slashes
		return node, err
	}
	for i, item := range items {
		if items[i], err = resolveNodeNames(strings.TrimSpace(item), names); err != nil {
			return "", err
		}
	}
	return strings.Join(items, "/"), nil
}
