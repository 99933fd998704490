// Package dot reads Graphviz's DOT language (https://graphviz.org/doc/info/lang.html). It does not use gonum's parser,
// which builds the whole syntax tree first and so cannot stop at a limit.
package dot

import (
	"bytes"
	"slices"
	"strings"

	"github.com/gossiplab/gossiplab/internal/files/graphfile/core"
)

// reader is a recursive-descent parser, with a method for each rule of the grammar.
type reader struct {
	lexer
	depth int
	// mentions lists the nodes named inside subgraphs, in order, so that a subgraph's body is a span of this list.
	mentions  []int32
	subgraphs map[subgraphName]*subgraph
	// edgeBudget bounds the edges that links between subgraphs expand to, as a short file can ask for billions.
	edgeBudget int64
}

// subgraph holds spans of reader.mentions. It has several if the file opens the same name again.
type subgraph struct{ spans [][2]int }

type subgraphName struct {
	parent *subgraph
	name   string
}

// operand is one side of an edge: a node, a list of them, or a subgraph.
type operand struct {
	node     int32
	others   []int32
	subgraph *subgraph
}

// Is reports whether the text starts like a DOT graph.
func Is(text []byte) bool {
	l := newLexer(&core.Draft{Text: text})
	l.opening()
	// networkx writes an edge from a node named graph as: graph b {'weight': 3}
	return l.token.kind == '{' && l.Peek() != '\'' && l.Peek() != '}'
}

// opening moves to the brace that opens a graph.
func (l *lexer) opening() (directed bool) {
	if l.token.is("strict") {
		l.advance()
	}
	directed = l.token.is("digraph")
	if !directed && !l.token.is("graph") {
		l.token.kind = endOfText
		return false
	}
	l.advance()
	if l.token.isID() {
		l.advance()
	}
	return directed
}

// Read fills the draft from a DOT file.
func Read(d *core.Draft) {
	edgeBudget := int64(d.Limits.MaxEntries()) + int64(len(d.Text))
	r := reader{lexer: newLexer(d), subgraphs: map[subgraphName]*subgraph{}, edgeBudget: edgeBudget}
	r.ImpliedNodes = true
	r.Directed = r.opening()
	r.block(nil)
	r.accept(';')
	if after := r.token; after.is("strict") || after.is("graph") || after.is("digraph") {
		r.fail(after.line, core.SecondGraph, "graph")
	} else if after.kind != endOfText {
		r.expected("the end of the file")
	}
	r.Close()
}

func (r *reader) expected(what string) {
	if r.token.kind == endOfText {
		r.fail(r.token.line, "the file ends where DOT needs %s; check that it is complete", what)
	}
	r.fail(r.token.line, "DOT needs %s where %s is; correct it, and put quotes around names "+
		"with other signs than letters and digits", what, core.Quote(r.token.value))
}

func (r *reader) id(what string) token {
	if !r.token.isID() {
		r.expected(what)
	}
	return r.advance()
}

func (r *reader) block(scope *subgraph) {
	line := r.token.line
	if !r.accept('{') {
		r.expected("{")
	}
	r.depth++
	if r.depth > core.MaxDepth {
		r.fail(line, core.NestedTooDeeply, "DOT subgraphs", core.MaxDepth)
	}
	for r.Err == nil && !r.accept('}') {
		if r.token.kind == endOfText {
			r.fail(line, core.NeverClosed, "the DOT brace")
		} else if !r.accept(';') {
			r.statement(scope)
		}
	}
	r.depth--
}

