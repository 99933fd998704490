package quiz

import (
	"bytes"
	"errors"
	"fmt"
	"regexp"
	"strconv"
	"strings"

	"github.com/yuin/goldmark"
	"github.com/yuin/goldmark/ast"
	"github.com/yuin/goldmark/parser"
	"github.com/yuin/goldmark/text"
	"github.com/yuin/goldmark/util"

	"github.com/gossiplab/gossiplab/internal/sim/words"
	"github.com/gossiplab/gossiplab/internal/site/lesson/markdown"
)

// placeholder is anything in double braces, such as {{FIELD SETTINGS}}, {{check CLAIM}} or a question's {{ask …}}.
type placeholder struct {
	markdown.Snippet
	source string
	// isTaken is true if the placeholder belongs to a question, which evaluates it.
	isTaken, isUnclosed bool
}

// Placeholders is the goldmark extension that parses {{…}}.
var Placeholders goldmark.Extender = placeholderParser{}

type placeholderParser struct{}

func (p placeholderParser) Extend(m goldmark.Markdown) {
	m.Parser().AddOptions(parser.WithInlineParsers(util.Prioritized(p, 0)))
}

func (placeholderParser) Trigger() []byte { return []byte("{") }

func (placeholderParser) Parse(_ ast.Node, reader text.Reader, _ parser.Context) ast.Node {
	if line, _ := reader.PeekLine(); !bytes.HasPrefix(line, []byte("{{")) {
		return nil
	}
	reader.Advance(len("{{"))
	source, closed := readUntil(reader, "}}")
	if !closed {
		return &placeholder{isUnclosed: true}
	}
	reader.Advance(len("}}"))
	return &placeholder{Snippet: markdown.Snippet{Plain: "…"}, source: words.OneLine(source)}
}

func (l *Lesson) resolvePlaceholder(s *placeholder) (err error) {
	if s.isUnclosed {
		return errors.New(`{{ has no closing }}; for the braces themselves, write \{\{`)
	}
	switch verb(s) {
	case "check":
		s.Plain = ""
		err = l.check(strings.TrimPrefix(s.source, "check "))
	case "always":
		s.Plain = ""
		err = l.checkAlways(strings.TrimPrefix(s.source, "always "))
	case "if":
		err = l.resolveIf(s)
	case "figure":
		err = errors.New("it must stand alone above a table or a picture, in a lesson with scenes: true")
	case "optional":
		err = errors.New("it must stand alone below a scene's heading, in a lesson with scenes: true")
	case "ask":
		err = errors.New(
			"it must stand in a > [!PREDICT] or > [!QUESTION] that is not folded, and has no choices and no other {{ask}}",
		)
	case "outcome":
		s.HTML, s.Plain = `<span class="outcome"></span>`, ""
	case "id":
		err = errors.New("it must stand in a question, above the choices or beside the {{ask …}}")
	case "when":
		err = errors.New("it must stand in a choice, such as - [ ] Pulling, in a > [!PREDICT] or > [!QUESTION]")
	default:
		var value measurement
		value, err = l.measure(s.source)
		s.HTML, s.Plain = value.String(), value.String()
	}
	if err != nil {
		return fmt.Errorf("{{%s}}: %w", s.source, err)
	}
	return nil
}

// verb is the first word of a placeholder, and empty for any other node.
func verb(node ast.Node) string {
	if s, ok := node.(*placeholder); ok {
		word, _, _ := strings.Cut(s.source, " ")
		return word
	}
	return ""
}

// SceneMark returns "figure" or "optional" for a block that is only that placeholder and has more of its scene below
// it. For any other block it returns "".
func SceneMark(block ast.Node) string {
	_, isAboveHeading := block.NextSibling().(*ast.Heading)
	mark := verb(block.FirstChild())
	if block.ChildCount() != 1 || block.NextSibling() == nil || isAboveHeading ||
		mark != "figure" && mark != "optional" {
		return ""
	}
	return mark
}

var errFalse = errors.New("the claim is false")

// comparison matches the sign of a comparison. The spaces tell it from the equals sign of a setting.
var comparison = regexp.MustCompile(` (<=|>=|<|>|=) `)

// check tests a chain of comparisons, such as 4 < calls_per_node &runs=20 < 5.
func (l *Lesson) check(claim string) error {
	signs := comparison.FindAllStringSubmatch(claim, -1)
	if signs == nil {
		return errors.New("a claim compares values by <, <=, =, >= or >, with a space on each side")
	}
	var left float64
	for i, side := range comparison.Split(claim, -1) {
		right, err := l.sum(side)
		if err != nil {
			return err
		}
		if i > 0 && !holds(left, signs[i-1][1], right) {
			return fmt.Errorf("%w: the runs give %.6g %s %.6g", errFalse, left, signs[i-1][1], right)
		}
		left = right
	}
	return nil
}

func holds(left float64, sign string, right float64) bool {
	return left < right && sign[0] == '<' || left > right && sign[0] == '>' ||
		left == right && strings.HasSuffix(sign, "=")
}

// sum evaluates one side of a comparison, such as 2 * steps + 1.
func (l *Lesson) sum(side string) (sum float64, err error) {
	for term := range strings.SplitSeq(side, " + ") {
		product, err := l.product(term)
		if err != nil {
			return 0, err
		}
		sum += product
	}
	return sum, nil
}

// product multiplies numbers and measurements, as in 2 * steps.
func (l *Lesson) product(term string) (float64, error) {
	product := 1.0
	for factor := range strings.SplitSeq(term, " * ") {
		number, err := strconv.ParseFloat(factor, 64)
		if err != nil {
			value, err := l.measure(factor)
			if err != nil {
				return 0, err
			}
			number = value.number
		}
		product *= number
	}
	return product, nil
}

// readUntil reads up to the closer, across the lines of a paragraph, and returns the text before it.
func readUntil(reader text.Reader, closer string) (read string, found bool) {
	var all []byte
	for {
		line, _ := reader.PeekLine()
		if line == nil {
			return string(all), false
		}
		if end := bytes.Index(line, []byte(closer)); end >= 0 {
			reader.Advance(end)
			return string(append(all, line[:end]...)), true
		}
		all = append(all, line...)
		reader.AdvanceLine()
	}
}
