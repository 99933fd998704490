package setting

import (
	"fmt"
	"strconv"
	"strings"

	"github.com/gossiplab/gossiplab/internal/sim/failure"
	"github.com/gossiplab/gossiplab/internal/sim/protocol"
	"github.com/gossiplab/gossiplab/internal/sim/words"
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
	Fault: func(text string) string {
		_, fault := readCuts(text)
		return fault
	},
}

// Cuts returns the value of cut.
func (c Config) Cuts() []failure.Cut { return parseCuts(c.Get(Cut).Word) }

// parseCuts returns nil for anything but a list of cuts.
func parseCuts(text string) []failure.Cut {
	cuts, _ := readCuts(text)
	return cuts
}

// readCuts returns the cuts, or else what is wrong with the text. A URL turns a plus sign into a space.
func readCuts(text string) (cuts []failure.Cut, fault string) {
	items := strings.Fields(strings.ReplaceAll(text, "+", " "))
	switch {
	case len(items) == 0:
		return nil, "a value is empty; write none, or a cut such as 0-7@31-120"
	case len(items) > maxCuts:
		return nil, fmt.Sprintf("there are %s cuts, and the limit is %d", words.Count(len(items)), maxCuts)
	}
	for _, item := range items {
		cut, fault := readCut(item)
		if fault != "" {
			return nil, fault
		}
		cuts = append(cuts, cut)
	}
	return cuts, ""
}

func readCut(text string) (cut failure.Cut, fault string) {
	nodesText, steps, _ := strings.Cut(text, "@")
	from, to, isSpan := strings.Cut(steps, "-")
	nodes, areNodes := failure.ParseNodes(nodesText)
	cut = failure.Cut{Nodes: nodes, First: parseStep(from), Last: failure.Never}
	if to != "" {
		cut.Last = parseStep(to)
	}
	switch {
	case nodesText == "":
		fault = words.Quote(text) + " names no nodes; put them before the @, as in 0-7@31-120"
	case !areNodes:
		fault = whyNotNodes(nodesText)
	case steps == "":
		fault = words.Quote(text) + " has no steps; add them as in 0-7@31-120, and join nodes with /, as in 5/9@10-"
	case cut.First < 1 || cut.Last < 1:
		fault = fmt.Sprintf("%s is not a span of steps; use whole numbers from 1 to %s, as in 0-7@31-120",
			words.Quote(steps), words.Count(StepLimit))
	case !isSpan:
		fault = fmt.Sprintf("%s has only one step; write @%d- if it never heals, or @%[2]d-%[2]d for that step alone",
			words.Quote(text), cut.First)
	case cut.Last < cut.First:
		fault = fmt.Sprintf("%s ends before it begins; write @%d-%d", words.Quote(text), cut.Last, cut.First)
	}
	return cut, fault
}

// whyNotNodes says what is wrong with the nodes of a cut, which ParseNodes has refused.
func whyNotNodes(text string) string {
	if count, _, isPacked := strings.Cut(
		text,
		"x",
	); isPacked && count != "" &&
		strings.Trim(count, "0123456789") == "" {
		return "the drawn cut " + words.Quote(text) + " is damaged; draw it again"
	}
	for item := range strings.SplitSeq(text, "/") {
		from, to, _ := strings.Cut(item, "-")
		_, isValid := failure.ParseNodes(item)
		if _, risesBackwards := failure.ParseNodes(to + "-" + from); risesBackwards && !isValid {
			return fmt.Sprintf("the range %s falls; write %s-%s", item, to, from)
		}
	}
	return words.Quote(text) + " is not a list of nodes; use numbers from 0 and ranges, such as 7 or 0-3"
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

// cuts replaces the node names in a value of cut with node numbers.
func (n naming) cuts(text string) (string, error) {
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
		nodes, err := n.side(strings.TrimSpace(text[:at]))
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

// side replaces the names in one cut's list of nodes, which slashes separate, with numbers.
func (n naming) side(text string) (string, error) {
	node, err := n.node(Cut, text)
	if err == nil && n.isTyped {
		return node, nil
	}
	_, isNumbered := failure.ParseNodes(text)
	// 8x4 may well be a name.
	if isPacked := strings.Contains(
		text,
		"x",
	); isNumbered &&
		(isPacked && err != nil || !isPacked && !n.digitsAreNames) {
		return text, nil
	}
	items := strings.Split(text, "/")
	if from, to, isRange := strings.Cut(text, "-"); isNumbered && isRange && err != nil && len(items) == 1 {
		nodes, err := n.numbered(Cut, from, to)
		return strings.Join(nodes, "/"), err
	}
	if err == nil || len(items) == 1 { // a name may hold slashes
		return node, err
	}
	for i, item := range items {
		if items[i], err = n.side(strings.TrimSpace(item)); err != nil {
			return "", err
		}
	}
	return strings.Join(items, "/"), nil
}
