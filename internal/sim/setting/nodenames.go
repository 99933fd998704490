package setting

import (
	"fmt"
	"maps"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"github.com/gossiplab/gossiplab/internal/sim/graph"
	"github.com/gossiplab/gossiplab/internal/sim/words"
)

// In a graph that the user supplies, settings may refer to nodes by name. This file replaces the names with
// numbers before the settings are parsed.

// ResolveNodeNames returns the settings with numbers in place of the node names in fail-nodes, source and cut.
// userGraph may be nil.
func ResolveNodeNames(given map[string]string, userGraph *graph.UserGraph) (map[string]string, error) {
	if userGraph == nil {
		return given, nil
	}
	numbered := maps.Clone(given)
	for _, name := range nodeSettings {
		if text, has := given[name]; has {
			var err error
			if numbered[name], err = (naming{names: userGraph.Names}).resolve(name, text); err != nil {
				return nil, err
			}
		}
	}
	return numbered, nil
}

// nodeSettings are the settings that name nodes.
var nodeSettings = []string{FailNodes, Source, Cut}

// naming finds the nodes that a setting names.
type naming struct {
	names []string
	// Unless digitsAreNames is set, a number counts the nodes from 0, and is read as a name only if it is quoted.
	digitsAreNames bool
	// isTyped lets a name such as 2-3 come before the range that it looks like.
	isTyped bool
}

// resolve replaces the names in the value of a setting with numbers.
func (n naming) resolve(setting, text string) (string, error) {
	switch setting {
	case FailNodes:
		return n.failures(text)
	case Source:
		return n.sources(text)
	case Cut:
		return n.cuts(text)
	}
	return text, nil
}

// WithoutNodeNames leaves out the settings that cannot be checked before the user's graph is read.
func WithoutNodeNames(given map[string]string) map[string]string {
	rest := maps.Clone(given)
	for _, name := range nodeSettings {
		delete(rest, name)
	}
	return rest
}

// AmbiguousNodeWarning returns a warning if a node number in the settings is also the name of another node.
func AmbiguousNodeWarning(given map[string]string, userGraph *graph.UserGraph) (note string) {
	if userGraph == nil {
		return ""
	}
	for _, s := range [][3]string{
		{FailNodes, `(?:^|[+, ])(\d+)@`, "@STEP"},
		{Source, `(?:^|,) *(\d+)\b`, ""},
		{Cut, `(?:^|[+, /])(\d+)\b`, "@FIRST-LAST"},
	} {
		for _, match := range regexp.MustCompile(s[1]).FindAllStringSubmatch(given[s[0]], -1) {
			v, err := strconv.Atoi(match[1])
			names := userGraph.Names
			if err == nil && v < len(names) && names[v] != match[1] && slices.Contains(names, match[1]) {
				note += fmt.Sprintf(
					"In --%s, %d counts from 0 and is the node named %s. ",
					s[0],
					v,
					words.Quote(names[v]),
				)
				note += fmt.Sprintf("For the node named %d, write '\"%d\"%s'.\n", v, v, s[2])
				break
			}
		}
	}
	return note
}

// sources replaces the names in a list of sources with numbers.
func (n naming) sources(text string) (string, error) {
	items := strings.Split(text, ",")
	if _, err := n.node(Source, text); err == nil {
		items = []string{text} // a name may hold commas
	}
	for i, item := range items {
		item = strings.TrimSpace(item)
		// A range starts with a number too, but 5k may well be a name.
		first, last, isRange := strings.Cut(item, "..")
		_, err := strconv.Atoi(first)
		switch isNumber := err == nil; {
		case item == Auto || isNumber && !n.digitsAreNames:
			continue
		case isNumber && isRange:
			var nodes []string
			nodes, err = n.numbered(Source, first, last)
			items[i] = strings.Join(nodes, ",")
		default:
			items[i], err = n.node(Source, item)
		}
		if err != nil {
			return "", err
		}
	}
	return strings.Join(items, ","), nil
}

// node returns the number of the node with a name, which may be quoted.
func (n naming) node(setting, name string) (string, error) {
	node := FindNode(n.names, name)
	if node < 0 {
		node = FindNode(n.names, strings.Trim(name, `"`))
	}
	if node < 0 {
		return "", Refuse(setting, "the graph has no node named %s", words.Quote(name))
	}
	return strconv.Itoa(node), nil
}

// failures replaces the node names in a value of fail-nodes with numbers.
func (n naming) failures(text string) (string, error) {
	var numbered strings.Builder
	for rest := text; rest != ""; {
		// A name may contain any character, so a pair ends only after its step.
		end := pairEnd(rest)
		at := strings.LastIndex(rest[:end], "@")
		name := strings.TrimSpace(rest[:max(0, at)])
		if _, err := strconv.Atoi(name); (err != nil || n.digitsAreNames) && at >= 0 {
			node, err := n.node(FailNodes, name)
			if err != nil {
				return "", err
			}
			numbered.WriteString(node)
			rest, end = rest[at:], end-at
		}
		end = min(end+1, len(rest)) // with the separator after it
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

// FindNode returns the node with a name, or −1. It ignores case if there is no exact match.
func FindNode(names []string, name string) int {
	if v := slices.Index(names, name); v >= 0 {
		return v
	}
	return slices.IndexFunc(names, func(other string) bool { return strings.EqualFold(other, name) })
}
