// Package nodelink reads JSON with nodes and links, as networkx, D3, Gephi, Cytoscape and the
// JSON Graph Format write it.
package nodelink

import (
	"strconv"

	"github.com/gossiplab/gossiplab/internal/files/graphfile/core"
)

// lists holds the file's lists of nodes and links. Cytoscape may write one list of both, which is called mixed.
type lists struct {
	nodes, links    value
	mixed, directed bool
}

// Is reports whether the text starts with an object and its first key, perhaps inside a list. It leaves {"a"},{"b"} to
// the edge list reader.
func Is(text []byte) bool {
	c := core.Cursor{Source: text}
	if c.SkipSpace() == '[' {
		c.Offset++
	}
	if c.SkipSpace() != '{' {
		return false
	}
	c.Offset++
	if c.SkipSpace() != '"' {
		return false
	}
	c.Offset += core.EndOfQuoted(c.Rest()) + 1
	return c.SkipSpace() == ':'
}

// Read fills the draft from a JSON file.
func Read(d *core.Draft) {
	var l lists
	root := parse(d)
	l.find(d, root, 2)
	if !l.links.exists() {
		d.Fail(root.line, `the JSON has no list named "links" or "edges", so it is not node-link data; `+
			"save it with networkx's node_link_data, or as GraphML")
	}
	numeric := l.linksUseNumbers()
	g := l.read(d, numeric && !l.hasNumberedNode())
	if id, line := g.Undeclared(); line > 0 && d.Err == nil {
		// Numbers that are not all ids may all be positions.
		g = l.read(d, numeric)
		if d.Err != nil || !g.Nodes[len(g.Nodes)-1].Declared {
			d.Err = core.ErrorAt(line, "an edge names the node %s, which has no entry among the nodes; "+
				"add the node or correct the id", core.Quote(id))
		}
	}
	if len(d.Edges) == 0 {
		d.Fail(l.links.line, "the JSON list of links is empty, so there are no edges; give at least one")
	}
	g.Close()
}

// find looks for the lists in a value, going at most the given number of levels deep.
func (l *lists) find(d *core.Draft, within value, levels int) {
	if within.opens('[') {
		l.nodes, l.links, l.mixed = within, within, true
		return
	}
	var inner value
	for key, item := range within.items {
		switch string(key.text()) {
		case "nodes":
			l.nodes = item
		case "links", "edges":
			if l.links.exists() {
				d.Fail(key.line, "the JSON has a second list of links or edges; keep one")
			}
			l.links = item
		case "directed":
			l.directed = string(item.raw) == "true"
		case "options":
			for key, option := range item.items {
				l.directed = l.directed || string(key.text()) == "type" && string(option.text()) == "directed"
			}
		case "elements":
			inner = item
		case "graph":
			if item.opens('{') { // networkx 1 has a list of attributes there
				inner = item
			}
		}
	}
	if levels > 1 && !l.links.exists() {
		l.find(d, inner, levels-1)
	}
}

// linksUseNumbers reports whether the first link has a number that could be a position in the list of nodes, as in D3.
func (l *lists) linksUseNumbers() (isNumber bool) {
	for _, item := range l.links.items {
		_, isNumber = core.PlainNumber(linkOf(item, 2).ends[0].raw)
		break
	}
	return isNumber && l.nodes.exists() && !l.mixed
}

func (l *lists) hasNumberedNode() bool {
	for key, item := range l.nodes.items {
		if n := nodeOf(key, item, 2); core.StartsLikeNumber(n.id.or(n.name).raw) || core.IsDigits(string(n.id.text())) {
			return true
		}
	}
	return false
}

// read fills the draft, and discards what an earlier call put there. It declares all nodes before any link.
func (l *lists) read(d *core.Draft, byPosition bool) *core.Builder {
	g := d.NewBuilder("node-link JSON")
	d.Edges = d.Edges[:0]
	d.Notes = nil
	g.Directed = l.directed
	d.NoteIf(byPosition, "The numbers in the links were read as positions in the list of nodes, from 0.")
	for key, item := range l.nodes.items {
		if d.Err != nil || l.mixed && linkOf(item, 2).isLink() {
			continue
		}
		var known core.Node
		n := nodeOf(key, item, 2)
		id := n.id.or(n.name).id()
		if byPosition {
			id = strconv.AppendInt(nil, int64(len(g.Nodes)), 10)
			known.OfferLabel(core.IDLabel, string(n.id.text()))
		}
		known.OfferLabel(core.NameAttribute, string(n.name.text()))
		if n.label.opens('"') {
			known.OfferLabel(core.LabelAttribute, string(n.label.text())) // a number there is a class
		}
		g.AddNode(id, item.line, known)
	}
	g.ImpliedNodes = !l.nodes.exists() || l.mixed && len(g.Nodes) == 0
	for _, item := range l.links.items {
		switch link := linkOf(item, 2); {
		case d.Err != nil:
			return g
		case l.mixed && !link.isLink():
		case !link.hasEnds():
			d.Fail(item.line, `the JSON link %s lacks a "source" or a "target"; add it`, core.Quote(item.raw))
		default:
			g.EdgeData = g.EdgeData || link.hasData
			g.AddEdge(link.ends[0].id(), link.ends[1].id(), item.line)
		}
	}
	return g
}

type node struct{ id, name, label value }

// nodeOf reads a node's fields, and prefers its own to those nested in its "data" or "attributes".
func nodeOf(key, item value, levels int) (n node) {
	n.id = key
	if !item.opens('{') {
		return node{id: key.or(item)}
	}
	var inner, otherID value
	for field, content := range item.items {
		switch string(field.text()) {
		case "id":
			n.id = n.id.or(content)
		case "key":
			otherID = content
		case "name":
			n.name = n.name.or(content)
		case "label":
			n.label = n.label.or(content)
		case "data", "attributes":
			inner = content
		}
	}
	n.id = n.id.or(otherID)
	if levels > 1 && inner.opens('{') {
		below := nodeOf(n.id, inner, levels-1)
		return node{below.id, n.name.or(below.name), n.label.or(below.label)}
	}
	return n
}

type link struct {
	ends    [2]value
	group   value // Cytoscape's "nodes" or "edges"
	hasData bool
}

func (l link) hasEnds() bool { return l.ends[0].exists() && l.ends[1].exists() }

func (l link) isLink() bool {
	return string(l.group.raw) == `"edges"` || string(l.group.raw) != `"nodes"` && l.hasEnds()
}

// linkOf reads a link from an object with source and target (or from and to), or from a list of two nodes.
func linkOf(item value, levels int) (l link) {
	var from, to, data value
	for key, content := range item.items {
		switch name := key.text(); {
		case string(name) == "source", !key.exists() && !l.ends[0].exists():
			l.ends[0] = content
		case string(name) == "target", !key.exists() && !l.ends[1].exists():
			l.ends[1] = content
		case string(name) == "from":
			from = content
		case string(name) == "to":
			to = content
		case string(name) == "data":
			data = content
		case string(name) == "group" && (string(content.raw) == `"edges"` || string(content.raw) == `"nodes"`):
			l.group = content
		case string(name) != "id" && string(name) != "key":
			l.hasData = true
		}
	}
	if !l.hasEnds() {
		l.ends = [2]value{from, to}
	}
	if !l.hasEnds() && levels > 1 && data.opens('{') {
		below := linkOf(data, levels-1)
		l.ends, l.hasData = below.ends, l.hasData || below.hasData
	}
	return l
}
