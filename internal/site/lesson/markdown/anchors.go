// This file gives headings their ids, and collects the names by which links may refer to them.

package markdown

import (
	"bytes"
	"cmp"
	"fmt"
	"html"
	"regexp"
	"slices"
	"strings"
	"unicode"

	"github.com/yuin/goldmark/ast"
	"github.com/yuin/goldmark/parser"
	"github.com/yuin/goldmark/text"
	"golang.org/x/text/unicode/norm"

	"github.com/gossiplab/gossiplab/internal/sim/words"
)

// anchorPrefix keeps a lesson's ids apart from the page's own.
const anchorPrefix = "at-"

// Anchors maps names to HTML ids. It accepts any name that GitHub, Pandoc, MkDocs or Obsidian would give a heading.
type Anchors map[string]string

var notInAnchor = regexp.MustCompile(`[^\pL\pN]+`)

func anchorKey(name string) string { return notInAnchor.ReplaceAllString(WithoutAccents(name), "") }

func (a Anchors) add(name, id string) {
	if key := anchorKey(name); a[key] == "" {
		a[key] = id
	}
}

// Find returns the id, which is empty for the top of the lesson.
func (a Anchors) Find(name string) (id string, found bool) {
	id, found = a[anchorKey(name)]
	return id, found
}

var headingID = regexp.MustCompile(`<(?:h\d|span) id="(` + anchorPrefix + `([^"]*))"`)

// AnchorsIn returns the anchors of a lesson that is already rendered.
func AnchorsIn(page string) Anchors {
	found := Anchors{}
	for _, match := range headingID.FindAllStringSubmatch(page, -1) {
		found.add(match[2], match[1])
	}
	return found
}

// nameHeadings gives an id to each heading, and then to each HTML anchor. The empty id leads to the top.
func (d *Document) nameHeadings() {
	taken := map[string]int{}
	d.Anchors[""] = ""
	for _, node := range FindAll[*ast.Heading](d.Root) {
		words := d.PlainText(node)
		name := uniqueName(words, taken)
		id := anchorPrefix + name
		node.SetAttributeString("id", id)
		d.Anchors[anchorKey(name)] = id
		d.Anchors.add(strings.TrimLeftFunc(name, func(r rune) bool { return !unicode.IsLetter(r) }), id)
		if written := d.rawLines(node); written != "" {
			d.Anchors.add(written, id)
		}
		for _, child := range Children(node) {
			if given, ok := child.(*attributes); ok && given.source != "" {
				if _, isTaken := d.labels[given.source]; isTaken {
					d.At(node)
					d.Remark("labels", "the label %q is given twice; links lead to this heading", given.source)
				}
				d.Anchors[anchorKey(given.source)] = id
				d.labels[given.source] = target{id, words}
				if d.Front.HasScenes && taken[given.source] == 0 { // links from outside find a scene by it too
					given.HTML = `<span id="` + anchorPrefix + html.EscapeString(given.source) + `"></span>`
				}
			}
		}
	}
	d.Anchors.add("top", "")
	for _, a := range FindAll[*anchor](d.Root) {
		d.nameAnchor(a, taken)
	}
}

// nameAnchor gives an HTML anchor an id. An anchor alone above a heading leads to that heading, which may start a new
// scene.
func (d *Document) nameAnchor(a *anchor, taken map[string]int) {
	if heading, ok := a.Parent().NextSibling().(*ast.Heading); ok && d.isBlank(a.Parent()) {
		id, _ := heading.AttributeString("id")
		d.Anchors.add(a.source, id.(string))
	} else if _, isKnown := d.Anchors.Find(a.source); !isKnown {
		id := anchorPrefix + uniqueName(a.source, taken)
		d.Anchors.add(a.source, id)
		a.HTML = `<span id="` + id + `"></span>`
	}
}

// anchor is a place that an HTML tag names. Its source is the name.
type anchor struct{ Snippet }

// uniqueName numbers a name that is taken. taken has, for each name in use, the next number to try.
func uniqueName(words string, taken map[string]int) string {
	stem := cmp.Or(strings.Trim(notInAnchor.ReplaceAllString(WithoutAccents(words), "-"), "-"), "section")
	name := stem
	for taken[name] > 0 {
		name = fmt.Sprint(stem, "-", taken[stem])
		taken[stem]++
	}
	taken[name] = 1
	return name
}

func (d *Document) rawLines(node ast.Node) string { return string(node.Lines().Value(d.source)) }

// attributes is {#id .class width=50%} after a heading, a picture or a link. Its source is the id.
type attributes struct{ Snippet }

var (
	attributeList = regexp.MustCompile(`^\{:?\s*(?:(?:[#.]\pL[^\s{}]*|-|[a-z-]+=(?:"[^"]*"|[^\s{}]+))\s*)+\}`)
	idAttribute   = regexp.MustCompile(`[{:\s]#([^\s{}]+)`)
)

type attributesParser struct{}

func (attributesParser) Trigger() []byte { return []byte("{") }

func (attributesParser) Parse(parent ast.Node, reader text.Reader, pc parser.Context) ast.Node {
	line, position := reader.PeekLine()
	list, last := attributeList.Find(line), parent.LastChild()
	endsHeading := parent.Kind() == ast.KindHeading && len(list) == len(bytes.TrimSpace(line))
	switch last.(type) {
	case *ast.Image, *ast.Link, *wikiLink:
	default:
		if !endsHeading {
			return nil
		}
	}
	if list == nil {
		return nil
	}
	reader.Advance(len(list))
	given := &attributes{}
	if id := idAttribute.FindSubmatch(list); id != nil && parent.Kind() == ast.KindHeading {
		given.source = string(id[1])
	}
	ignored := strings.Fields(strings.Trim(string(list), "{:}"))
	// No heading is numbered, so the marks that ask for that are obeyed.
	ignored = slices.DeleteFunc(ignored, func(word string) bool {
		return word == "#"+given.source || word == "-" || word == ".unnumbered"
	})
	if len(ignored) > 0 {
		addWarning(pc, ignoredAttributes(position.Start, "{"+strings.Join(ignored, " ")+"}"))
	}
	return given
}

// ignoredAttributes makes the remark on attributes. One that names an answer has its own kind, so that many remarks on
// sizes cannot crowd it out.
func ignoredAttributes(offset int, written string) parserWarning {
	remark := parserWarning{offset, Remark, "attributes", fmt.Sprintf("%.80s is ignored", words.OneLine(written))}
	if answerWord.MatchString(written) {
		remark.kind = "answers"
		remark.text += ", so what it marks stays even with --no-answers; put an answer in a > [!ANSWER]"
	}
	return remark
}

var accents = regexp.MustCompile(`\p{Mn}`)

// WithoutAccents returns the text in lower case and without accents.
func WithoutAccents(text string) string {
	return norm.NFC.String(accents.ReplaceAllString(norm.NFKD.String(strings.ToLower(text)), ""))
}
