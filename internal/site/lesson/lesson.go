// Package lesson renders a folder of Markdown files as pages: it picks the lessons, names them, and resolves their
// links and pictures. Its subpackages read the text. docs/lessons.md describes the syntax.
package lesson

import (
	"fmt"
	"io/fs"
	"slices"
	"strings"

	"github.com/yuin/goldmark"

	"github.com/gossiplab/gossiplab/internal/site/lesson/markdown"
	"github.com/gossiplab/gossiplab/internal/site/lesson/quiz"
	"github.com/gossiplab/gossiplab/internal/site/lesson/tex"
)

// Page is one rendered Markdown file.
type Page struct {
	// Slug names the page in a URL. Title and Summary are plain text.
	Slug    string `json:"slug"`
	Title   string `json:"title"`
	Summary string `json:"summary"`
	// Opening is the query of its first link that only sets up runs, if it has one.
	Opening   string     `json:"opening"`
	Challenge *Challenge `json:"challenge,omitempty"`
	// Lang is its language, if it names one. Dir is rtl if its text runs to the left.
	Lang string `json:"lang,omitempty"`
	Dir  string `json:"dir,omitempty"`
	// IsAppendix is true for a page that is listed after the course, and is no step of it.
	IsAppendix bool `json:"isAppendix,omitempty"`
	// Scenes has the query of each scene's figure, in a lesson that is made of them.
	Scenes []string `json:"scenes,omitempty"`
	// MainScenes counts the scenes before the optional ones. It is 0 if none is optional.
	MainScenes int `json:"mainScenes,omitempty"`
	// Part names the lesson's part of the course. IsCore marks it as one of the essential lessons.
	Part   string `json:"part,omitempty"`
	IsCore bool   `json:"isCore,omitempty"`
	// Picture is the query of its thumbnail in the course map, if that differs from Opening.
	Picture string `json:"picture,omitempty"`
	// Trends has the chart of each link with chart=trend, by the key of its design.
	Trends map[string]quiz.Trend `json:"trends,omitempty"`
	// HTML is all that follows the title.
	HTML string `json:"html"`
}

// Challenge is the part of a lesson that judges a script.
type Challenge = quiz.Challenge

// WithoutAnswers returns the page with its answers taken out.
func (p Page) WithoutAnswers() Page {
	p.HTML = markdown.WithoutAnswers(p.HTML)
	return p
}

// PossibleAnswers lists the titles of all that is not marked as an answer, but may hold one. That may be the page itself.
func (p Page) PossibleAnswers() []string {
	titles := markdown.PossibleAnswers(p.HTML)
	if NamesAnswer(p.Title) || NamesAnswer(p.Slug) {
		titles = slices.Insert(titles, 0, p.Title)
	}
	return titles
}

// NamesAnswer reports whether a title or a file's name announces an answer.
func NamesAnswer(name string) bool { return markdown.NamesAnswer(name) }

// Renderer renders lessons, and caches the simulator runs that they need. It is not safe for concurrent use.
type Renderer struct {
	// IsStrict turns warnings into mistakes.
	IsStrict bool

	syntax     goldmark.Markdown
	typesetter *tex.Typesetter
	runs       quiz.RunCache
}

// NewRenderer takes the source of temml.min.js, which turns formulas into MathML.
func NewRenderer(temml []byte) (*Renderer, error) {
	typesetter, err := tex.NewTypesetter(temml)
	if err != nil {
		return nil, fmt.Errorf("loading temml: %w", err)
	}
	return &Renderer{syntax: markdown.New(quiz.Placeholders), typesetter: typesetter, runs: quiz.RunCache{}}, nil
}

// RenderDir is ReadFolder for the site's own texts: every notice is a mistake, except one about a skipped backup.
// Links may name its lessons and those in otherSlugs.
func (r *Renderer) RenderDir(files fs.FS, label string, otherSlugs []string) ([]Page, error) {
	var others []Page
	for _, slug := range otherSlugs {
		others = append(others, Page{Slug: slug})
	}
	strict := *r
	strict.IsStrict = true
	folder, err := strict.ReadFolder(files, label, others)
	isBackup := func(notice string) bool { return strings.HasSuffix(notice, backupReason) }
	notices := slices.DeleteFunc(folder.Notices, isBackup)
	if err == nil && len(notices) > 0 {
		return nil, Mistakes(notices)
	}
	return folder.Pages, err
}
