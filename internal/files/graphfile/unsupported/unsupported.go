// Package unsupported recognises graph formats that have no reader. Their lines could pass for an edge list, so
// without these tests such a file would silently give a wrong graph.
package unsupported

import (
	"bytes"
	"slices"
	"strings"

	"github.com/gossiplab/gossiplab/internal/files/graphfile/core"
	"github.com/gossiplab/gossiplab/internal/files/graphfile/nodelink"
)

const notRead = "looks like %s, which is not read; " + core.FixByExport

// Refuse sets the draft's error if the text is in an unsupported format, and reports whether it did. Each test looks
// for something that an edge list never has.
func Refuse(d *core.Draft) bool {
	lines, rows := firstLines(d.Text)
	// Find a row that does not fit an edge list: one of another length, or the "neighbour {data}" of networkx's
	// multiline adjacency list.
	uneven := slices.IndexFunc(rows, func(l wordLine) bool { return len(l.words) != len(rows[0].words) })
	if uneven < 0 {
		uneven = slices.IndexFunc(rows,
			func(l wordLine) bool { return len(l.words) == 2 && startsWith(l.words[1], "{") })
	}
	refuseByKeyword(d, rows)
	switch {
	case len(rows) == 0:
	case isLGL(lines):
		d.FailAbout(lines[0].Position, notRead, "LGL")
	case sixBitFormat(rows) != "":
		d.FailAbout(rows[0].Position, notRead, sixBitFormat(rows))
	case isMETIS(d.Text, rows[0]):
		d.FailAbout(rows[0].Position, notRead, "METIS")
	case isSIF(rows):
		d.FailAbout(rows[0].Position, notRead, "SIF (node, relation, nodes)")
	case uneven >= 0 && isAdjacencyList(lines, rows):
		d.FailAbout(rows[uneven].Position, notRead, "part of an adjacency list")
	}
	return d.Err != nil
}

// wordLine is a line split at its tabs if it has any, else at spaces.
type wordLine struct {
	core.Position
	text  string
	words []string
}

// firstLines returns the first lines that are not blank, and as rows the same lines without the comments.
func firstLines(text []byte) (lines, rows []wordLine) {
	const mostLines, mostBytes = 1000, 1 << 20
	for at, line := range core.NonBlankLines(text) {
		l := wordLine{Position: at, text: string(line[:min(len(line), mostBytes)])}
		switch {
		case line[0] == '(':
			l.words = strings.Fields(strings.ReplaceAll(l.text, ", ", "_"))
		case strings.Contains(l.text, "\t") && line[0] != '#':
			l.words = strings.Split(l.text, "\t")
		default:
			l.words = strings.Fields(l.text)
		}
		if !core.IsComment(line) {
			rows = append(rows, l)
		}
		lines = append(lines, l)
		if len(lines) == mostLines || at.Offset+len(line) > mostBytes {
			break
		}
	}
	return lines, rows
}

// isLGL finds "# node" above its neighbours, each once and perhaps with a weight.
func isLGL(lines []wordLine) bool {
	sources, neighbours := map[string]bool{}, []string{}
	var block map[string]bool
	var weights, fractions, numbers, words bool
	for _, l := range lines {
		switch w := l.words; {
		case len(w) == 2 && w[0] == "#" && !sources[w[1]]:
			sources[w[1]], block = true, map[string]bool{w[1]: true}
		case block == nil, core.IsComment([]byte(l.text)), len(w) == 0, len(w) > 2, block[w[0]],
			strings.ContainsAny(w[0], ",;|"), len(w) == 2 && !core.IsNumber(w[1]):
			return false
		default:
			_, whole := core.ParseWhole(w[len(w)-1])
			block[w[0]] = true
			neighbours = append(neighbours, w[0])
			weights = weights || len(w) == 2
			fractions = fractions || len(w) == 2 && !whole
			numbers = numbers || core.IsNumber(w[0])
			words = words || !core.IsNumber(w[0])
		}
	}
	shared := slices.ContainsFunc(neighbours, func(name string) bool { return sources[name] })
	// Comments such as "# 1" and "# 2" may also divide numbered edges into times.
	return !weights || fractions || shared && words || len(sources) > 2 && (shared || !numbers)
}

// sixBitFormat recognises graph6, sparse6 and digraph6, which hold one graph a line in the characters ? to ~.
func sixBitFormat(rows []wordLine) (kind string) {
	for _, name := range []string{"graph6", "sparse6", "digraph6"} {
		if strings.HasPrefix(rows[0].text, ">>"+name+"<<") {
			return name
		}
	}
	barredNames := true
	for _, l := range rows {
		data := strings.TrimLeft(l.text[:1], ":&") + l.text[1:]
		if len(data) < 2 || strings.ContainsFunc(data, func(c rune) bool { return c < '?' || c > '~' }) {
			return ""
		}
		n, start := int64(data[0]-'?'), 1
		if data[0] == '~' && len(data) > 4 {
			n, start = int64(data[1]-'?')<<12|int64(data[2]-'?')<<6|int64(data[3]-'?'), 4
		}
		switch length := int64(len(data) - start); {
		case l.text[0] == ':':
			kind = "sparse6"
		case l.text[0] == '&' && length == (n*n+5)/6:
			kind = "digraph6"
		case length == (n*(n-1)/2+5)/6, start > 1 && length > core.MaxColumns:
			kind = "graph6"
		default:
			return ""
		}
		a, b, _ := strings.Cut(l.text, "|")
		barredNames = barredNames && isPlainWord(a) && isPlainWord(b)
	}
	if barredNames {
		return ""
	}
	return kind
}

