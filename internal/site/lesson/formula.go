package lesson

import (
	"bytes"
	"errors"
	"strings"

	"github.com/yuin/goldmark/ast"
	"github.com/yuin/goldmark/parser"
	"github.com/yuin/goldmark/text"
	"github.com/yuin/goldmark/util"
)

const displayFence = "$$"

// formulaParser reads $…$ by Pandoc's rule, which leaves prices alone: no space
// just inside either sign, and no digit after the second. $$…$$ within a sentence
// is an inline formula too.
type formulaParser struct{}

func (formulaParser) Trigger() []byte { return []byte("$") }

func (formulaParser) Parse(_ ast.Node, reader text.Reader, _ parser.Context) ast.Node {
	fence := "$"
	if line, _ := reader.PeekLine(); bytes.HasPrefix(line, []byte(displayFence)) {
		fence = displayFence
	}
	reader.Advance(len(fence))
	tex, _ := readUntil(reader, formulaEnd)
	rest, _ := reader.PeekLine()
	rest, closed := bytes.CutPrefix(rest, []byte(fence))
	isPrice := fence != displayFence && (tex != strings.TrimSpace(tex) || len(rest) > 0 && util.IsNumeric(rest[0]))
	if !closed || tex == "" || isPrice {
		return nil
	}
	reader.Advance(len(fence))
	return &snippet{source: tex, resolve: (*document).resolveFormula}
}

// formulaEnd finds the next dollar sign, or the code span that would hide it.
func formulaEnd(line []byte) int {
	for i := 0; i < len(line); i++ {
		switch line[i] {
		case '\\':
			i++
		case '$', '`':
			return i
		}
	}
	return -1
}

func (d *document) resolveFormula(s *snippet) (err error) {
	s.plain = s.source
	s.html, err = d.typesetter.mathML(s.source, false)
	return err
}

// display is a formula on lines of its own, with its fences. It is a block so
// that a line of TeX which starts with - or + does not open a list.
type display struct {
	box
	written string
}

func (f *display) isClosed() bool { return strings.Count(f.written, displayFence) > 1 }

// take adds the rest of the reader's line.
func (f *display) take(reader text.Reader) {
	line, _ := reader.PeekLine()
	f.written += string(line)
	reader.AdvanceToEOL()
}

type displayParser struct{}

func (displayParser) Trigger() []byte                             { return []byte("$") }
func (displayParser) CanInterruptParagraph() bool                 { return true }
func (displayParser) CanAcceptIndentedLine() bool                 { return false }
func (displayParser) Close(ast.Node, text.Reader, parser.Context) {}

func (displayParser) Open(_ ast.Node, reader text.Reader, _ parser.Context) (ast.Node, parser.State) {
	line, _ := reader.PeekLine()
	rest, opens := strings.CutPrefix(strings.TrimSpace(string(line)), displayFence)
	if _, after, _ := strings.Cut(rest, displayFence); !opens || after != "" {
		return nil, parser.NoChildren
	}
	formula := &display{}
	formula.take(reader)
	return formula, parser.NoChildren
}

func (displayParser) Continue(node ast.Node, reader text.Reader, _ parser.Context) parser.State {
	formula := node.(*display)
	if line, _ := reader.PeekLine(); formula.isClosed() || util.IsBlank(line) {
		return parser.Close
	}
	formula.take(reader)
	return parser.Continue | parser.NoChildren
}

func (d *document) resolveDisplay(formula *display) error {
	parts := strings.SplitN(strings.TrimSpace(formula.written), displayFence, 3)
	if !formula.isClosed() || parts[2] != "" {
		return errors.New("this formula needs $$ at the end of its last line, with no blank line before it")
	}
	html, err := d.typesetter.mathML(parts[1], true)
	enclose(formula, scrolling, &snippet{html: html})
	return err
}
