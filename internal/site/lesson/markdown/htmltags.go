package markdown

import (
	"cmp"
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/yuin/goldmark/ast"
	"github.com/yuin/goldmark/parser"
	"github.com/yuin/goldmark/text"
	"golang.org/x/net/html"
	"golang.org/x/net/html/atom"
)

// tag is an author's HTML tag. It never reaches the page as written: it becomes a Markdown node or an element without
// attributes, or stays text. So a lesson cannot run scripts, or use the page's classes and ids.
type tag struct {
	Snippet
	token html.Token
}

var (
	stylingTags     = strings.Fields("b i strong em sub sup kbd")
	blockTags       = strings.Fields("p h1 h2 h3 h4 h5 h6")
	knownTags       = slices.Concat(stylingTags, blockTags, []string{"br", "img", "a", "details", "summary"})
	knownAttributes = strings.Fields("href src alt id name")
)

const tagAsText = "the HTML tag <%s> is shown as text"

// tagParser leaves it to goldmark to find the end of a tag, and to x/net/html to read it.
type tagParser struct{ parser.InlineParser }

func (p tagParser) Parse(parent ast.Node, reader text.Reader, pc parser.Context) ast.Node {
	_, position := reader.Position()
	raw, ok := p.InlineParser.Parse(parent, reader, pc).(*ast.RawHTML)
	if !ok {
		return nil
	}
	written := string(raw.Segments.Value(reader.Source()))
	tokens := html.NewTokenizer(strings.NewReader(written))
	tokens.Next()
	t := &tag{*Text(written), tokens.Token()}
	if len(t.token.Attr) > 0 && !strings.Contains(written, "=") && t.token.DataAtom != atom.Details {
		return nil // as in "0<p and q>1"
	}
	if slices.Contains(knownTags, t.token.Data) {
		for _, given := range t.token.Attr {
			if !slices.Contains(knownAttributes, given.Key) {
				written := fmt.Sprintf("%s=%q in <%s>", given.Key, given.Val, t.token.Data)
				addWarning(pc, ignoredAttributes(position.Start, written))
			}
		}
		return t
	}
	if t.token.DataAtom != 0 && t.token.Type != html.EndTagToken {
		addWarning(pc, parserWarning{position.Start, Warning, "HTML", fmt.Sprintf(tagAsText, t.token.Data)})
	}
	return nil
}

func (t *tag) attribute(name string) string {
	for _, given := range t.token.Attr {
		if given.Key == name {
			return strings.TrimSpace(given.Val)
		}
	}
	return ""
}

// contents returns the nodes after the tag, up to and including its end tag. Both tags must have the same parent, so
// that no element can reach out of an answer or out of the lesson.
func (t *tag) contents() (nodes []ast.Node, isClosed bool) {
	if t.token.Type != html.StartTagToken || t.token.DataAtom == atom.Br || t.token.DataAtom == atom.Img {
		return nil, false
	}
	for last := t.NextSibling(); last != nil; last = last.NextSibling() {
		if end, ok := last.(*tag); ok && end.token.Type == html.EndTagToken && end.token.Data == t.token.Data {
			for node := t.NextSibling(); node != last; node = node.NextSibling() {
				nodes = append(nodes, node)
			}
			return append(nodes, last), true
		}
	}
	return nil, false
}

// convertTags turns the tags into nodes: inner tags first, and <p> and headings last, as they split their paragraph.
func (d *Document) convertTags() {

	for _, t := range slices.Backward(FindAll[*tag](d.Root)) {
		if t.token.Type != html.EndTagToken || t.token.DataAtom == atom.Br {
			d.convertTag(t)
		}
	}
	for _, t := range slices.Backward(FindAll[*tag](d.Root)) {
		if slices.Contains(blockTags, t.token.Data) && isParagraph(t.Parent()) {
			splitParagraphAt(t)
			continue
		}
		d.At(t)
		if t.token.Type != html.EndTagToken {
			d.Warn("HTML", tagAsText+", as it has no end in its paragraph, or cannot stand here", t.token.Data)
		}
	}
}

func (d *Document) convertTag(t *tag) {
	parent, name := t.Parent(), t.token.Data
	contents, isClosed := t.contents()
	fill := func(node ast.Node) {
		if isClosed {
			Remove(contents[len(contents)-1])
			appendAll(node, contents[:len(contents)-1]...)
		}
		Replace(t, node)
	}
	id := cmp.Or(t.attribute("id"), t.attribute("name"))
	if id != "" {
		parent.InsertAfter(parent, t, &anchor{Snippet{source: id}})
	}
	switch {
	case name == "br":
		Replace(t, &Snippet{HTML: "<br>", Plain: " "})
	case name == "img":
		Replace(t, markedAsTag(ast.NewImage(linkTo(t.attribute("src")))), Text(t.attribute("alt")))
	case name == "a" && t.attribute("href") == "" && (isClosed || id != ""):
		Remove(t)
		if isClosed {
			Remove(contents[len(contents)-1])
		}
	case name == "details": // in a table, where no block can stand
		d.At(t)
		if !isClosed {
			d.Refuse(errors.New("this <details> must end in its table cell, or its answer would show"))
		}
		fill(newBox(callout{}.details("answer")).AsAnswer())
	case !isClosed:
	case name == "a":
		fill(markedAsTag(linkTo(t.attribute("href"))))
	case name == "summary" || slices.Contains(stylingTags, name):
		fill(newElement(tags{"<" + name + ">", "</" + name + ">"}))
	}
}

const fromTag = "from-tag" // goldmark renders no attribute that it does not know

func linkTo(address string) *ast.Link {
	link := ast.NewLink()
	link.Destination = []byte(address)
	return link
}

func markedAsTag(node ast.Node) ast.Node {
	node.SetAttributeString(fromTag, true)
	return node
}

// IsFromTag reports whether a link or an image was written in HTML.
func IsFromTag(node ast.Node) bool {
	_, is := node.AttributeString(fromTag)
	return is
}

func isParagraph(node ast.Node) bool {
	return node.Kind() == ast.KindParagraph || node.Kind() == ast.KindTextBlock
}

// splitParagraphAt moves all that follows a <p> or heading tag to a new block.
func splitParagraphAt(t *tag) {
	paragraph, block := t.Parent(), ast.Node(ast.NewParagraph())
	if t.token.Type == html.StartTagToken && t.token.Data != "p" {
		block = ast.NewHeading(int(t.token.Data[1] - '0'))
	}
	block.SetPos(t.Pos())
	for t.NextSibling() != nil {
		block.AppendChild(block, t.NextSibling())
	}
	Remove(t)
	if block.HasChildren() {
		paragraph.Parent().InsertAfter(paragraph.Parent(), paragraph, block)
	}
}
