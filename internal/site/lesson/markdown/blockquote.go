// This file reads call-outs that are written as a quotation starting with > [!KIND], as on GitHub and in Obsidian.

package markdown

import (
	"fmt"
	"regexp"
	"strings"

	"github.com/yuin/goldmark/ast"
	"github.com/yuin/goldmark/parser"
	"github.com/yuin/goldmark/text"
)

// calloutMarker matches [!KIND] and a fold sign. Obsidian allows metadata after a bar.
var calloutMarker = regexp.MustCompile(`^(\[!(\pL[\pL\d_-]*)(?:\|[^]]*)?\]([-+]?):?[ \t]*)([^([]|$)`)

// marker is the [!NOTE] that makes a call-out of a quotation.
type marker struct {
	Snippet
	kind, fold string
}

type markerParser struct{}

func (markerParser) Trigger() []byte { return []byte("[") }

func (markerParser) Parse(_ ast.Node, reader text.Reader, _ parser.Context) ast.Node {
	line, _ := reader.PeekLine()
	match := calloutMarker.FindSubmatch(withinName(line))
	if match == nil {
		return nil
	}
	reader.Advance(len(match[1]))
	return &marker{*Text(string(match[1])), string(match[2]), string(match[3])}
}

// buildCallouts turns quoted and fenced call-outs into boxes. Later steps rely on it to know what lies in an answer.
func (d *Document) buildCallouts() {
	var quoted []*marker
	for _, m := range FindAll[*marker](d.Root) {
		if m.Parent().Parent().Kind() == ast.KindBlockquote && m.PreviousSibling() == nil &&
			m.Parent().PreviousSibling() == nil {
			quoted = append(quoted, m)
			continue
		}
		const advice = `[!%[1]s] must open a quotation of its own; write "> [!%[1]s]" after a blank line`
		d.At(m)
		if mayHoldAnswer(strings.ToLower(m.kind)) {
			d.Refuse(fmt.Errorf(advice, m.kind))
		} else {
			d.Warn("call-outs", advice, m.kind)
		}
	}
	for _, m := range quoted {
		d.buildQuotedCallout(m)
	}
	for _, f := range FindAll[*fenced](d.Root) {
		d.buildFencedCallout(f)
	}
}

func (d *Document) buildQuotedCallout(m *marker) {
	d.At(m)
	paragraph, quote := m.Parent(), m.Parent().Parent()
	Remove(m)
	c := callout{kind: strings.ToLower(m.kind), fold: m.fold, body: Children(quote)}

	var firstLine []ast.Node
	for _, node := range Children(paragraph) {
		firstLine = append(firstLine, node)
		if t, ok := node.(*ast.Text); ok && (t.SoftLineBreak() || t.HardLineBreak()) {
			break
		}
	}
	beside := d.PlainText(firstLine...)
	hasBody := len(firstLine) < paragraph.ChildCount() || len(c.body) > 1
	// The words beside a plain [!ANSWER] may be the answer itself, and a title is never hidden.
	mayBeAnswer := answerLabel.MatchString(c.kind) && c.fold == "" && !answerLabel.MatchString(beside)
	if hasBody && !mayBeAnswer && beside != "" {
		c.title = firstLine
		for _, node := range firstLine {
			Remove(node)
			if t, ok := node.(*ast.Text); ok {
				t.SetSoftLineBreak(false)
				t.SetHardLineBreak(false)
			}
		}
	} else if first, ok := paragraph.FirstChild().(*ast.Text); ok && first.Segment.IsEmpty() {
		Remove(first)
	}
	d.buildCallout(c, quote)
}
