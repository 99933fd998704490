package lesson

import (
	"fmt"
	"regexp"
	"strings"

	"github.com/yuin/goldmark/ast"
	"github.com/yuin/goldmark/parser"
	"github.com/yuin/goldmark/text"
)

var note = tags{`<div class="note">`, "</div>"}

// callouts includes the rest of GitHub's alerts, which lecturers' notes already use.
var callouts = map[string]tags{
	"PREDICT": {`<div class="predict">`, "</div>"},
	"ANSWER":  {`<details class="answer"><summary>Answer</summary>`, "</details>"},
	"NOTE":    note, "TIP": note, "IMPORTANT": note, "WARNING": note, "CAUTION": note,
}

var calloutMarker = regexp.MustCompile(`^\[!(\pL+)\](?:\s|$)`)

// calloutParser reads a marker such as [!NOTE].
type calloutParser struct{}

func (calloutParser) Trigger() []byte { return []byte("[") }

func (calloutParser) Parse(_ ast.Node, reader text.Reader, _ parser.Context) ast.Node {
	line, _ := reader.PeekLine()
	match := calloutMarker.FindSubmatch(line)
	if match == nil {
		return nil
	}
	reader.Advance(len("[!]") + len(match[1]))
	return &snippet{source: string(match[1]), resolve: (*document).resolveMarker}
}

// resolveMarker notes on the marker's quotation what it is to become.
func (*document) resolveMarker(marker *snippet) error {
	around, known := callouts[strings.ToUpper(marker.source)]
	if !known {
		return fmt.Errorf("there is no call-out [!%s]; use [!PREDICT], [!ANSWER] or [!NOTE]", marker.source)
	}
	quote := marker.Parent().Parent()
	_, taken := quote.AttributeString(calloutAttribute)
	isFirst := marker.PreviousSibling() == nil && marker.Parent().PreviousSibling() == nil
	if quote.Kind() != ast.KindBlockquote || taken || !isFirst {
		return fmt.Errorf(`[!%[1]s] must open a quotation of its own; write "> [!%[1]s]" after a blank line`, marker.source)
	}
	quote.SetAttributeString(calloutAttribute, around)
	return nil
}

const calloutAttribute = "callout"

func resolveCallout(quote *ast.Blockquote) {
	if around, marked := quote.AttributeString(calloutAttribute); marked {
		enclose(quote, around.(tags), children(quote)...)
	}
}
