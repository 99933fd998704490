package lesson

import (
	"fmt"
	"io/fs"
	"maps"
	"slices"
	"strings"

	"github.com/gossiplab/gossiplab/internal/site/lesson/markdown"
)

// Folder is the result of rendering a folder of lessons.
type Folder struct {
	Pages []Page
	// Handouts are the files that lessons link to, by their path in the site.
	Handouts map[string][]byte
	// Notices tell the author what is left out or not shown as written. Each reads label/file.md:LINE: text.
	Notices []string
}

// folderReader holds the state of one call of ReadFolder.
type folderReader struct {
	*Renderer
	files     fs.FS
	documents []*document
	// lessons maps the slug of every lesson that links may name to its anchors.
	lessons  map[string]markdown.Anchors
	handouts map[string][]byte
	// accounted holds the files that are used, or have a notice already.
	accounted map[string]bool
	// macroFiles has each macros.tex, from the top down.
	macroFiles []string
	findings   []finding
}

// ReadFolder renders the lessons in files, in natural order of names. Links may name these lessons and the pages in
// others. label is the folder's name in messages. The error is Mistakes, unless the folder cannot be read.
func (r *Renderer) ReadFolder(files fs.FS, label string, others []Page) (Folder, error) {
	label = strings.TrimRight(label, `/\`)
	f := &folderReader{
		Renderer:  r,
		files:     files,
		lessons:   map[string]markdown.Anchors{},
		handouts:  map[string][]byte{},
		accounted: map[string]bool{},
	}
	if err := f.openLessons(); err != nil {
		f.reportUnused(".")
		notices, _ := f.report(label)
		return Folder{Notices: notices}, fmt.Errorf("%s: %w", label, err)
	}
	for _, page := range others {
		f.lessons[page.Slug] = markdown.AnchorsIn(page.HTML)
	}
	f.assignSlugs()
	for _, d := range f.documents {
		d.outline()
		f.lessons[d.slug] = d.Anchors
	}
	folder := Folder{Handouts: f.handouts}
	for _, d := range f.documents {
		folder.Pages = append(folder.Pages, d.render())
		f.collect(d)
		if slices.ContainsFunc(others, func(page Page) bool { return page.Slug == d.slug }) {
			f.note(markdown.Remark, "replaced lessons", d.name,
				fmt.Sprintf("it replaces the built-in lesson %q", d.slug))
		}
	}
	f.reportUnused(".")
	var mistakes Mistakes
	folder.Notices, mistakes = f.report(label)
	if mistakes != nil {
		return Folder{Notices: folder.Notices}, mistakes
	}
	if len(folder.Pages) == 0 {
		return folder, fmt.Errorf("%s: every lesson in the folder is skipped", label)
	}
	return folder, nil
}

func (f *folderReader) slugs() []string { return slices.Sorted(maps.Keys(f.lessons)) }
