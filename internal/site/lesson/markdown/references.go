package markdown

import (
	"fmt"
	"html"
	"regexp"
	"strings"

	"github.com/yuin/goldmark/ast"
	"github.com/yuin/goldmark/parser"
	"github.com/yuin/goldmark/text"
)

// target is an equation or a section with a label, and the TeX text that stands for it.
type target struct{ anchor, name string }

var (
	texReference = regexp.MustCompile(`\\(eqref|ref|[cC]ref|autoref)\s*\{([^}]*)\}`)
	reference    = regexp.MustCompile(
		`^(?:\\(eqref|ref|[cC]ref|autoref)\s*\{([^}]*)\}|\[-?@((?:eq|sec)[-:][^]\s]+)\]|@((?:eq|sec)[-:][\pL\d_:-]*[\pL\d]))`,
	)
)

// referenceParser reads \eqref{label} and Quarto's @eq-label in a sentence.
type referenceParser struct{}

func (referenceParser) Trigger() []byte { return []byte(`\@[`) }

func (referenceParser) Parse(_ ast.Node, reader text.Reader, _ parser.Context) ast.Node {
	line, _ := reader.PeekLine()
	written := reference.Find(withinName(line))
	if written == nil {
		return nil
	}
	reader.Advance(len(written))
	return &Snippet{source: string(written), resolve: (*Document).resolveReference}
}

// lookUpReference returns the anchor, if there is one, and the TeX text for a reference as written.
func (d *Document) lookUpReference(written string) (anchor, name string) {
	match := reference.FindStringSubmatch(written)
	label := match[2] + match[3] + match[4]
	to, known := d.labels[label]
	if !known {
		d.Warn("labels", "%s has no equation or heading with that label in this lesson, so it is shown as ??", written)
		to.name = "??"
	} else if err := d.texScope.Grow(len(to.name) + len(to.anchor)); err != nil {
		d.Warn("labels", "%s is shown as ??: %v", written, err)
		to = target{name: "??"}
	}
	if match[1] != "ref" && (!known || strings.HasPrefix(to.anchor, anchorPrefix+"equation.")) {
		to.name = "(" + to.name + ")"
	}
	return to.anchor, to.name
}

func (d *Document) resolveReference(s *Snippet) (err error) {
	anchor, name := d.lookUpReference(s.source)
	s.HTML, s.Plain = html.EscapeString(name), name
	if strings.ContainsAny(name, `$\`) {
		s.HTML, err = d.texScope.MathML(`\text{`+name+"}", false)
	}
	if anchor != "" {
		s.HTML = fmt.Sprintf(`<a href="#%s">%s</a>`, anchor, s.HTML)
	}
	return err
}
