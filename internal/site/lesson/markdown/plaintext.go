package markdown

import (
	"html"
	"strings"

	"github.com/yuin/goldmark/ast"
	"github.com/yuin/goldmark/util"

	"github.com/gossiplab/gossiplab/internal/sim/words"
)

// PlainText is what a reader sees of a node, on one line. A fraction or the like stays TeX.
func (d *Document) PlainText(node ast.Node) string { return words.OneLine(d.rawText(node)) }

func (d *Document) rawText(node ast.Node) string {
	var plain strings.Builder
	d.writePlain(&plain, node)
	return plain.String()
}

// textOf returns the plain text of HTML that this package made.
func textOf(markup string) string {
	return words.OneLine(html.UnescapeString(anyTag.ReplaceAllString(markup, "")))
}

func (d *Document) writePlain(plain *strings.Builder, node ast.Node) {
	switch node := node.(type) {
	case inline:
		plain.WriteString(node.content().Plain)
	case *ast.AutoLink:
		plain.Write(node.Label(d.source))
	case *ast.Text:
		if node.IsRaw() {
			plain.Write(node.Value(d.source))
		} else {
			plain.WriteString(Unescape(node.Value(d.source)))
		}
		if node.SoftLineBreak() || node.HardLineBreak() {
			plain.WriteByte(' ')
		}
	}
	for _, child := range Children(node) {
		d.writePlain(plain, child)
	}
}

// Unescape resolves Markdown's backslashes and entities.
func Unescape(written []byte) string {
	return string(util.ResolveEntityNames(util.ResolveNumericReferences(util.UnescapePunctuations(written))))
}
