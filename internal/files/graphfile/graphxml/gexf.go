package graphxml

import (
	"cmp"

	"github.com/gossiplab/gossiplab/internal/files/graphfile/core"
)

// gexfHandler reads GEXF, the format of Gephi.
func gexfHandler(g *core.Builder) handler {
	g.Format = "GEXF"
	graphs, edgeType, hierarchy := 0, "", false
	return func(tag startTag, parent element) element {
		name, nests := tag.Name.Local, false
		switch {
		case parent.Name == "":
			name = ""
		case name == "graph":
			graphs++
			if graphs > 1 {
				g.Fail(tag.Line, core.SecondGraph, "graph")
			}
			edgeType = tag.Get("defaultedgetype")
			g.NoteIf(tag.Get("mode") == "dynamic",
				"The graph changes over time. Times were dropped, so every node and edge is present.")
		case name == "nodes", name == "edges":
			nests = parent.Name == "node"
		case name == "node":
			var node core.Node
			node.OfferLabel(core.LabelAttribute, tag.Get("label"))
			g.AddNode([]byte(tag.Get("id")), tag.Line, node)
			nests = tag.Get("pid") != ""
		case name == "edge":
			g.Directed = g.Directed || cmp.Or(tag.Get("type"), edgeType) == "directed"
			g.EdgeData = g.EdgeData || tag.Get("weight") != ""
			g.AddEdge([]byte(tag.Get("source")), []byte(tag.Get("target")), tag.Line)
		default:
			g.EdgeData = g.EdgeData || parent.Name == "edge" && name == "attvalues"
			name, nests = "", name == "parents"
		}
		g.NoteIf(nests && !hierarchy,
			"The hierarchy of nodes was dropped. A parent is a node like any other, with no edge to its children.")
		hierarchy = hierarchy || nests
		return element{Name: name}
	}
}
