package lesson

import (
	"errors"
	"fmt"
	"io/fs"
	"path"

	"github.com/yuin/goldmark"
	"github.com/yuin/goldmark/ast"

	"github.com/gossiplab/gossiplab/internal/files/textfile"
	"github.com/gossiplab/gossiplab/internal/site/lesson/markdown"
	"github.com/gossiplab/gossiplab/internal/site/lesson/quiz"
	"github.com/gossiplab/gossiplab/internal/site/lesson/tex"
)

// document is one lesson file while it is being turned into a Page.
type document struct {
	*folderReader
	*markdown.Document
	quiz       *quiz.Lesson
	name, slug string
	// opening is the query of the first simulator link that only sets up runs. The lesson opens with it.
	opening string
	// hasRun holds the rest of each question that has a simulator link so far.
	hasRun map[ast.Node]bool
}

func readText(files fs.FS, name string, syntax goldmark.Markdown, texScope *tex.Scope) (*markdown.Document, error) {
	file, err := files.Open(name)
	if err != nil {
		return nil, textfile.WithoutPath(err)
	}
	defer file.Close()
	return markdown.Read(file, syntax, texScope)
}

// outline parses the document, and collects the anchors that links may lead to.
func (d *document) outline() {
	d.Parse(func(name string) string {
		if file := d.findAnywhere(name); file != "" {
			return "/" + file
		}
		return ""
	})
	d.hasRun = map[ast.Node]bool{}
	d.quiz = quiz.Open(d.Document, d.runs, d.resolve)
	d.Outline()
}

// render resolves the document's links, numbers and questions. Every lesson of the folder must be outlined first.
func (d *document) render() Page {
	page := Page{
		Slug: d.slug, Lang: d.Front.Lang, Part: d.Front.Part, Picture: d.picture(),
		IsAppendix: d.Front.IsAppendix, IsCore: d.Front.IsCore,
	}
	var scenes []scene
	blocks := quiz.TakeChallenge(d.Document)
	blocks.Verify()
	page.Challenge = blocks.Challenge
	if d.Front.HasScenes {
		scenes = d.resolveScenes()
	} else {
		d.quiz.Resolve(d.Root)
	}
	page.Opening, page.Trends = d.opening, d.quiz.Trends
	if page.Challenge != nil {
		page.Opening = page.Challenge.Opening()
	}
	page.Title, page.Summary, page.Dir = d.Finish(stemOf(path.Base(d.name)))
	d.encloseScenes(&page, scenes, blocks)
	if page.Scenes != nil {
		page.Opening = page.Scenes[0]
	}
	page.HTML = d.HTML()
	return page
}

// resolve completes any node other than a question or a placeholder, which package quiz handles.
func (d *document) resolve(node ast.Node) {
	switch node := node.(type) {
	case *ast.Link:
		d.resolveLink(node)
	case *ast.AutoLink:
		d.resolveAutoLink(node)
	case *ast.Image:
		d.resolveImage(node)
	default:
		d.Resolve(node)
	}
}

// ReadChallenge finds the challenge in a lesson's text, and leaves the rest unread.
func ReadChallenge(files fs.FS, name string) (*Challenge, error) {
	doc, err := readText(files, name, markdown.New(quiz.Placeholders), tex.NewScope(nil))
	if err != nil {
		return nil, err
	}
	doc.Parse(func(string) string { return "" })
	if doc.HasGivenUp() {
		doc.Findings = doc.Findings[len(doc.Findings)-1:]
	} else {
		doc.Findings = nil
	}
	challenge := quiz.TakeChallenge(doc).Challenge
	switch {
	case len(doc.Findings) > 0:
		return nil, fmt.Errorf("line %d: %s", doc.Findings[0].Line, doc.Findings[0].Text)
	case challenge == nil:
		return nil, errors.New("it has no code block marked challenge")
	}
	return challenge, nil
}
