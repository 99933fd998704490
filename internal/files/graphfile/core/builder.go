package core

import (
	"bytes"
	"cmp"
	"html"
	"slices"
	"strings"
)

// The sources of a node's label, from the least to the most preferred.
const (
	NoLabel = iota
	IDLabel // the id, with its white space tidied
	NameAttribute
	LabelAttribute
	YEdLabel // the text that the editor yEd draws on the node
)

// Node is what a file says about one node.
type Node struct {
	label     string
	firstLine int
	labelKind uint8
	Declared  bool // the file lists the node itself, not only its edges
	Group     bool // the node holds a nested graph
}

// OfferLabel makes text the node's label, unless it has a label from a source that is at least as good.
func (n *Node) OfferLabel(kind uint8, text string) {
	if kind > n.labelKind {
		text = strings.Join(strings.Fields(text), " ")
		if text != "" {
			n.label, n.labelKind = text, kind
		}
	}
}

// Unescape expands entities such as &#233;. Unlike a browser, it leaves a text without a semicolon alone, such as
// "R&D&copy".
func Unescape(text []byte) string {
	if bytes.IndexByte(text, ';') < 0 {
		return string(text)
	}
	return html.UnescapeString(string(text))
}

// Builder fills a draft for formats whose nodes have an id and perhaps a label. Nodes and edges may come in any order.
type Builder struct {
	*Draft
	IDs   *NodeIndex
	Nodes []Node

	ImpliedNodes bool // the format allows edges to nodes that are not declared

	// What the file holds and the graph drops.
	Directed, Nested, EdgeData bool
}

// NewBuilder returns a builder that fills the draft. The caller must Close it.
func (d *Draft) NewBuilder(format string) *Builder {
	d.Format = format
	return &Builder{Draft: d, IDs: NewNodeIndex(len(d.Text))}
}

// FindOrAdd returns the node with the id, and adds it if it is new. The result is valid even after an error.
func (b *Builder) FindOrAdd(id []byte, line int) int32 {
	if len(id) == 0 {
		b.Fail(line, "a node id is missing; give each node an id, and each edge a source and a target")
	}
	node := b.IDs.Reference(id)
	if node < 0 { // This is no error: an id that is a small integer is looked up in a table of its own.
		node = b.IDs.smallID[^node]
	}
	if len(b.IDs.Names) > len(b.Nodes) {
		b.Nodes = append(b.Nodes, Node{firstLine: line})
		if len(b.Nodes) > b.Limits.Nodes {
			b.Fail(line, TooManyNodes, b.Limits.Nodes)
		}
		if bytes.IndexByte(id, '\n') >= 0 {
			b.Nodes[node].OfferLabel(IDLabel, string(id))
		}
	}
	return node
}

// AddNode declares a node, with what is known of it so far.
func (b *Builder) AddNode(id []byte, line int, known Node) int32 {
	node := b.FindOrAdd(id, line)
	n := &b.Nodes[node]
	if n.Declared {
		b.Fail(line, "the node id %s is used twice; give each node an id of its own", Quote(id))
	}
	n.Declared, n.Group = true, known.Group
	n.OfferLabel(known.labelKind, known.label)
	return node
}

// AddEdge joins two ids, which may be declared later.
func (b *Builder) AddEdge(source, target []byte, line int) {
	b.Edges = append(b.Edges, [2]int32{b.FindOrAdd(source, line), b.FindOrAdd(target, line)})
}

// Undeclared returns the first node that only an edge names. The line is 0 if there is none.
func (b *Builder) Undeclared() (id string, line int) {
	if i := slices.IndexFunc(b.Nodes, func(n Node) bool { return !n.Declared }); i >= 0 && !b.ImpliedNodes {
		return b.IDs.Names[i], b.Nodes[i].firstLine
	}
	return "", 0
}

// Close names the nodes of the draft, and notes what was added and dropped.
func (b *Builder) Close() {
	id, line := b.Undeclared()
	b.NoteIf(line > 0, "Nodes that only an edge names, such as %s in line %d, were added.", Quote(id), line)
	b.nameNodes()
	if b.Nested {
		b.dropGroups()
	}
	b.NoteIf(b.Directed, DirectionsNote)
	b.NoteIf(b.EdgeData, "Weights and other data on the edges were dropped.")
}

// nameNodes names each node by its label or else its id. A label that nodes share gets the id appended.
func (b *Builder) nameNodes() {
	b.Names = make([]string, len(b.Nodes))
	for i, n := range b.Nodes {
		b.Names[i] = cmp.Or(n.label, b.IDs.Names[i])
	}
	if slices.Equal(b.Names, b.IDs.Names) {
		return
	}
	uses, shared := make(map[string]int32, len(b.Names)), ""
	for _, name := range b.Names {
		uses[name]++
	}
	for i, name := range b.Names {
		if b.Nodes[i].label != "" && uses[name] > 1 {
			shared = name
			for uses[name] > 0 {
				name += " (" + strings.ReplaceAll(b.IDs.Names[i], "\n", " ") + ")"
			}
			b.Names[i], uses[name] = name, 1
		}
	}
	b.NoteIf(shared != "", "Nodes that share a label, such as %s, stay apart and have their id added.", Quote(shared))
}

// dropGroups removes the group nodes that have no edge.
func (b *Builder) dropGroups() {
	for _, e := range b.Edges {
		b.Nodes[e[0]].Group, b.Nodes[e[1]].Group = false, false
	}
	newID, kept := make([]int32, len(b.Nodes)), b.Names[:0]
	for i, name := range b.Names {
		if !b.Nodes[i].Group {
			newID[i] = int32(len(kept))
			kept = append(kept, name)
		}
	}
	b.Names = kept
	b.renumber(newID)
	b.Note("Nested graphs were merged into one. Dropped %s without edges.", Plural(len(newID)-len(kept), "group node"))
}