func (r *reader) statement(scope *subgraph) {
	if r.token.is("graph") || r.token.is("node") || r.token.is("edge") {
		r.advance()
		if r.token.kind != '[' {
			r.expected("[")
		}
		r.attributes(func(_, _ token) {})
		return
	}
	r.skipBlanks()
	if r.token.isID() && r.Peek() == '=' {
		r.advance()
		r.advance()
		r.id("a value")
		return
	}
	from := r.operand(scope)
	if r.token.kind != arrow {
		r.attributes(func(key, value token) { r.label(from, key, value) })
		return
	}
	for r.Err == nil && r.token.kind == arrow {
		sign := r.advance()
		r.Directed = r.Directed || sign.value[1] == '>'
		to := r.operand(scope)
		r.join(from, to, sign.line)
		from = to
	}
	r.attributes(func(_, _ token) { r.EdgeData = true })
}

func (r *reader) operand(scope *subgraph) (o operand) {
	if r.token.kind == '{' || r.token.is("subgraph") {
		return operand{subgraph: r.readSubgraph(scope)}
	}
	o.node = r.node()
	for r.Err == nil && r.accept(',') {
		o.others = append(o.others, r.node())
	}
	return o
}

func (r *reader) readSubgraph(parent *subgraph) *subgraph {
	s := &subgraph{}
	if r.accept(bareWord) && r.token.isID() {
		name := subgraphName{parent, string(r.advance().value)}
		if earlier, found := r.subgraphs[name]; found {
			s = earlier
		}
		r.subgraphs[name] = s
	}
	start := len(r.mentions)
	r.block(s)
	if len(r.mentions) > start {
		s.spans = append(s.spans, [2]int{start, len(r.mentions)})
	}
	return s
}

func (r *reader) node() int32 {
	if t := r.token; t.kind == bareWord && !isPlainID(t.value) {
		r.expected("a name")
	}
	id := r.id("a name")
	for r.accept(':') {
		r.id("a port")
	}
	node := r.FindOrAdd(id.value, id.line)
	if r.depth > 1 {
		r.mentions = append(r.mentions, node)
	}
	return node
}

// join adds an edge from every node of one operand to every node of the other.
func (r *reader) join(from, to operand, line int) {
	if from.subgraph == nil && to.subgraph == nil && from.others == nil && to.others == nil {
		r.Edges = append(r.Edges, [2]int32{from.node, to.node})
		return
	}
	sources, targets := r.members(from), r.members(to)
	r.edgeBudget -= int64(len(sources)) * int64(len(targets))
	if r.edgeBudget < 0 {
		r.fail(line, "the edges between DOT subgraphs expand past the limit of %d edges; use a smaller graph",
			r.Limits.Edges)
		return
	}
	for _, u := range sources {
		for _, v := range targets {
			r.Edges = append(r.Edges, [2]int32{u, v})
		}
	}
}

func (r *reader) members(o operand) (nodes []int32) {
	if o.subgraph == nil {
		return append(o.others, o.node)
	}
	for _, s := range o.subgraph.spans {
		nodes = append(nodes, r.mentions[s[0]:s[1]]...)
	}
	r.edgeBudget -= int64(len(nodes))
	slices.Sort(nodes)
	return slices.Compact(nodes)
}

func (r *reader) attributes(visit func(key, value token)) {
	for r.accept('[') {
		for r.Err == nil && !r.accept(']') {
			if key := r.id("an attribute or ]"); r.accept('=') {
				visit(key, r.id("a value"))
			}
			if !r.accept(',') {
				r.accept(';')
			}
		}
	}
}

var lineBreaks = strings.NewReplacer(`\\`, `\`, `\n`, " ", `\l`, " ", `\r`, " ")

// label takes a node's label from an attribute. It ignores HTML labels, and labels with \N, which stands for the id.
func (r *reader) label(o operand, key, value token) {
	if o.subgraph != nil || value.kind == htmlText || bytes.Contains(value.value, []byte(`\N`)) {
		return
	}
	switch string(key.value) {
	case "label":
		r.Nodes[o.node].OfferLabel(core.LabelAttribute, lineBreaks.Replace(string(value.value)))
	case "name":
		r.Nodes[o.node].OfferLabel(core.NameAttribute, string(value.value))
	}
}
