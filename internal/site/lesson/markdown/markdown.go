// Package markdown turns the text of one lesson into a tree, and the tree into HTML. It knows
// the syntax that lecturers' notes come in, and nothing of folders or of the simulator.
package markdown

import (
	"bytes"

	"github.com/yuin/goldmark"
	"github.com/yuin/goldmark/ast"
	"github.com/yuin/goldmark/extension"
	"github.com/yuin/goldmark/parser"
	"github.com/yuin/goldmark/renderer"
	"github.com/yuin/goldmark/text"
	"github.com/yuin/goldmark/util"
)

// New returns a converter for CommonMark with tables and the extensions that lecture notes use. It never passes raw
// HTML on.
func New(extensions ...goldmark.Extender) goldmark.Markdown {
	return goldmark.New(
		goldmark.WithParser(parser.NewParser(
			parser.WithBlockParsers(inOrder(
				parser.NewSetextHeadingParser(), parser.NewThematicBreakParser(), parser.NewListParser(),
				depthGuard{parser.NewListItemParser()}, parser.NewCodeBlockParser(), parser.NewATXHeadingParser(),
				parser.NewFencedCodeBlockParser(), depthGuard{parser.NewBlockquoteParser()}, displayParser{},
				depthGuard{fencedParser{}}, depthGuard{extension.NewFootnoteBlockParser()}, parser.NewParagraphParser(),
			)...),
			parser.WithInlineParsers(inOrder(
				markGuard("*_~`[]<^"),
				parser.NewCodeSpanParser(), bracketCloser{}, wikiLinkParser{}, inlineNoteParser{}, markerParser{},
				footnoteParser{}, referenceParser{}, spacedLinkParser{parser.NewLinkParser()},
				parser.NewAutoLinkParser(), tagParser{parser.NewRawHTMLParser()}, parser.NewEmphasisParser(),
				strikethroughParser{extension.NewStrikethroughParser()}, formulaParser{},
				attributesParser{},
				markGuard(`$\`), // It comes last, so that formulas do not count.
			)...),
			parser.WithParagraphTransformers(parser.DefaultParagraphTransformers()...),
			parser.WithParagraphTransformers(
				util.Prioritized(paragraphGuard{}, 0), util.Prioritized(tableTransformer{}, 200)),
			parser.WithASTTransformers(
				inOrder(escapedBarTransformer{}, displayParser{}, inlineNoteParser{})...),
		)),
		goldmark.WithRendererOptions(renderer.WithNodeRenderers(inOrder(
			nodeRenderer{}, extension.NewTableHTMLRenderer(), extension.NewStrikethroughHTMLRenderer(),
		)...)),
		goldmark.WithExtensions(extensions...),
	)
}

// strikethroughParser reads ~~words~~, and leaves a single ~ to mean "about".
type strikethroughParser struct{ parser.InlineParser }

func (p strikethroughParser) Parse(parent ast.Node, reader text.Reader, pc parser.Context) ast.Node {
	if line, _ := reader.PeekLine(); !bytes.HasPrefix(line, []byte("~~")) {
		return nil
	}
	return p.InlineParser.Parse(parent, reader, pc)
}

// inOrder gives goldmark's components priorities in the order of the arguments.
func inOrder(values ...any) []util.PrioritizedValue {
	ranked := make([]util.PrioritizedValue, len(values))
	for i, value := range values {
		ranked[i] = util.Prioritized(value, i)
	}
	return ranked
}