// isPlainWord reports whether s is cased like a name: ann, Ann or ANN.
func isPlainWord(s string) bool {
	return s != "" && !strings.ContainsAny(s, ":?@[\\]^`{|}~") &&
		(s == strings.ToUpper(s) || s[1:] == strings.ToLower(s[1:]))
}

// isMETIS finds "n m" above n lines, where line i lists j whenever line j lists i.
func isMETIS(text []byte, header wordLine) bool {
	words := core.Words(strings.Fields(header.text))
	nodes, okNodes := core.PlainNumber(words.At(0))
	edges, okEdges := core.PlainNumber(words.At(1))
	flags := "000" + words.At(2)
	if !okNodes || !okEdges || len(words) > 4 || len(flags) > 6 || strings.Trim(flags, "01") != "" {
		return false
	}
	// The flags announce a size and weights for each node, and a weight for each edge.
	flags = flags[len(flags)-3:]
	nodeWeights, _ := core.PlainNumber(words.At(3))
	leading := int64(flags[0]-'0') + int64(flags[1]-'0')*max(nodeWeights, 1)
	step := 1 + int64(flags[2]-'0')
	var symmetry core.SymmetrySum
	node, listed, pairs := int64(-1), int64(0), true
	for line := range bytes.Lines(text[header.Offset:]) {
		line = bytes.TrimSpace(line)
		if core.IsComment(line) {
			continue
		}
		node++
		if node == 0 || len(line) == 0 {
			continue
		}
		count := int64(0)
		for ; len(line) > 0; count++ {
			var word []byte
			word, line = core.SplitWord(line)
			if count < leading || (count-leading)%step != 0 {
				continue
			}
			neighbour, ok := core.PlainNumber(word)
			listed++
			if !ok || neighbour < 1 || neighbour == node || max(node, neighbour) > nodes {
				return false
			}
			symmetry.Add(int(node), int(neighbour), 1)
		}
		pairs = pairs && count == 2
	}
	// A triangle below its counts is the same graph either way.
	return listed > 0 && listed == 2*edges && symmetry == 0 && (!pairs || nodes > 3)
}

// isSIF finds a few words in the second place that are never nodes, between names that are.
func isSIF(rows []wordLine) bool {
	sources, targets, relations := map[string]bool{}, map[string]bool{}, map[string]int{}
	for _, l := range rows {
		if w := l.words; len(w) == 2 || len(w) == 0 || strings.ContainsAny(l.text, `,;"`) {
			return false
		} else if len(w) > 2 {
			relations[w[1]]++
			for _, target := range w[2:] {
				targets[target] = true
			}
		}
		sources[l.words[0]] = true
	}
	usual := true
	for relation := range relations {
		if sources[relation] || targets[relation] || relation == "" || !core.IsNameStart(relation[0]) ||
			strings.ContainsAny(relation, "–—→↔") {
			return false
		}
		usual = usual && slices.Contains([]string{"pp", "pd", "pr", "rc", "cr", "gl", "pm", "mp"}, relation)
	}
	shared := false
	for target := range targets {
		shared = shared || sources[target] && !core.IsNumber(target)
	}
	first := rows[0].words
	return len(relations) > 0 && !core.NamesEdgeColumns(first) &&
		(usual && (shared || len(rows) > 2 && !core.IsNumber(first[len(first)-1])) ||
			shared && 2*len(relations) <= len(rows) && (len(first) == 1 || relations[first[1]] > 1))
}

// isAdjacencyList finds one row for each node, of many lengths, whose later
// cells are nodes too. networkx marks its lists with the time.
func isAdjacencyList(lines, rows []wordLine) bool {
	if len(lines) > 1 && lines[0].text[0] == '#' && strings.HasPrefix(lines[1].text, "# GMT ") {
		return true
	}
	hasRow, lengths := map[string]bool{}, map[int]bool{}
	for _, l := range rows {
		if len(l.words) == 0 || hasRow[l.words[0]] || strings.ContainsAny(strings.Join(l.words, ""), `,;"{#`) {
			return false
		}
		hasRow[l.words[0]], lengths[len(l.words)] = true, true
	}
	later, known := 0, 0
	for _, l := range rows {
		for _, word := range l.words[min(2, len(l.words)):] {
			later++
			if hasRow[word] {
				known++
			}
		}
	}
	return len(lengths) >= 3 && 2*known > later
}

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
