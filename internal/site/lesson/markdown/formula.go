package markdown

import (
	"bytes"
	"cmp"
	"fmt"
	"regexp"
	"strings"

	"github.com/yuin/goldmark/ast"
	"github.com/yuin/goldmark/parser"
	"github.com/yuin/goldmark/text"

	"github.com/gossiplab/gossiplab/internal/site/lesson/tex"
)

// formula is TeX at its place in the source. It has an anchor if it has a label.
type formula struct {
	tex.Formula
	span
	anchor  string
	isBlock bool
}

func (f *formula) snippet() *Snippet {
	s := &Snippet{formula: f, Plain: f.Written, resolve: (*Document).resolveFormula}
	s.SetPos(f.start)
	return s
}

// paragraphText is the lines of a paragraph as one string, and the offset in it at which each line ends.
type paragraphText struct {
	text string
	ends []int
}

var paragraphTextKey = parser.NewContextKey()

// restOfParagraph returns all from the reader's position on. It joins the lines once for all formulas among them.
func restOfParagraph(parent ast.Node, reader text.Reader, pc parser.Context) string {
	p := stateOf[paragraphText](pc, paragraphTextKey, parent)
	if p.ends == nil {
		var joined strings.Builder
		for _, line := range parent.Lines().Sliced(0, parent.Lines().Len()) {
			joined.Write(line.Value(reader.Source()))
			p.ends = append(p.ends, joined.Len())
		}
		p.text = joined.String()
	}
	line, _ := reader.Position()
	rest, _ := reader.PeekLine()
	return p.text[p.ends[line]-len(rest):]
}

type formulaParser struct{}

func (formulaParser) Trigger() []byte { return []byte(`$\`) }

func (formulaParser) Parse(parent ast.Node, reader text.Reader, pc parser.Context) ast.Node {
	_, position := reader.Position()
	ahead := restOfParagraph(parent, reader, pc)
	cut, length := tex.ParseInline(ahead)
	if cut == nil {
		return nil
	}
	reader.Advance(length)
	_, after := reader.Position()
	f := &formula{Formula: *cut, span: span{position.Start, max(after.Start, position.Start+length)}}
	// GitHub makes a table's author write a bar as \|. In pairs, they are a norm.
	if parent.Kind().String() == "TableCell" && strings.Count(ahead[:length], `\|`)%2 == 1 {
		f.Written = strings.ReplaceAll(f.Written, `\|`, "|")
	}
	return f.snippet()
}

// prepareFormulas expands macros and numbers equations, so that a reference may come before its equation.
func (d *Document) prepareFormulas() {
	var formulas []*formula
	for _, s := range FindAll[*Snippet](d.Root) {
		if s.formula != nil && s.formula.Err == nil {
			d.texScope.Predeclare(s.formula.Written)
			formulas = append(formulas, s.formula)
		}
	}
	for _, f := range formulas {
		d.offset = f.start
		for _, label := range d.texScope.Prepare(&f.Formula) {
			if _, taken := d.labels[label.Name]; taken {
				d.Warn("labels", "the label %q is given twice; references lead to the first", label.Name)
				continue
			}
			f.anchor = cmp.Or(f.anchor, fmt.Sprintf("%sequation.%d", anchorPrefix, len(d.labels)+1))
			d.labels[label.Name] = target{f.anchor, label.Tag}
			d.Anchors.add(label.Name, f.anchor)
		}
	}
}

// twoDimensional matches MathML that would change its meaning as plain text, such as a fraction.
var twoDimensional = regexp.MustCompile(`<m(frac|sub|sup|sqrt|root|table|under|over)`)

func (d *Document) resolveFormula(s *Snippet) (err error) {
	f := s.formula
	source := strings.TrimSpace(f.Expanded)
	s.Plain = ""
	if f.Err != nil || source == "" {
		return f.Err
	}
	if texReference.FindString(source) == source {
		s.source = source
		return d.resolveReference(s)
	}
	source = texReference.ReplaceAllStringFunc(f.Expanded, func(written string) string {
		_, name := d.lookUpReference(written)
		return `\text{` + name + "}"
	})
	s.HTML, err = d.texScope.MathML(source, f.IsDisplay)
	if err != nil {
		return f.WrapError(err)
	}
	s.Plain = f.Written
	if !twoDimensional.MatchString(s.HTML) {
		s.Plain = textOf(strings.NewReplacer(`<mspace`, " <mspace", "\u2061", "").Replace(s.HTML))
	}
	if f.IsDisplay {
		element, id := "span", ""
		if f.isBlock {
			element = "div"
		}
		if f.anchor != "" {
			id = ` id="` + f.anchor + `"`
		}
		s.HTML = fmt.Sprintf(`<%s class="scroll" tabindex="0" dir="ltr"%s>%s</%[1]s>`, element, id, s.HTML)
	} else {
		d.attachPunctuation(s)
	}
	return nil
}

// attachPunctuation keeps a formula on one line with the punctuation after it. Browsers would break between them.
func (d *Document) attachPunctuation(s *Snippet) {
	next, isText := s.NextSibling().(*ast.Text)
	if !isText {
		return
	}
	following := next.Segment.Value(d.source)
	marks := string(following[:len(following)-len(bytes.TrimLeft(following, ",.;:!?)"))])
	if marks != "" {
		next.Segment.Start += len(marks)
		s.HTML, s.Plain = `<span class="unbroken">`+s.HTML+marks+"</span>", s.Plain+marks
	}
}
