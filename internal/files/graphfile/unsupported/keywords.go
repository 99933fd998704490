package unsupported

import (
	"slices"
	"strings"

	"github.com/gossiplab/gossiplab/internal/files/graphfile/core"
	"github.com/gossiplab/gossiplab/internal/files/graphfile/nodelink"
)

// refuseByKeyword refuses an unsupported format that a keyword gives away. It also refuses a supported format that
// stands below a title or lacks its first lines.
func refuseByKeyword(d *core.Draft, rows []wordLine) {
	const linesToCheck, bytesToCheck = 100, 200
	for i, l := range rows[:min(len(rows), linesToCheck)] {
		line := strings.ToLower(l.text[:min(len(l.text), bytesToCheck)])
		words := core.Words(strings.Fields(line))
		if kind := misplacedFormat(d.Text[l.Offset:], line, words); kind != "" {
			d.FailAbout(l.Position, "looks like part of %s, but the file does not start as one does; "+
				"remove the text above the graph, or check that the file is complete", kind)
		} else if kind := formatOfLine(i == 0, line, words); kind != "" {
			d.FailAbout(l.Position, notRead, kind)
		}
	}
}

// formatOfLine names the unsupported format that the line belongs to, if any.
func formatOfLine(isFirst bool, line string, words core.Words) string {
	switch second := words.At(1); {
	case len(words) == 4 && words[0] == "p" && core.IsDigits(words[2]) && core.IsDigits(words[3]) &&
		slices.Contains([]string{"edge", "edges", "col", "sp", "max", "min", "tw", "cnf"}, second):
		return "DIMACS"
	case !isFirst:
	case line == "{", line == "[", startsWith(strings.Join(words, ""), `{"`, "{'", "{}", "[]", "[{", "[[", `["`, "[("),
		startsWith(line, "(", "[", "{") && strings.ContainsAny(line, ",:") &&
			strings.IndexAny(line, ")]}") == len(strings.TrimSuffix(line, ","))-1: // (0, 1), but not (a),(b)
		return "a JSON list or a Python value"
	case words.At(0) == "dl" && (second == "" || second == "n" || strings.HasPrefix(second, "n=")):
		return "UCINET DL"
	case strings.HasPrefix(line, "nodedef>"):
		return "GDF"
	case line == "leda.graph":
		return "LEDA"
	}
	return ""
}

// misplacedFormat names the supported format that starts at the line, if any.
func misplacedFormat(rest []byte, line string, words core.Words) string {
	switch {
	case slices.Contains([]string{"*vertices", "*network", "*arcs", "*edges"}, words.At(0)):
		return "a Pajek file"
	case line == "graph", startsWith(line, "graph [", "graph["):
		return "a GML file"
	case line == "digraph", startsWith(line, "graph ", "graph{", "digraph ", "digraph{", "strict ") &&
		strings.Contains(line, "{") && !startsWith(words.At(2), "{'", "{}"):
		return "a Graphviz DOT file"
	case nodelink.Is(rest):
		return "a JSON file"
	}
	return ""
}

func startsWith(s string, prefixes ...string) bool {
	return slices.ContainsFunc(prefixes, func(prefix string) bool { return strings.HasPrefix(s, prefix) })
}
