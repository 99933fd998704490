package lesson

import (
	"github.com/yuin/goldmark"
	"github.com/yuin/goldmark/ast"
	"github.com/yuin/goldmark/extension"
	"github.com/yuin/goldmark/parser"
	"github.com/yuin/goldmark/renderer"
	"github.com/yuin/goldmark/text"
	"github.com/yuin/goldmark/util"
)

// newMarkdown is CommonMark with tables and the syntax of lessons. It lacks the two
// parsers of raw HTML, so that tags are text like any other.
func newMarkdown() goldmark.Markdown {
	return goldmark.New(
		goldmark.WithParser(parser.NewParser(
			parser.WithBlockParsers(inOrder(
				parser.NewSetextHeadingParser(), parser.NewThematicBreakParser(), parser.NewListParser(),
				parser.NewListItemParser(), parser.NewCodeBlockParser(), parser.NewATXHeadingParser(),
				parser.NewFencedCodeBlockParser(), parser.NewBlockquoteParser(), displayParser{}, parser.NewParagraphParser(),
			)...),
			parser.WithInlineParsers(inOrder(
				parser.NewCodeSpanParser(), calloutParser{}, parser.NewLinkParser(), parser.NewAutoLinkParser(),
				parser.NewEmphasisParser(), formulaParser{}, placeholderParser{},
			)...),
			parser.WithParagraphTransformers(parser.DefaultParagraphTransformers()...),
		)),
		goldmark.WithExtensions(extension.Table),
		goldmark.WithRendererOptions(renderer.WithNodeRenderers(inOrder(nodeRenderer{})...)),
	)
}

func inOrder(values ...any) []util.PrioritizedValue {
	ranked := make([]util.PrioritizedValue, len(values))
	for i, value := range values {
		ranked[i] = util.Prioritized(value, i)
	}
	return ranked
}

var (
	kindSnippet = ast.NewNodeKind("Snippet")
	kindBox     = ast.NewNodeKind("Box")
)

// snippet is inline syntax of ours. Parsers cannot fail, so each leaves the work
// to a resolve function, which fills in html and plain.
type snippet struct {
	ast.BaseInline
	source      string
	resolve     func(*document, *snippet) error
	html, plain string
}

func (*snippet) Kind() ast.NodeKind              { return kindSnippet }
func (s *snippet) Dump(source []byte, level int) { ast.DumpHelper(s, source, level, nil, nil) }

// tags is the HTML on either side of a box's children.
type tags struct{ open, close string }

// scrolling holds what may be wider than its column. The keyboard must reach it.
var scrolling = tags{`<div class="scroll" tabindex="0">`, "</div>"}

type box struct {
	ast.BaseBlock
	tags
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

type nodeRenderer struct{}

func (nodeRenderer) RegisterFuncs(registry renderer.NodeRendererFuncRegisterer) {
	write := func(w util.BufWriter, _ []byte, node ast.Node, entering bool) (ast.WalkStatus, error) {
		var err error
		switch node := node.(type) {
		case *snippet:
			if entering {
				_, err = w.WriteString(node.html)
			}
		case *box:
			tag := node.close
			if entering {
				tag = node.open
			}
			_, err = w.WriteString(tag + "\n")
		}
		return ast.WalkContinue, err
	}
	registry.Register(kindSnippet, write)
	registry.Register(kindBox, write)
}

// readUntil reads on through a paragraph, over line ends, to where find says that
// the wanted text ends. It returns all that it read.
func readUntil(reader text.Reader, find func(line []byte) (end int)) (read string, found bool) {
	var all []byte
	for {
		line, _ := reader.PeekLine()
		if line == nil {
			return string(all), false
		}
		if end := find(line); end >= 0 {
			reader.Advance(end)
			return string(append(all, line[:end]...)), true
		}
		all = append(all, line...)
		reader.AdvanceLine()
	}
}
