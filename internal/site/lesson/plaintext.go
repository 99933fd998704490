package lesson

import (
	"regexp"
	"strings"

	"github.com/yuin/goldmark/ast"
	"github.com/yuin/goldmark/util"
)

// plainText is what a reader sees of a node, on one line. A formula stays TeX.
func (d *document) plainText(node ast.Node) string {
	var plain strings.Builder
	d.writePlain(&plain, node)
	return oneLine(plain.String())
}

func oneLine(text string) string { return strings.Join(strings.Fields(text), " ") }

func (d *document) writePlain(plain *strings.Builder, node ast.Node) {
	switch node := node.(type) {
	case *snippet:
		plain.WriteString(node.plain)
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

const longestSummary = 160

// A capital after the stop keeps "et al. showed" and "e.g. this" whole.
var firstSentence = regexp.MustCompile(`^(.*?[.?!]) \p{Lu}`)

// summary is the first sentence of the first paragraph, cut at a word if it is long.
func (d *document) summary(root ast.Node) string {
	for _, node := range children(root) {
		summary := d.plainText(node)
		if node.Kind() != ast.KindParagraph || summary == "" {
			continue
		}
		if match := firstSentence.FindStringSubmatch(summary); match != nil {
			summary = match[1]
		}
		if runes := []rune(summary); len(runes) > longestSummary {
			summary = string(runes[:longestSummary])
			if space := strings.LastIndexByte(summary, ' '); space > 0 {
				summary = summary[:space]
			}
			summary += "…"
		}
		return summary
	}
	return ""
}
