package lesson

import (
	"iter"

	"github.com/yuin/goldmark/ast"
	"github.com/yuin/goldmark/renderer"
	"github.com/yuin/goldmark/util"
)

var (
	kindSnippet = ast.NewNodeKind("Snippet")
	kindBox     = ast.NewNodeKind("Box")
)

// snippet is inline syntax of ours. Parsers cannot fail, so each leaves the work
// to a resolve function, which fills in html and plain.
type snippet struct {
	ast.BaseInline
	source        string
	resolve       func(*document, *snippet) error
	html, plain   string
	formula       *formula
	isPlaceholder bool
}

// inline is a snippet, or a node built on one.
type inline interface{ content() *snippet }

func (s *snippet) content() *snippet { return s }

func (*snippet) Kind() ast.NodeKind              { return kindSnippet }
func (s *snippet) Dump(source []byte, level int) { ast.DumpHelper(s, source, level, nil, nil) }

// tags is the HTML on either side of a box's children.
type tags struct{ open, close string }

// scrolling holds what may be wider than its column. The keyboard must reach it.
var scrolling = tags{`<div class="scroll" tabindex="0">`, "</div>"}

type box struct {
	ast.BaseBlock
	tags
	isAnswer bool
	// mayAsk is true for the call-outs that can take an answer, and question is set if one does.
	mayAsk   bool
	question *question
	// isHeldBack is true for what a reader sees only after answering.
	isHeldBack bool
}

// boxed is a box, or a node built on one.
type boxed interface{ around() tags }

func (b *box) around() tags { return b.tags }

func newBox(around tags, contents ...ast.Node) *box {
	b := &box{tags: around}
	for _, node := range contents {
		b.AppendChild(b, node)
	}
	return b
}

func (*box) Kind() ast.NodeKind              { return kindBox }
func (b *box) Dump(source []byte, level int) { ast.DumpHelper(b, source, level, nil, nil) }

// enclose puts a box in the place of a node, and contents in the box.
func enclose(place ast.Node, around tags, contents ...ast.Node) {
	b := &box{tags: around}
	place.Parent().ReplaceChild(place.Parent(), place, b)
	for _, node := range contents {
		b.AppendChild(b, node)
	}
}

func children(parent ast.Node) (nodes []ast.Node) {
	for node := parent.FirstChild(); node != nil; node = node.NextSibling() {
		nodes = append(nodes, node)
	}
	return nodes
}

// descendants walks in reading order, and reaches nodes that are added ahead of it.
func descendants(root ast.Node) iter.Seq[ast.Node] {
	return func(yield func(ast.Node) bool) {
		_ = ast.Walk(root, func(node ast.Node, entering bool) (ast.WalkStatus, error) { // it returns no error
			if entering && !yield(node) {
				return ast.WalkStop, nil
			}
			return ast.WalkContinue, nil
		})
	}
}

type nodeRenderer struct{}

func (nodeRenderer) RegisterFuncs(registry renderer.NodeRendererFuncRegisterer) {
	write := func(w util.BufWriter, _ []byte, node ast.Node, entering bool) (ast.WalkStatus, error) {
		var err error
		switch node := node.(type) {
		case inline:
			if entering {
				_, err = w.WriteString(node.content().html)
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
