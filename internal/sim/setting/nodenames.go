package setting

import (
	"maps"
	"slices"
	"strconv"
	"strings"

	"github.com/gossiplab/gossiplab/internal/sim/graph"
	"github.com/gossiplab/gossiplab/internal/sim/words"
)

// NumberNodes returns the settings with numbers for the names in fail-nodes. own may be nil.
func NumberNodes(given map[string]string, own *graph.Own) (map[string]string, error) {
	text, has := given[FailNodes]
	if !has || own == nil {
		return given, nil
	}
	numbered := maps.Clone(given)
	var err error
	numbered[FailNodes], err = numberFailing(text, own.Names)
	return numbered, err
}

// numberFailing rewrites a value of fail-nodes so that each node goes by its number.
// names are those of the user's graph. A whole number is a node's number, unless it is in quotes.
func numberFailing(text string, names []string) (string, error) {
	var numbered strings.Builder
	for rest := text; rest != ""; {
		// A name may hold any sign, so a pair ends only after its step.
		end := pairEnd(rest)
		at := strings.LastIndex(rest[:end], "@")
		name := strings.TrimSpace(rest[:max(0, at)])
		if _, err := strconv.Atoi(name); err != nil && at >= 0 {
			node := FindNode(names, name)
			if node < 0 {
				node = FindNode(names, strings.Trim(name, `"`))
			}
			if node < 0 {
				return "", Refuse(FailNodes, "the graph has no node named %s", words.Quote(name))
			}
			numbered.WriteString(strconv.Itoa(node))
			rest, end = rest[at:], end-at
		}
		end = min(end+1, len(rest)) // with the sign after it
		numbered.WriteString(rest[:end])
		rest = rest[end:]
	}
	return numbered.String(), nil
}

// pairEnd returns the length of the first node@step, or of the word none.
func pairEnd(text string) int {
	if first, _, _ := strings.Cut(text, ","); strings.EqualFold(strings.TrimSpace(first), "none") {
		return len(first)
	}
	for at := range len(text) {
		after := strings.TrimLeft(text[at+1:], "0123456789")
		if text[at] == '@' && len(after) < len(text)-at-1 && (after == "" || strings.ContainsAny(after[:1], "+, ")) {
			return len(text) - len(after)
		}
	}
	return len(text)
}

// FindNode returns the node with a name, in any case if need be, or −1.
func FindNode(names []string, name string) int {
	if v := slices.Index(names, name); v >= 0 {
		return v
	}
	return slices.IndexFunc(names, func(other string) bool { return strings.EqualFold(other, name) })
}
