// Package graphxml holds the XML formats: it reads GraphML and GEXF, and writes GraphML. This file walks the elements,
// and calls the format's handler for each.
package graphxml

import (
	"bytes"
	"encoding/xml"
	"errors"
	"io"
	"slices"
	"strings"

	"github.com/gossiplab/gossiplab/internal/files/graphfile/core"
)

// element is an element whose end tag is still to come. Its text becomes the label of its node, unless Label is
// core.NoLabel.
type element struct {
	Name  string // "" for data and foreign markup, which hold no graph
	Node  int32  // the enclosing node, or -1
	Label uint8
	text  []byte
}

// startTag starts an element.
type startTag struct {
	xml.StartElement
	Line int
}

// Get returns the value of an attribute, or "" if the tag lacks it.
func (t startTag) Get(name string) string {
	for _, a := range t.Attr {
		if a.Name.Local == name && a.Name.Space == "" {
			return a.Value
		}
	}
	return ""
}

// handler reads an element below the root, and returns it as the parent of the elements within it.
type handler func(tag startTag, parent element) element

// formats has the constructor of each format's handler, by the name of its root element in lower case.
var formats = map[string]func(*core.Builder) handler{"graphml": graphMLHandler, "gexf": gexfHandler}

// Is reports whether the text is XML of any kind, so that a web page gets a fitting error.
func Is(text []byte) bool { return bytes.HasPrefix(bytes.TrimSpace(text), []byte("<")) }

// Read fills the draft from a GraphML or GEXF file.
func Read(d *core.Draft) {
	// GEXF's own examples declare XML 1.1, which encoding/xml refuses and which differs in nothing that a graph uses.
	older := strings.NewReplacer(`xml version="1.1"`, `xml version="1.0"`, `xml version='1.1'`, `xml version='1.0'`)
	copy(d.Text, older.Replace(string(d.Text[:min(40, len(d.Text))])))
	decoder := xml.NewDecoder(bytes.NewReader(d.Text))
	// The text is UTF-8 by now, whatever its declaration says.
	decoder.CharsetReader = func(encoding string, input io.Reader) (io.Reader, error) {
		western := []string{"windows-1252", "cp1252", "iso-8859-1", "iso8859-1", "latin1", "latin-1"}
		if d.GuessedEncoding && !slices.Contains(western, strings.ToLower(encoding)) {
			d.Fail(1, "the encoding %s is not read; save the file as UTF-8", core.Quote(encoding))
		}
		d.GuessedEncoding = false
		return input, nil
	}
	g := d.NewBuilder("XML")
	walk(g, decoder)
	g.Close()
}

func walk(g *core.Builder, decoder *xml.Decoder) {
	var open []element
	var read handler
	for g.Err == nil {
		line, _ := decoder.InputPos()
		token, err := decoder.Token()
		last := len(open) - 1
		switch token := token.(type) {
		case nil:
			reportError(g.Draft, decoder, err)
			return
		case xml.StartElement:
			switch name := token.Name.Local; {
			case len(open) == core.MaxDepth:
				g.Fail(line, core.NestedTooDeeply, "elements", core.MaxDepth)
			case last >= 0:
				open = append(open, read(startTag{token, line}, open[last]))
			case read != nil:
				g.Fail(line, core.SecondGraph, "graph")
			case strings.EqualFold(name, "html"):
				g.Fail(line, "<html> starts a web page, not a graph; download the raw file that the page shows")
			case formats[strings.ToLower(name)] == nil:
				g.Fail(line, "the root element is %s, not graphml or gexf; "+core.FixByExport, core.Quote(name))
			default:
				read = formats[strings.ToLower(name)](g)
				open = []element{{Name: name, Node: -1}}
			}
		case xml.CharData:
			if last >= 0 && open[last].Label != core.NoLabel {
				open[last].text = append(open[last].text, token...)
			}
		case xml.EndElement:
			if closed := open[last]; closed.Label != core.NoLabel {
				g.Nodes[closed.Node].OfferLabel(closed.Label, string(closed.text))
			}
			open = open[:last]
		}
	}
}

func reportError(d *core.Draft, decoder *xml.Decoder, err error) {
	line, _ := decoder.InputPos()
	cause := err.Error()
	if syntax, ok := errors.AsType[*xml.SyntaxError](err); ok {
		cause = syntax.Msg
	}
	switch quoted := core.Quote(cause); {
	case errors.Is(err, io.EOF):
	case strings.Contains(cause, "unexpected EOF"):
		d.Fail(line, "the XML ends before its elements are closed, so the file is cut short; fetch or export it again")
	case strings.Contains(cause, "entity"):
		d.Fail(line, "the XML has %s, and entities are not expanded; write the text out, with &amp; for &", quoted)
	default:
		d.Fail(line, "the file starts like XML but is not well formed (%s); correct it or export it again", quoted)
	}
}
