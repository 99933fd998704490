package graphfile

import (
	"cmp"
	"strings"
)

type graphMLNode struct {
	id, label               string
	labelKind               int
	firstLine               int
	declared, group, linked bool
}

func (n *graphMLNode) offerLabel(kind int, text string) {
	if text = strings.Join(strings.Fields(text), " "); text != "" && kind > n.labelKind {
		n.label, n.labelKind = text, kind
	}
}

// graphMLContent collects nodes and edges, which GraphML allows in any order.
type graphMLContent struct {
	limits Limits
	nodes  []graphMLNode
	byID   map[string]int32
	edges  [][2]int32

	directed, nested, edgeData bool
}

func (c *graphMLContent) mention(id string, line int) (int32, error) {
	if node, seen := c.byID[id]; seen {
		return node, nil
	}
	if id == "" {
		return 0, errorAt(line, "a node id is missing; give each <node> an id, and each <edge> a source and a target")
	}
	if len(c.nodes) >= c.limits.Nodes {
		return 0, tooManyNodes(line, c.limits)
	}
	c.byID[id] = int32(len(c.nodes))
	c.nodes = append(c.nodes, graphMLNode{id: id, firstLine: line})
	return c.byID[id], nil
}

func (c *graphMLContent) declareNode(id string, line int) (int32, error) {
	node, err := c.mention(id, line)
	if err != nil {
		return 0, err
	}
	if c.nodes[node].declared {
		return 0, errorAt(line, "the node id %s is used twice; give each node an id of its own", quote(id))
	}
	c.nodes[node].declared = true
	return node, nil
}

func (c *graphMLContent) addEdge(source, target string, line int) (err error) {
	var edge [2]int32
	for end, id := range [2]string{source, target} {
		if edge[end], err = c.mention(id, line); err != nil {
			return err
		}
		c.nodes[edge[end]].linked = true
	}
	c.edges = append(c.edges, edge)
	return nil
}

func (c *graphMLContent) toDraft() (*draft, error) {
	d := &draft{Graph: Graph{Format: "GraphML", Edges: c.edges}, limits: c.limits, declaredNodes: true}
	uses := map[string]int{}
	for _, n := range c.nodes {
		if !n.declared {
			return nil, errorAt(n.firstLine, "an edge names the node %s, which has no <node>; add the node or correct the id", quote(n.id))
		}
		uses[cmp.Or(n.label, n.id)]++
	}
	newID := make([]int32, len(c.nodes))
	sharedLabel := ""
	for i, n := range c.nodes {
		if n.group && !n.linked {
			continue
		}
		name := cmp.Or(n.label, n.id)
		if n.label != "" && uses[name] > 1 {
			sharedLabel, name = name, name+" ("+n.id+")"
		}
		newID[i] = int32(len(d.Names))
		d.Names = append(d.Names, name)
	}
	d.renumber(newID)
	if sharedLabel != "" {
		d.note("Nodes that share a label, such as %s, stay apart and have their id added.", quote(sharedLabel))
	}
	if c.nested {
		d.note("Nested graphs were merged into one. Dropped %s without edges.", counted(len(c.nodes)-len(d.Names), "group node"))
	}
	if c.directed {
		d.note(directionsNote)
	}
	if c.edgeData {
		d.note("Weights and other data on the edges were dropped.")
	}
	return d, nil
}
