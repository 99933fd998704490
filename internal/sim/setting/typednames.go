package setting

import (
	"slices"
	"strconv"
	"strings"

	"github.com/gossiplab/gossiplab/internal/sim/failure"
	"github.com/gossiplab/gossiplab/internal/sim/graph"
)

// Links and flags count nodes from 0, whereas the page's pictures show the names in the user's graph, which may be
// other numbers. So the page's fields go by names alone. This file translates between the two.

// NamesNodes reports whether the values of a setting name nodes.
func NamesNodes(name string) bool { return slices.Contains(nodeSettings, name) }

// ResolveTyped returns the value that a link has for what was typed into the field of a setting.
func ResolveTyped(name, text string, userGraph *graph.UserGraph) (string, error) {
	if userGraph == nil {
		return text, nil
	}
	return typedNaming(userGraph).resolve(name, text)
}

// ResolveTypedNodes is ResolveTyped for one side of a cut, as in TypedNodes.
func ResolveTypedNodes(text string, userGraph *graph.UserGraph) (string, error) {
	if userGraph == nil {
		return TypedNodes(text), nil
	}
	names := typedNaming(userGraph)
	if node, err := names.node(Cut, strings.TrimSpace(text)); err == nil { // a name may hold commas
		return node, nil
	}
	return names.side(TypedNodes(text))
}

func typedNaming(userGraph *graph.UserGraph) naming {
	return naming{names: userGraph.Names, isTyped: true, digitsAreNames: userGraph.HasOwnNumbers()}
}

// numbered returns the nodes whose names are the whole numbers from one to another. Both must be names.
func (n naming) numbered(setting, from, to string) (nodes []string, err error) {
	for _, end := range []string{from, to} {
		if _, err := n.node(setting, end); err != nil {
			return nil, err
		}
	}
	low, _ := strconv.Atoi(from)
	high, _ := strconv.Atoi(to)
	for v, name := range n.names {
		if number, err := strconv.Atoi(name); err == nil && low <= number && number <= high {
			nodes = append(nodes, strconv.Itoa(v))
		}
	}
	if nodes == nil {
		return nil, Refuse(setting, "the range from %s to %s does not rise", from, to)
	}
	return nodes, nil
}

// Spell is the reverse of ResolveTyped: it returns the text of the field for a setting's values.
func Spell(name string, values []Value, names graph.Names) string {
	var texts []string
	for _, value := range values {
		var parts []string
		switch name {
		case Source:
			if value.Word == "" {
				parts = append(parts, spellNode(int(value.Number), names))
			}
		case FailNodes:
			chosen, _ := parseFailures(value.Word)
			for _, at := range chosen {
				parts = append(parts, spellNode(at.Node, names)+"@"+strconv.Itoa(at.Step))
			}
		case Cut:
			for _, cut := range parseCuts(value.Word) {
				_, steps, _ := strings.Cut(formatCuts([]failure.Cut{cut}), "@")
				parts = append(parts, spellSide(cut.Nodes, names)+"@"+steps)
			}
		}
		if parts == nil {
			parts = []string{value.String()}
		}
		texts = append(texts, strings.Join(parts, "+"))
	}
	return strings.Join(texts, ", ")
}

func spellNode(v int, names graph.Names) string {
	if name := names.Of(int32(v)); name != Auto {
		return name
	}
	return strconv.Quote(Auto)
}

// maxSpelled is the most nodes that are listed by name in place of the packed form of a drawn cut.
const maxSpelled = 100

// spellSide lists the nodes of a cut by name, and joins consecutive numbers into ranges.
func spellSide(nodes failure.NodeSet, names []string) string {
	if strings.Contains(nodes.String(), "x") && nodes.Count() > maxSpelled {
		return nodes.String()
	}
	var items []string
	next := ""
	for v, name := range names {
		if !nodes.Has(int32(v)) {
			continue
		}
		if name == next && items != nil {
			first, _, _ := strings.Cut(items[len(items)-1], "-")
			items[len(items)-1] = first + "-" + name
		} else {
			items = append(items, name)
		}
		next = ""
		if number, err := strconv.ParseUint(name, 10, 29); err == nil && strconv.Itoa(int(number)) == name {
			next = strconv.Itoa(int(number) + 1)
		}
	}
	return strings.Join(items, "/")
}
