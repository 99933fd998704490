// This file turns nodes into plain text, for titles, descriptions and the summary of a lesson.

package markdown

import (
	"html"
	"regexp"
	"slices"
	"strings"
	"unicode/utf8"

	"github.com/yuin/goldmark/ast"
	"github.com/yuin/goldmark/util"

	"github.com/gossiplab/gossiplab/internal/sim/words"
)

// PlainText is what a reader sees of some nodes, on one line. A fraction or the like stays TeX.
func (d *Document) PlainText(nodes ...ast.Node) string {
	var plain strings.Builder
	for _, node := range nodes {
		d.writePlain(&plain, node)
	}
	return words.OneLine(plain.String())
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

const maxSummaryLength = 160

// summary returns the front matter's summary, or the first sentence of the first paragraph. A long one is cut at a
// word.
func (d *Document) summary() string {
	summary := d.Front.Summary
	for _, node := range Children(d.Root) {
		if summary == "" && node.Kind() == ast.KindParagraph {
			summary = firstSentence(d.PlainText(node))
		}
	}
	if runes := []rune(summary); len(runes) > maxSummaryLength {
		summary = string(runes[:maxSummaryLength])
		if space := strings.LastIndexByte(summary, ' '); space > len(summary)/2 {
			summary = summary[:space]
		}
		summary += "…"
	}
	return summary
}

var (
	// A sentence ends only before a capital or a letter without case, so "et al. showed" stays whole.
	sentenceEnd = regexp.MustCompile(`([.?!؟।]["”“»)]?) [„“"«¿¡]?[\p{Lu}\p{Lo}]|([。！？])`)
	// An initial, a day or rank as in "am 3. Mai", or letters with stops, as in "z. B." and "e.g.".
	abbreviationEnd = regexp.MustCompile(
		`(^|[\s(])(\p{Lu}|\pL\. ?\pL|(\pL+\.)+\pL|(?i:am|im|vom|zum|zur|der|die|das|den|dem|des) \d+)$`,
	)
	spacedLetters = regexp.MustCompile(`(^|[\s(])\pL\. \pL\.$`)
	abbreviations = strings.Fields(
		`al cf vs viz approx ca dr prof mr mrs ms st fig figs eq eqs sec ch chap thm def lem ex no nr vol pp ref alg resp incl
		bzw vgl ggf evtl sog bspw inkl abb kap gl engl dt s mme sr sra ej pág проф рис см напр`,
	)
)

// firstSentence reads only as far as a summary can reach.
func firstSentence(text string) string {
	text = text[:min(len(text), 2*utf8.UTFMax*maxSummaryLength)]
	for _, at := range sentenceEnd.FindAllStringSubmatchIndex(text, -1) {
		end := max(at[3], at[5])
		before, hasStop := strings.CutSuffix(text[:end], ".")
		word := strings.ToLower(before[strings.LastIndexAny(before, " (")+1:])
		if !hasStop ||
			!abbreviationEnd.MatchString(before) && !slices.Contains(abbreviations, word) &&
				!spacedLetters.MatchString(text[:min(at[1]+1, len(text))]) {
			return text[:end]
		}
	}
	return text
}
