package markdown

import (
	"github.com/yuin/goldmark/ast"
	"github.com/yuin/goldmark/parser"
	"github.com/yuin/goldmark/text"
)

// bracket is an open piece of inline syntax with Markdown inside, such as [[note|words]] or ^[note]. goldmark parses
// the inside as usual, and bracketCloser then moves it into node. Open brackets form a stack.
type bracket struct {
	node   ast.Node
	closer span
	// bottom is the last emphasis delimiter before the bracket.
	bottom *parser.Delimiter
	outer  *bracket
}

var bracketKey = parser.NewContextKey()

func openBracket(node ast.Node, closer span, pc parser.Context) ast.Node {
	outer, _ := pc.Get(bracketKey).(*bracket)
	pc.Set(bracketKey, &bracket{node, closer, pc.LastDelimiter(), outer})
	return node
}

// bracketCloser puts all that was read since a bracket opened into its node.
type bracketCloser struct{}

func (bracketCloser) Trigger() []byte { return []byte("]") }

func (bracketCloser) Parse(parent ast.Node, reader text.Reader, pc parser.Context) ast.Node {
	_, position := reader.Position()
	b, _ := pc.Get(bracketKey).(*bracket)
	for b != nil && b.closer.start < position.Start { // code or a formula has swallowed its end
		b = b.outer
	}
	if b == nil || b.closer.start != position.Start || b.node.Parent() != parent {
		return nil
	}
	pc.Set(bracketKey, b.outer)
	reader.Advance(b.closer.stop - b.closer.start)
	parser.ProcessDelimiters(b.bottom, pc)
	for b.node.NextSibling() != nil {
		b.node.AppendChild(b.node, b.node.NextSibling())
	}
	return b.node
}
