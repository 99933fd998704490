// Package lesson renders lessons from Markdown to HTML. Links into the simulator
// are checked, and numbers and claims about runs come from running them.
// docs/lessons.md describes the syntax.
package lesson

import (
	"bytes"
	"errors"
	"fmt"
	"io/fs"
	"slices"
	"strings"
	"unicode"

	"github.com/yuin/goldmark"

	"github.com/gossiplab/gossiplab/internal/files/textfile"
)

// Page is one rendered Markdown file.
type Page struct {
	// Slug names the page in a URL. Title and Summary are plain text.
	Slug    string `json:"slug"`
	Title   string `json:"title"`
	Summary string `json:"summary"`
	// Opening is the query of its first link that only sets up runs, if it has one.
	Opening string `json:"opening"`
	// HTML is all that follows the title.
	HTML string `json:"html"`
}

// Renderer remembers the runs that it has made. It is not safe for concurrent use.
type Renderer struct {
	markdown   goldmark.Markdown
	typesetter *typesetter
	records    recordCache
}

// NewRenderer takes the source of temml.min.js, which turns formulas into MathML.
func NewRenderer(temml []byte) (*Renderer, error) {
	typesetter, err := newTypesetter(temml)
	if err != nil {
		return nil, fmt.Errorf("loading temml: %w", err)
	}
	return &Renderer{markdown: newMarkdown(), typesetter: typesetter, records: recordCache{}}, nil
}

// RenderDir renders every *.md at the top of files, in natural order of names.
// Links may name these lessons and those in otherSlugs. It stops at the first
// mistake, with an error that reads label/file.md:LINE: cause.
func (r *Renderer) RenderDir(files fs.FS, label string, otherSlugs []string) ([]Page, error) {
	label = strings.TrimRight(label, `/\`)
	names, err := markdownNames(files)
	if err != nil {
		return nil, fmt.Errorf("%s: %w", label, err)
	}
	var slugs []string
	for _, name := range names {
		slug := slugOf(name)
		if slug == "" {
			return nil, fmt.Errorf("%s/%s:1: links need a name for this lesson; put Latin letters or digits in the file's name", label, name)
		}
		if twin := slices.Index(slugs, slug); twin >= 0 {
			return nil, fmt.Errorf("%s/%s:1: %s is also called %q in links; rename one of them", label, name, names[twin], slug)
		}
		slugs = append(slugs, slug)
	}

	linkable := slices.Compact(slices.Sorted(slices.Values(slices.Concat(slugs, otherSlugs))))
	pages := make([]Page, len(names))
	for i, name := range names {
		d := &document{Renderer: r, files: files, lessons: linkable}
		if pages[i], err = d.render(name); err != nil {
			return nil, fmt.Errorf("%s/%s:%d: %w", label, name, d.line(), err)
		}
		pages[i].Slug = slugs[i]
	}
	return pages, nil
}

const mostTextBytes = 1e6

// read sets the document's source to the text of a file.
func (d *document) read(name string) error {
	file, err := d.files.Open(name)
	if err != nil {
		return err
	}
	defer file.Close()
	var form textfile.Form
	if d.source, form, err = textfile.Decode(file, mostTextBytes); err != nil {
		return err
	}
	// A code page is only a guess, and a wrong one would publish garbled words.
	if form.Encoding == textfile.Windows1252 {
		d.offset = bytes.IndexFunc(d.source, func(r rune) bool { return r > unicode.MaxASCII })
		return errors.New("this line has a character in an old code page; save the file as UTF-8")
	}
	return nil
}
