package markdown

import (
	"bytes"
	"fmt"
	"regexp"
	"strings"

	"github.com/yuin/goldmark/ast"
	"github.com/yuin/goldmark/parser"
	"github.com/yuin/goldmark/text"
	"github.com/yuin/goldmark/util"

	"github.com/gossiplab/gossiplab/internal/site/lesson/tex"
)

// display is a formula on lines of its own. It is a block so that a line of TeX which starts with - or +
// does not open a list. Its children are the formula, and any words that follow on its last line.
type display struct {
	Box
	formula        *formula
	opener, closer string
}

// quartoLabel follows the closing fence.
var quartoLabel = regexp.MustCompile(`^\s*\{#(eq[-:][^\s}]+)\}`)

// take adds the reader's line, up to the closing fence.
func (d *display) take(reader text.Reader) parser.State {
	line, segment := reader.PeekLine()
	body, after, closed := strings.Cut(string(line), d.closer)
	d.formula.Written += body
	d.formula.stop = segment.Stop - len(after)
	if !closed {
		reader.AdvanceToEOL()
		return parser.NoChildren
	}
	d.formula.Err = nil // Open set it, in case the fence never came
	if strings.HasPrefix(d.opener, `\begin`) {
		d.formula.Written = d.opener + d.formula.Written + d.closer
	}
	if label := quartoLabel.FindStringSubmatch(after); label != nil {
		d.formula.Written += `\label{` + label[1] + "}"
		after = after[len(label[0]):]
	}
	if strings.TrimSpace(after) == "" {
		reader.AdvanceToEOL()
		return parser.NoChildren
	}
	reader.Advance(len(line) - len(after))
	return parser.HasChildren
}

type displayParser struct{}

func (displayParser) Close(ast.Node, text.Reader, parser.Context) {}
func (displayParser) Trigger() []byte                             { return []byte(`$\`) }
func (displayParser) CanInterruptParagraph() bool                 { return true }
func (displayParser) CanAcceptIndentedLine() bool                 { return false }

// Transform adds each formula to its block. That must wait until after parsing, during which a block may hold only
// blocks.
func (displayParser) Transform(root *ast.Document, _ text.Reader, _ parser.Context) {
	for _, d := range FindAll[*display](root) {
		appendAll(d, append([]ast.Node{d.formula.snippet()}, Children(d)...)...)
	}
}

func (displayParser) Open(_ ast.Node, reader text.Reader, pc parser.Context) (ast.Node, parser.State) {
	line, segment := reader.PeekLine()
	written := strings.TrimSpace(string(line))
	d := &display{}
	for _, fences := range [][2]string{{"$$", "$$"}, {`\[`, `\]`}, {`\\[`, `\\]`}} {
		if strings.HasPrefix(written, fences[0]) {
			d.opener, d.closer = fences[0], fences[1]
		}
	}
	if opener, closer := tex.Environment(written); opener != "" {
		d.opener, d.closer = opener, closer
	}
	if d.opener == "" || continuesFormula(pc.LastOpenedBlock().Node, reader.Source()) {
		return nil, parser.NoChildren
	}
	body, after, closed := strings.Cut(written[len(d.opener):], d.closer)
	isInSentence := strings.Trim(quartoLabel.ReplaceAllString(after, ""), " ") != ""
	mayBeBracket := strings.HasSuffix(d.opener, "[") && body != "" && !tex.LooksLikeFormula(body) &&
		(!closed || len(body) > 1 || util.IsNumeric(body[0]))
	if isInSentence || mayBeBracket {
		return nil, parser.NoChildren
	}
	d.formula = &formula{span: span{start: segment.Start}, isBlock: true}
	d.formula.IsDisplay = true
	d.formula.Err = fmt.Errorf("this formula needs %s at its end", d.closer)
	reader.Advance(bytes.Index(line, []byte(d.opener)) + len(d.opener))
	return d, d.take(reader)
}

// continuesFormula reports whether a paragraph so far ends within a formula that began in mid-line.
func continuesFormula(block ast.Node, source []byte) bool {
	if block == nil || block.Kind() != ast.KindParagraph {
		return false
	}
	written := codeSpan.ReplaceAllString(string(block.Lines().Value(source)), "")
	return strings.Count(written, "$$")%2 == 1 || strings.HasSuffix(strings.TrimSpace(written), " $") ||
		strings.Count(written, `\[`) > strings.Count(written, `\]`) ||
		strings.Count(written, `\begin{`) > strings.Count(written, `\end{`)
}

func (displayParser) Continue(node ast.Node, reader text.Reader, _ parser.Context) parser.State {
	d := node.(*display)
	line, segment := reader.PeekLine()
	if d.formula.Err == nil {
		return parser.Close
	}
	// A formula that is never closed must not swallow the lesson, and its other mistakes.
	if util.IsBlank(line) {
		rest := reader.Source()[segment.Start:]
		if bytes.Count(rest, []byte(d.closer)) <= bytes.Count(rest, []byte(d.opener)) &&
			(d.opener != d.closer || bytes.Count(rest, []byte(d.closer))%2 == 0) {
			return parser.Close
		}
	}
	return parser.Continue | d.take(reader)
}

// readMathFences makes formulas of the code blocks that GitHub, Pandoc and Jupyter Book typeset.
func (d *Document) readMathFences() {
	for _, code := range FindAll[*ast.FencedCodeBlock](d.Root) {
		body := string(code.Lines().Value(d.source))
		language := strings.Trim(strings.ToLower(string(code.Language(d.source))), "{.}")
		isRaw := language == "=latex" || language == "=tex"
		if language == "math" || isRaw && tex.IsMathematics(body) {
			f := &formula{span: span{start: code.Pos()}, isBlock: true}
			f.Written, f.IsDisplay = strings.Trim(body, "$ \n"), true
			Replace(code, newBox(tags{}), f.snippet())
		}
	}
}
