package markdown

import (
	"regexp"
	"slices"
	"strings"

	"github.com/yuin/goldmark/ast"
	"github.com/yuin/goldmark/parser"
	"github.com/yuin/goldmark/text"
	"github.com/yuin/goldmark/util"
)

// fenced is a call-out between lines of colons, as in Pandoc and Quarto, or indented below !!! or ???, as in MkDocs.
type fenced struct {
	Box
	// classes are the words that may name its kind.
	classes              []string
	fold                 string
	title                *ast.Paragraph
	isIndented, isClosed bool
}

var (
	colonFence = regexp.MustCompile(`^\s*:{3,}\s*(?:(\pL[\pL-]*?)([-+]?)(?:\s+|$)|(\{.*\})\s*)(.*?)[\s:]*$`)
	closeFence = regexp.MustCompile(`^\s*:{3,}\s*$`)
	admonition = regexp.MustCompile(`^\s*(!!!|\?\?\?\+?) ?(\pL[\pL -]*?)(?:\s+"(.*)")?\s*$`)
	titleValue = regexp.MustCompile(`\b(?:title|name)="([^"]*)"`)
	collapse   = regexp.MustCompile(`\bcollapse="?(true|false)`)
	className  = regexp.MustCompile(`(?:^\{|[.#])(?:callout-)?(\pL[\pL-]*)`)
	folds      = map[string]string{"???": "-", "???+": "+", "true": "-", "false": "+"}
)

type fencedParser struct{}

func (fencedParser) Trigger() []byte                             { return []byte(":!?") }
func (fencedParser) CanInterruptParagraph() bool                 { return true }
func (fencedParser) CanAcceptIndentedLine() bool                 { return true }
func (fencedParser) Close(ast.Node, text.Reader, parser.Context) {}

func (fencedParser) Open(_ ast.Node, reader text.Reader, _ parser.Context) (ast.Node, parser.State) {
	peeked, segment := reader.PeekLine()
	line, title := string(peeked), ""
	// Indented text is code, except for a <details>: HTML may be indented freely, and code would show its answer.
	indent, _ := util.IndentWidth(peeked, reader.LineOffset())
	if indent > 3 && !strings.Contains(line, "::: details") {
		return nil, parser.NoChildren
	}
	f := &fenced{title: ast.NewParagraph()}
	if match := admonition.FindStringSubmatch(line); match != nil {
		f.classes = strings.Fields(strings.ToLower(match[2]))
		f.fold = folds[match[1]]
		title = match[3]
		f.isIndented = true
	} else if match := colonFence.FindStringSubmatch(line); match != nil {
		f.classes = strings.Fields(strings.TrimPrefix(strings.ToLower(match[1]), "callout-"))
		f.fold, title = match[2], match[4]
		for _, class := range className.FindAllStringSubmatch(titleValue.ReplaceAllString(match[3], ""), -1) {
			f.classes = append(f.classes, strings.ToLower(class[1]))
		}
		if value := titleValue.FindStringSubmatch(match[3]); value != nil {
			title = value[1]
		}
		if value := collapse.FindStringSubmatch(match[3]); value != nil {
			f.fold = folds[value[1]]
		}
	} else {
		return nil, parser.NoChildren
	}
	if title != "" {
		start := segment.Start - segment.Padding + strings.LastIndex(line, title)
		f.title.Lines().Append(text.NewSegment(start, start+len(title)))
	}
	f.AppendChild(f, f.title)
	reader.AdvanceToEOL()
	return f, parser.HasChildren
}

func (fencedParser) Continue(node ast.Node, reader text.Reader, pc parser.Context) parser.State {
	f := node.(*fenced)
	line, _ := reader.PeekLine()
	switch {
	case util.IsBlank(line):
	case f.isIndented:
		position, padding := util.IndentPosition(line, reader.LineOffset(), 4)
		if position < 0 {
			return parser.Close
		}
		reader.AdvanceAndSetPadding(position, padding)
	case closeFence.Match(line) && f.isInnermost(pc.OpenedBlocks()):
		f.isClosed = true
		reader.AdvanceToEOL()
		return parser.Close
	}
	return parser.Continue | parser.HasChildren
}

// isInnermost is false if a closing fence belongs to a block within this one.
func (f *fenced) isInnermost(open []parser.Block) bool {
	for _, block := range slices.Backward(open) {
		if inner, ok := block.Node.(*fenced); ok && !inner.isIndented && !inner.isClosed ||
			block.Node.Kind() == ast.KindFencedCodeBlock {
			return block.Node == f
		}
	}
	return false
}

// Quarto names these kinds by the start of an identifier.
var quartoKinds = map[string]string{
	"sol": "solution",
	"exr": "exercise",
	"thm": "theorem",
	"lem": "lemma",
	"cor": "corollary",
	"prp": "proposition",
	"def": "definition",
	"exm": "example",
}

func (d *Document) buildFencedCallout(f *fenced) {
	d.At(f)
	if !f.isIndented && !f.isClosed {
		d.Warn("call-outs", "this block has no end, so it takes in what follows; close it with ::: or </details>")
	}
	c := callout{fold: f.fold, title: Children(f.title), body: Children(f)[1:]}
	for _, class := range f.classes {
		if prefix, _, _ := strings.Cut(class, "-"); quartoKinds[prefix] != "" {
			class = quartoKinds[prefix]
		}
		switch {
		case class == "notes" || class == "hidden" || class == "content-hidden":
			d.Remark("call-outs", "the block %q is left out", class)
			d.hiddenBlocks = append(d.hiddenBlocks, f)
			return
		case class == "dropdown":
			c.kind, c.fold = "details", "-"
		case answerLabel.MatchString(class),
			c.kind == "" && (isCalloutKind(class) || f.isIndented || misspeltAnswer.MatchString(class) || misspeltPredict.MatchString(class)):
			c.kind = class
		}
	}
	if c.kind == "" {
		if len(f.classes) > 0 {
			d.Remark("call-outs", "the block %q is shown as ordinary text", f.classes[0])
		}
		return
	}
	if len(c.title) == 0 && len(c.body) > 1 && c.body[0].Kind() == ast.KindHeading {
		c.title, c.body = Children(c.body[0]), c.body[1:]
	}
	d.buildCallout(c, f)
}
