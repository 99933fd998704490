// This file declares the nodes that this package adds to goldmark's tree, their renderer, and helpers for the tree.

package markdown

import (
	"fmt"
	"html"
	"iter"
	"strings"

	"github.com/yuin/goldmark/ast"
	"github.com/yuin/goldmark/renderer"
	"github.com/yuin/goldmark/util"
)

var (
	kindSnippet = ast.NewNodeKind("Snippet")
	kindBox     = ast.NewNodeKind("Box")
)

// Snippet is an inline node with ready-made HTML and plain text. goldmark's parsers cannot return errors, so for
// formulas and references they set resolve, which fills in both later.
type Snippet struct {
	ast.BaseInline
	HTML, Plain string
	source      string
	resolve     func(*Document, *Snippet) error
	formula     *formula
}

// Text returns a snippet that shows the words as they are.
func Text(words string) *Snippet { return &Snippet{HTML: html.EscapeString(words), Plain: words} }

// element is an inline node that wraps its children in a pair of HTML tags.
type element struct {
	ast.BaseInline
	tags
}

func newElement(around tags) *element { return &element{tags: around} }

func (*element) Kind() ast.NodeKind              { return kindBox }
func (e *element) Dump(source []byte, level int) { ast.DumpHelper(e, source, level, nil, nil) }

// inline is implemented by Snippet and the nodes that embed it.
type inline interface{ content() *Snippet }

func (s *Snippet) content() *Snippet { return s }

// Kind implements ast.Node.
func (*Snippet) Kind() ast.NodeKind { return kindSnippet }

// Dump implements ast.Node.
func (s *Snippet) Dump(source []byte, level int) { ast.DumpHelper(s, source, level, nil, nil) }

// tags is the HTML on either side of a box's children.
type tags struct{ open, close string }

// scrolling wraps content that may be wider than its column. tabindex lets the keyboard scroll it.
var scrolling = tags{`<div class="scroll" tabindex="0">`, "</div>"}

// Box is a block node that wraps its children in a pair of HTML tags, such as a call-out.
type Box struct {
	ast.BaseBlock
	tags
	isAnswer bool
	// MayAsk is true for the call-outs that can take an answer.
	MayAsk bool
	// IsHeldBack is true for what a reader sees only after answering.
	IsHeldBack bool
}

// NewBox makes an HTML element, with a class unless that is empty.
func NewBox(name, class string, contents ...ast.Node) *Box {
	if class != "" {
		class = ` class="` + class + `"`
	}
	return newBox(tags{"<" + name + class + ">", "</" + name + ">"}, contents...)
}

// IsTitle reports whether the box is the title of a call-out.
func (b *Box) IsTitle() bool { return b.tags == titleTags }

// SetData gives the box's element an attribute data-NAME.
func (b *Box) SetData(name, value string) {
	b.open = fmt.Sprintf(`%s data-%s="%s">`, strings.TrimSuffix(b.open, ">"), name, html.EscapeString(value))
}

// boxed is implemented by the nodes that embed tags.
type boxed interface{ around() tags }

func (t tags) around() tags { return t }

func newBox(around tags, contents ...ast.Node) *Box {
	return appendAll(&Box{tags: around}, contents...)
}

func appendAll[Parent ast.Node](parent Parent, contents ...ast.Node) Parent {
	for _, node := range contents {
		parent.AppendChild(parent, node)
	}
	return parent
}

// Kind implements ast.Node.
func (*Box) Kind() ast.NodeKind { return kindBox }

// Dump implements ast.Node.
func (b *Box) Dump(source []byte, level int) { ast.DumpHelper(b, source, level, nil, nil) }

// Replace puts node where place is in the tree, and appends contents to node.
func Replace(place, node ast.Node, contents ...ast.Node) {
	node.SetPos(place.Pos())
	place.Parent().ReplaceChild(place.Parent(), place, node)
	appendAll(node, contents...)
}

// Remove takes a node out of the tree.
func Remove(node ast.Node) { node.Parent().RemoveChild(node.Parent(), node) }

// Children returns a node's children as a slice, so that a loop may move them.
func Children(parent ast.Node) (nodes []ast.Node) {
	for node := parent.FirstChild(); node != nil; node = node.NextSibling() {
		nodes = append(nodes, node)
	}
	return nodes
}

// Descendants yields root and all nodes below it in reading order, including nodes added ahead of the walk.
func Descendants(root ast.Node) iter.Seq[ast.Node] {
	return func(yield func(ast.Node) bool) {
		_ = ast.Walk(root, func(node ast.Node, entering bool) (ast.WalkStatus, error) { // it returns no error
			if entering && !yield(node) {
				return ast.WalkStop, nil
			}
			return ast.WalkContinue, nil
		})
	}
}

// FindAll returns the nodes of one type below root, in reading order. A loop over them may change the tree.
func FindAll[Node ast.Node](root ast.Node) (found []Node) {
	for node := range Descendants(root) {
		if match, ok := node.(Node); ok {
			found = append(found, match)
		}
	}
	return found
}

// nodeRenderer writes the HTML of snippets, elements and boxes.
type nodeRenderer struct{}

func (nodeRenderer) RegisterFuncs(registry renderer.NodeRendererFuncRegisterer) {
	write := func(w util.BufWriter, _ []byte, node ast.Node, entering bool) (ast.WalkStatus, error) {
		var err error
		switch node := node.(type) {
		case inline:
			if entering {
				_, err = w.WriteString(node.content().HTML)
			}
		case boxed:
			tag := node.around().close
			if entering {
				tag = node.around().open
			}
			_, err = w.WriteString(tag)
		}
		return ast.WalkContinue, err
	}
	registry.Register(kindSnippet, write)
	registry.Register(kindBox, write)
}

// Unwrap leaves the children of an inline node in its place.
func Unwrap(node ast.Node) { Replace(node, newElement(tags{}), Children(node)...) }
