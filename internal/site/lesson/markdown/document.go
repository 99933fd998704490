package markdown

import (
	"bytes"
	"cmp"
	"fmt"
	"regexp"
	"slices"
	"strings"

	"github.com/yuin/goldmark"
	"github.com/yuin/goldmark/ast"
	tables "github.com/yuin/goldmark/extension/ast"
	"github.com/yuin/goldmark/parser"
	"github.com/yuin/goldmark/text"

	"github.com/gossiplab/gossiplab/internal/site/lesson/tex"
)

// Document is one lesson file while it is turned into HTML. The steps are [Read], Parse, Outline, Resolve for each
// node, Finish and HTML.
type Document struct {
	Front    FrontMatter
	Root     ast.Node
	Anchors  Anchors
	Findings []Finding

	markdown goldmark.Markdown
	texScope *tex.Scope
	source   []byte
	// lines maps each line of source, which lacks comments and front matter, to its line number in the file.
	lines []int
	// lineStarts has the offset of each line of source.
	lineStarts []int
	// offset is the place in source that is being worked on. Findings are reported there.
	offset int
	// hiddenBlocks are blocks that are not for readers, such as a speaker's notes.
	hiddenBlocks []ast.Node
	// labels holds the equations and sections that references may name.
	labels map[string]target
	// spentBytes is the sum of Spend. hasGivenUp is true once a limit is passed.
	spentBytes int
	hasGivenUp bool
}

// Source is the text that the tree's segments refer to.
func (d *Document) Source() []byte { return d.source }

// parse returns an empty tree if the text passes a limit.
func (d *Document) parse() (root ast.Node, warnings []parserWarning) {
	if d.hasGivenUp {
		return ast.NewDocument(), nil
	}
	defer func() {
		switch cause := recover().(type) {
		case nil:
		case excess:
			root, d.offset = ast.NewDocument(), cause.offset
			d.giveUp(cause.limit)
		default:
			panic(cause)
		}
	}()
	lineLimit.enforce(len(d.lineStarts)-1, d.lineStarts[min(lineLimit.most, len(d.lineStarts)-1)])
	context := parser.NewContext()
	root = d.markdown.Parser().Parse(text.NewReader(d.source), parser.WithContext(context))
	warnings, _ = context.Get(warningsKey).([]parserWarning)
	return root, warnings
}

// Parse builds the tree, with its call-outs. find returns the file that a [[name]] stands for, if there is one.
func (d *Document) Parse(find func(name string) string) {
	d.translateDetails()
	root, warnings := d.parse()
	d.Root = root
	for _, warning := range warnings {
		d.offset = warning.offset
		d.report(warning.severity, warning.kind, warning.text)
	}
	d.reportRepeatedDefinitions()
	d.placeWikiLinks(find)
	d.convertTags()
	d.readMathFences()
	d.buildCallouts()
}

// Outline numbers equations and footnotes, and collects the anchors. All answers must already be in their boxes.
func (d *Document) Outline() {
	d.prepareFormulas() // before anything is taken out, since Quarto's authors keep macros in hidden blocks
	for _, node := range d.hiddenBlocks {
		Remove(node)
	}
	d.placeFootnotes()
	d.nameHeadings()
}

// Finish takes the title out of the tree, and falls back on name if there is none. The direction is "rtl" or empty.
func (d *Document) Finish(name string) (title, summary, direction string) {
	d.readCodeMarks()
	direction = d.direction()
	title = d.takeTitle()
	d.offset = 0
	if title == "" {
		const advice = `give one as in "# Random walks", with an ordinary space`
		d.Remark("titles", "it has no title, so its file's name is used; %s", advice)
	}
	d.markDirections(d.Root, direction)
	return cmp.Or(title, name), d.summary(), strings.TrimPrefix(direction, "ltr")
}

// HTML renders the tree.
func (d *Document) HTML() string {
	var html strings.Builder
	d.Refuse(d.markdown.Renderer().Render(&html, d.source, d.Root))
	return html.String()
}

// takeTitle removes the title from the tree, and demotes the other headings to below the page's h2.
func (d *Document) takeTitle() (title string) {
	isTop := func(node ast.Node) bool { h, ok := node.(*ast.Heading); return ok && h.Level == 1 }
	tops := slices.DeleteFunc(Children(d.Root), func(node ast.Node) bool { return !isTop(node) })
	if len(tops) == 1 || len(tops) > 1 && tops[0] == d.Root.FirstChild() {
		title = d.PlainText(tops[0])
		Remove(tops[0])
		if len(tops) > 1 && tops[1] == d.Root.FirstChild() && d.PlainText(tops[1]) == title {
			Remove(tops[1])
		}
	}
	shift := 1
	if d.Front.Title != "" && slices.ContainsFunc(Children(d.Root), isTop) {
		shift = 2
	}
	for _, heading := range FindAll[*ast.Heading](d.Root) {
		heading.Level = min(max(heading.Level+shift, 3), 6)
	}
	return title
}

// Resolve completes a node whose children are complete: it typesets formulas, wraps tables and drops blank blocks.
func (d *Document) Resolve(node ast.Node) {
	switch node := node.(type) {
	case *Snippet:
		if node.resolve != nil {
			d.resolveSnippet(node)
		}
	case *tables.Table:
		Replace(node, newBox(scrolling), node)
	case *ast.Paragraph, *display, *fenced, *Box:
		// A block is empty now if it held only markup that is not shown, such as a macro or a call-out's marker.
		if d.isBlank(node) {
			Remove(node)
		}
	}
}

func (d *Document) isBlank(block ast.Node) bool {
	if b, ok := block.(boxed); ok && b.around() != (tags{}) {
		return false
	}
	for _, child := range Children(block) {
		switch child := child.(type) {
		case inline:
			if child.content().HTML != "" {
				return false
			}
		case *ast.Text:
			if len(bytes.TrimSpace(child.Value(d.source))) > 0 {
				return false
			}
		default:
			return false
		}
	}
	return true
}

// ownSyntax matches call-outs, comments and questions. An unclosed formula that has swallowed one must not be shown as
// text, as it may hold an answer.
var ownSyntax = regexp.MustCompile(
	`(?im)\[!\pL|<details|%%|\{\{(check|ask|when) |^[\s>]*(:::|\?\?\?|!!!|[-*+] \[[ xX]\] )`,
)

// resolveSnippet fills in a snippet's HTML. TeX that cannot be typeset is shown as code.
func (d *Document) resolveSnippet(s *Snippet) {
	err := s.resolve(d, s)
	if err == nil {
		return
	}
	if s.formula != nil && ownSyntax.MatchString(s.formula.Written) {
		d.Refuse(fmt.Errorf("%w; it has taken in a call-out, a comment or a question", err))
		return
	}
	d.Warn("formulas", "%v", err)
	s.Plain = s.source
	if s.formula != nil {
		s.Plain = strings.TrimSpace(s.formula.Written)
	}
	s.HTML = "<code>" + Text(s.Plain).HTML + "</code>"
	if s.formula != nil && s.formula.isBlock {
		s.HTML = "<p>" + s.HTML + "</p>"
	}
}
