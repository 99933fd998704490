package graphfile

import (
	"bytes"
	"cmp"
	"encoding/xml"
	"errors"
	"io"
	"slices"
	"strings"
)

// The places a node's name can come from, the best last.
const (
	noLabel = iota
	nameAttribute
	labelAttribute
	drawnLabel // yEd
)

// element is an open XML element.
type element struct {
	name  string // "" inside <data> and foreign markup, which hold no graph
	node  int32  // the enclosing node, or -1
	label int    // the kind of label that its text is
	text  []byte
}

type graphMLReader struct {
	graphMLContent
	decoder   *xml.Decoder
	line      int
	open      []element
	labelKeys map[string]int
	graphs    int
}

func readGraphML(text []byte, legacyEncoding bool, limits Limits) (*draft, error) {
	r := &graphMLReader{
		graphMLContent: graphMLContent{limits: limits, byID: map[string]int32{}},
		decoder:        xml.NewDecoder(bytes.NewReader(text)),
		labelKeys:      map[string]int{},
	}
	declared := ""
	// The text is UTF-8 by now, whatever its declaration says.
	r.decoder.CharsetReader = func(encoding string, input io.Reader) (io.Reader, error) {
		declared = encoding
		return input, nil
	}
	err := r.readTokens()
	westernNames := []string{"windows-1252", "cp1252", "iso-8859-1", "iso8859-1", "latin1", "latin-1"}
	if legacyEncoding && declared != "" && !slices.Contains(westernNames, strings.ToLower(declared)) {
		return nil, errorAt(1, "the encoding %s is not read; save the file as UTF-8", quote(declared))
	}
	if err != nil {
		return nil, err
	}
	d, err := r.toDraft()
	if err == nil && legacyEncoding && declared == "" {
		d.note(guessedEncodingNote)
	}
	return d, err
}

func (r *graphMLReader) readTokens() error {
	for {
		r.line, _ = r.decoder.InputPos()
		token, err := r.decoder.Token()
		if errors.Is(err, io.EOF) {
			return nil
		}
		if err != nil {
			return r.explainXMLError(err)
		}
		switch token := token.(type) {
		case xml.StartElement:
			if err := r.start(token); err != nil {
				return err
			}
		case xml.CharData:
			if last := len(r.open) - 1; last >= 0 && r.open[last].label != noLabel {
				r.open[last].text = append(r.open[last].text, token...)
			}
		case xml.EndElement:
			closed := r.open[len(r.open)-1]
			r.open = r.open[:len(r.open)-1]
			if closed.label != noLabel {
				r.nodes[closed.node].offerLabel(closed.label, string(closed.text))
			}
		}
	}
}

func (r *graphMLReader) explainXMLError(err error) error {
	line, _ := r.decoder.InputPos()
	cause := err.Error()
	if syntax, ok := errors.AsType[*xml.SyntaxError](err); ok {
		cause = syntax.Msg
	}
	switch {
	case strings.Contains(cause, "unexpected EOF"):
		return errorAt(line, "the XML ends before its elements are closed, so the file is cut short; fetch or export it again")
	case strings.Contains(cause, "entity"):
		return errorAt(line, "the XML has %s, and entities are not expanded; write the text out, with &amp; for &", quote(cause))
	}
	return errorAt(line, "the file starts like XML but is not well formed (%s); correct it or export it again", quote(cause))
}

func (r *graphMLReader) start(tag xml.StartElement) (err error) {
	const deepestNesting = 1000
	name := tag.Name.Local
	if len(r.open) == 0 {
		r.open = append(r.open, element{name: name, node: -1})
		return r.checkRoot(name)
	}
	if len(r.open) == deepestNesting {
		return errorAt(r.line, "elements are nested more than %d deep; flatten the graph", deepestNesting)
	}
	parent := r.open[len(r.open)-1]
	opened := element{name: name, node: parent.node}
	switch {
	case parent.name == "":
		opened.name = ""
		if name == "NodeLabel" && parent.node >= 0 {
			opened.label = drawnLabel
		}
	case name == "key":
		r.declareKey(tag)
	case name == "graph":
		err = r.startGraph(tag, parent)
	case name == "node":
		opened.node, err = r.declareNode(attribute(tag, "id"), r.line)
	case name == "edge":
		opened.node = -1
		r.directed = r.directed || attribute(tag, "directed") == "true"
		err = r.addEdge(attribute(tag, "source"), attribute(tag, "target"), r.line)
	case name == "hyperedge":
		err = errorAt(r.line, "<hyperedge> can join more than two nodes and is not read; replace it with <edge> elements")
	case name == "locator":
		err = errorAt(r.line, "<locator> points to another file, which is not followed; export the graph as one file")
	default:
		opened.name = ""
		if name == "data" && parent.name == "node" {
			opened.label = r.labelKeys[attribute(tag, "key")]
		}
		r.edgeData = r.edgeData || name == "data" && parent.name == "edge"
	}
	r.open = append(r.open, opened)
	return err
}

func (r *graphMLReader) checkRoot(name string) error {
	switch strings.ToLower(name) {
	case "graphml":
		return nil
	case "gexf":
		return errorAt(r.line, "<gexf> starts a GEXF file, which is not read; export the graph as GraphML")
	case "html":
		return errorAt(r.line, "<html> starts a web page, not a graph; download the raw file that the page shows")
	}
	return errorAt(r.line, "the root element is %s, not graphml; "+fixByExport, quote(name))
}

func (r *graphMLReader) declareKey(tag xml.StartElement) {
	id := attribute(tag, "id")
	switch strings.ToLower(cmp.Or(attribute(tag, "attr.name"), id)) {
	case "label":
		r.labelKeys[id] = labelAttribute
	case "name":
		r.labelKeys[id] = nameAttribute
	}
}

func (r *graphMLReader) startGraph(tag xml.StartElement, parent element) error {
	r.directed = r.directed || attribute(tag, "edgedefault") == "directed"
	switch parent.name {
	case "node":
		r.nodes[parent.node].group, r.nested = true, true
	case "edge":
		r.nested = true
	default:
		if r.graphs++; r.graphs > 1 {
			return errorAt(r.line, "a second <graph> starts here, and only one can be read; save each graph in a file of its own")
		}
	}
	return nil
}

func attribute(tag xml.StartElement, name string) string {
	for _, a := range tag.Attr {
		if a.Name.Local == name && a.Name.Space == "" {
			return a.Value
		}
	}
	return ""
}
