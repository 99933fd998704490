// This file gives headings their ids, and collects the names by which links may refer to them.

package markdown

import (
	"cmp"
	"fmt"
	"html"
	"regexp"
	"strings"
	"unicode"

	"github.com/yuin/goldmark/ast"
	"github.com/yuin/goldmark/parser"
	"github.com/yuin/goldmark/text"
	"golang.org/x/text/unicode/norm"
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
	taken := map[string]bool{}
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
				d.Anchors[anchorKey(given.source)] = id
				d.labels[given.source] = target{id, words}
				if d.Front.HasScenes && !taken[given.source] { // links from outside find a scene by it too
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
func (d *Document) nameAnchor(a *anchor, taken map[string]bool) {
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

func uniqueName(words string, taken map[string]bool) string {
	stem := cmp.Or(strings.Trim(notInAnchor.ReplaceAllString(WithoutAccents(words), "-"), "-"), "section")
	name := stem
	for repeat := 1; taken[name]; repeat++ {
		name = fmt.Sprint(stem, "-", repeat)
	}
	taken[name] = true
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

func (attributesParser) Parse(parent ast.Node, reader text.Reader, _ parser.Context) ast.Node {
	line, _ := reader.PeekLine()
	list, last := attributeList.Find(line), parent.LastChild()
	endsHeading := parent.Kind() == ast.KindHeading && len(list) == len(strings.TrimSpace(string(line)))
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
	if id := idAttribute.FindSubmatch(list); id != nil {
		given.source = string(id[1])
	}
	return given
}

var accents = regexp.MustCompile(`\p{Mn}`)

// WithoutAccents returns the text in lower case and without accents.
func WithoutAccents(text string) string {
	return norm.NFC.String(accents.ReplaceAllString(norm.NFKD.String(strings.ToLower(text)), ""))
}
