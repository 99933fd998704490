// Package gml reads the Graph Modelling Language: a list of keys and values, where a value may be a list in brackets.
package gml

import (
	"bytes"

	"github.com/gossiplab/gossiplab/internal/files/graphfile/core"
)

type reader struct {
	core.Cursor
	*core.Builder
	depth int
}

// pair is a key and its value. If the value is a list, the pair only opens it and value is nil.
type pair struct {
	key, value []byte
	list       bool
	line       int
}

func (p pair) is(key string) bool {
	return len(p.key) == len(key) && bytes.EqualFold(p.key, []byte(key))
}

func newReader(d *core.Draft) *reader {
	return &reader{Cursor: core.Cursor{Source: d.Text, Position: core.StartOfFile}, Builder: d.NewBuilder("GML")}
}

// Is looks for "graph [" after pairs such as Creator and Version.
func Is(text []byte) bool {
	const mostPairs = 20
	r := newReader(&core.Draft{Text: text})
	for i := 0; i < mostPairs && r.Err == nil; i++ {
		if p := r.pair(); p.list {
			return p.is("graph") && (len(r.word()) == 0 || r.Peek() != ']') // "graph [x]" is an edge
		}
	}
	return false
}

// Read fills the draft from a GML file.
func Read(d *core.Draft) {
	r := newReader(d)
	seenGraph := false
	for r.Err == nil && r.skipBlanks() != 0 {
		switch p := r.pair(); {
		case !p.list || !p.is("graph"):
			r.skip(p)
		case seenGraph:
			r.Fail(p.line, core.SecondGraph, "graph")
		default:
			seenGraph = true
			r.list(p, r.graphEntry)
		}
	}
	r.Close()
}

func (r *reader) graphEntry(p pair) {
	switch {
	case p.list && p.is("node"):
		r.node(p)
	case p.list && p.is("edge"):
		r.edge(p)
	case p.is("directed") && !p.list:
		r.Directed = string(p.value) == "1"
	default:
		r.skip(p)
	}
}

func (r *reader) node(opening pair) {
	var id []byte
	var node core.Node
	r.list(opening, func(p pair) {
		switch {
		case p.is("id") && id == nil:
			id = p.value
		case p.is("label"):
			node.OfferLabel(core.LabelAttribute, core.Unescape(p.value))
		case p.is("name"):
			node.OfferLabel(core.NameAttribute, core.Unescape(p.value))
		case p.is("isGroup") && string(p.value) == "1":
			node.Group, r.Nested = true, true
		case p.list && (p.is("graph") || p.is("node") || p.is("edge")):
			r.Fail(p.line, "a GML node holds a %s, which is not read; check the brackets, or flatten the graph", p.key)
		}
		r.skip(p)
	})
	r.AddNode(id, opening.line, node)
}

func (r *reader) edge(opening pair) {
	var source, target []byte
	r.list(opening, func(p pair) {
		switch {
		case p.is("source") && source == nil:
			source = p.value
		case p.is("target") && target == nil:
			target = p.value
		case p.is("directed"):
			r.Directed = r.Directed || string(p.value) == "1"
		case !p.is("id"):
			r.EdgeData = true
		}
		r.skip(p)
	})
	r.AddEdge(source, target, opening.line)
}

// list visits the pairs up to the closing bracket. visit must read or skip inner lists.
func (r *reader) list(opening pair, visit func(pair)) {
	r.depth++
	if r.depth > core.MaxDepth {
		r.Fail(opening.line, core.NestedTooDeeply, "GML lists", core.MaxDepth)
	}
	for r.Err == nil && r.skipBlanks() != ']' {
		if r.Peek() == 0 {
			r.Fail(opening.line, core.NeverClosed, "the GML list "+core.Quote(opening.key))
		}
		visit(r.pair())
	}
	r.Offset++
	r.depth--
}

func (r *reader) skip(p pair) {
	if p.list {
		r.list(p, r.skip)
	}
}

func (r *reader) pair() (p pair) {
	r.skipBlanks()
	p.line = r.Line
	p.key = r.word()
	if len(p.key) == 0 || !core.IsNameStart(p.key[0]) {
		r.Fail(p.line, "GML needs a key where %s is; put quotes around text with spaces, and check the brackets",
			core.Quote(core.LineAt(r.Text, r.Offset-len(p.key))))
		return p
	}
	switch r.skipBlanks() {
	case '[':
		r.Offset++
		p.list = true
	case '"':
		if length := bytes.IndexByte(r.Rest()[1:], '"'); length >= 0 {
			p.value = r.Take(length + 2)[1 : length+1]
		} else {
			r.Fail(r.Line, core.NeverClosed, "the quote")
		}
	default:
		p.value = r.word()
		if len(p.value) == 0 {
			r.Fail(p.line, "the GML key %s has no value; add one, or check that the file is complete",
				core.Quote(p.key))
		}
	}
	return p
}

func (r *reader) word() []byte {
	start := r.Offset
	for b := r.Peek(); b > ' ' && b != '[' && b != ']' && b != '"'; b = r.Peek() {
		r.Offset++
	}
	return r.Source[start:r.Offset]
}

func (r *reader) skipBlanks() byte {
	for r.SkipSpace() == '#' {
		r.SkipLine()
	}
	return r.Peek()
}
