package markdown

import (
	"bytes"
	"fmt"
	"regexp"
	"slices"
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
	body           strings.Builder
}

// quartoLabel follows the closing fence.
var quartoLabel = regexp.MustCompile(`^\s*\{#(eq[-:][^\s}]+)\}`)

// take adds the reader's line, up to the closing fence.
func (d *display) take(reader text.Reader) parser.State {
	line, segment := reader.PeekLine()
	body, after, closed := strings.Cut(string(line), d.closer)
	d.body.WriteString(body)
	d.formula.Written = d.body.String()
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
	if d.opener == "" || continuesFormula(reader.Source(), pc) {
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

// openFences counts the fences in the first lines of a paragraph, less those that close them.
type openFences struct {
	lines, dollars, brackets, environments int
	endsInDollar                           bool
}

var openFencesKey, fencePlacesKey = parser.NewContextKey(), parser.NewContextKey()

// continuesFormula reports whether the paragraph so far ends within a formula that began in mid-line.
func continuesFormula(source []byte, pc parser.Context) bool {
	block := pc.LastOpenedBlock().Node
	if block == nil || block.Kind() != ast.KindParagraph {
		return false
	}
	open := stateOf[openFences](pc, openFencesKey, block)
	for ; open.lines < block.Lines().Len(); open.lines++ {
		line := block.Lines().At(open.lines)
		written := codeSpan.ReplaceAllString(string(line.Value(source)), "")
		open.dollars += strings.Count(written, "$$")
		open.brackets += strings.Count(written, `\[`) - strings.Count(written, `\]`)
		open.environments += strings.Count(written, `\begin{`) - strings.Count(written, `\end{`)
		open.endsInDollar = strings.HasSuffix(strings.TrimRight(written, " \t\n"), " $")
	}
	return open.dollars%2 == 1 || open.endsInDollar || open.brackets > 0 || open.environments > 0
}

// fencesAhead counts a fence from the reader's position to the end of the file, which it searches only once.
func fencesAhead(fence string, reader text.Reader, pc parser.Context) int {
	places := pc.ComputeIfAbsent(fencePlacesKey, func() any { return map[string][]int{} }).(map[string][]int)
	if _, isSearched := places[fence]; !isSearched {
		places[fence] = nil
		for _, at := range regexp.MustCompile(regexp.QuoteMeta(fence)).FindAllIndex(reader.Source(), -1) {
			places[fence] = append(places[fence], at[0])
		}
	}
	_, position := reader.Position()
	behind, _ := slices.BinarySearch(places[fence], position.Start)
	return len(places[fence]) - behind
}

func (displayParser) Continue(node ast.Node, reader text.Reader, pc parser.Context) parser.State {
	d := node.(*display)
	line, _ := reader.PeekLine()
	if d.formula.Err == nil {
		return parser.Close
	}
	// A formula that is never closed must not swallow the lesson, and its other mistakes.
	if util.IsBlank(line) {
		closers := fencesAhead(d.closer, reader, pc)
		if closers <= fencesAhead(d.opener, reader, pc) && (d.opener != d.closer || closers%2 == 0) {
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
