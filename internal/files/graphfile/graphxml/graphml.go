package graphxml

import (
	"bufio"
	"cmp"
	"encoding/xml"
	"fmt"
	"strings"

	"github.com/gossiplab/gossiplab/internal/files/graphfile/core"
)

var labelKinds = map[string]uint8{"label": core.LabelAttribute, "name": core.NameAttribute}

// graphMLHandler reads GraphML, including the labels that the editor yEd draws.
func graphMLHandler(g *core.Builder) handler {
	g.Format = "GraphML"
	seenGraph := false
	labelKeys := map[string]uint8{} // the kind of label in each <data key=...> that holds one
	return func(tag startTag, parent element) element {
		name := tag.Name.Local
		opened := element{Name: name, Node: parent.Node}
		switch {
		case parent.Name == "":
			opened.Name = ""
			if name == "NodeLabel" && parent.Node >= 0 {
				opened.Label = core.YEdLabel
			}
		case name == "key":
			if kind, names := labelKinds[strings.ToLower(cmp.Or(tag.Get("attr.name"), tag.Get("id")))]; names {
				labelKeys[tag.Get("id")] = kind
			}
		case name == "graph":
			g.Directed = g.Directed || tag.Get("edgedefault") == "directed"
			switch {
			case parent.Name == "node":
				g.Nodes[parent.Node].Group, g.Nested = true, true
			case parent.Name == "edge":
				g.Nested = true
			case seenGraph:
				g.Fail(tag.Line, core.SecondGraph, "<graph>")
			default:
				seenGraph = true
			}
		case name == "node":
			opened.Node = g.AddNode([]byte(tag.Get("id")), tag.Line, core.Node{})
		case name == "edge":
			opened.Node = -1
			g.Directed = g.Directed || tag.Get("directed") == "true"
			g.AddEdge([]byte(tag.Get("source")), []byte(tag.Get("target")), tag.Line)
		case name == "hyperedge":
			g.Fail(tag.Line,
				"<hyperedge> can join more than two nodes and is not read; replace it with <edge> elements")
		case name == "locator":
			g.Fail(tag.Line, "<locator> points to another file, which is not followed; export the graph as one file")
		default:
			opened.Name = ""
			if name == "data" && parent.Name == "node" {
				opened.Label = labelKeys[tag.Get("key")]
			}
			g.EdgeData = g.EdgeData || name == "data" && parent.Name == "edge"
		}
		return opened
	}
}

// GraphMLOpening is the first line that WriteGraphML writes. Only such a file may be overwritten, as other GraphML may
// hold more data.
const GraphMLOpening = `<?xml version="1.0" encoding="UTF-8"?><!-- Written by Gossip Lab -->` + "\n"

// WriteGraphML writes the graph as GraphML. The format loses nothing, so there are no warnings.
func WriteGraphML(out *bufio.Writer, g core.Export) (warnings []string) {
	fmt.Fprintln(out, GraphMLOpening+`<graphml xmlns="http://graphml.graphdrawing.org/xmlns">`)
	if g.Names != nil {
		fmt.Fprintln(out, `<key id="label" for="node" attr.name="label" attr.type="string"/>`)
	}
	fmt.Fprintln(out, `<graph edgedefault="undirected">`)
	for node := range g.Nodes {
		if g.Names == nil {
			fmt.Fprintf(out, `<node id="%d"/>`+"\n", node)
			continue
		}
		fmt.Fprintf(out, `<node id="%d"><data key="label">`, node)
		_ = xml.EscapeText(out, []byte(g.Names[node])) // out keeps the error
		fmt.Fprintln(out, "</data></node>")
	}
	g.WriteEdges(out, `<edge source="`, `" target="`, "\"/>\n", nil)
	fmt.Fprintln(out, "</graph>\n</graphml>")
	return nil
}
