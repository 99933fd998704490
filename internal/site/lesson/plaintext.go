package lesson

import (
	"html"
	"strings"

	"github.com/yuin/goldmark/ast"
	"github.com/yuin/goldmark/util"
)

// plainText is what a reader sees of a node, on one line. A fraction or the like stays TeX.
func (d *document) plainText(node ast.Node) string { return oneLine(d.rawText(node)) }

func (d *document) rawText(node ast.Node) string {
	var plain strings.Builder
	d.writePlain(&plain, node)
	return plain.String()
}

// textOf is the plain text of some HTML of ours.
func textOf(markup string) string {
	return oneLine(html.UnescapeString(anyTag.ReplaceAllString(markup, "")))
}

func oneLine(text string) string { return strings.Join(strings.Fields(text), " ") }

func (d *document) writePlain(plain *strings.Builder, node ast.Node) {
	switch node := node.(type) {
	case inline:
		plain.WriteString(node.content().plain)
	case *ast.AutoLink:
		plain.Write(node.Label(d.source))
	case *ast.Text:
		if node.IsRaw() {
			plain.Write(node.Value(d.source))
		} else {
			plain.WriteString(unescape(node.Value(d.source)))
		}
		if node.SoftLineBreak() || node.HardLineBreak() {
			plain.WriteByte(' ')
		}
	}
	for _, child := range children(node) {
		d.writePlain(plain, child)
	}
}

// unescape resolves Markdown's backslashes and entities.
func unescape(written []byte) string {
	return string(util.ResolveEntityNames(util.ResolveNumericReferences(util.UnescapePunctuations(written))))
}
