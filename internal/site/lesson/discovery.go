// This file decides which Markdown files of a folder are lessons, and opens them.

package lesson

import (
	"bytes"
	"cmp"
	"errors"
	"io/fs"
	"path"
	"slices"
	"strings"

	"github.com/yuin/goldmark/ast"

	"github.com/gossiplab/gossiplab/internal/files/textfile"
	"github.com/gossiplab/gossiplab/internal/site/lesson/markdown"
	"github.com/gossiplab/gossiplab/internal/site/lesson/tex"
)

// openLessons opens the lessons at the top of the folder or, if it has none, those in its subfolders.
func (f *folderReader) openLessons() error {
	names, err := markdownNames(f.files)
	if err != nil {
		return err
	}
	below := f.scanFolder()
	if len(names)+len(below) == 0 {
		return errors.New("the folder has no .md file")
	}
	hasLessons := slices.ContainsFunc(names, func(name string) bool { return !isProjectFile(name) })
	if !hasLessons && len(below) > 0 && (len(names) != 1 || f.isTableOfContents(names[0])) {
		f.open(slices.SortedStableFunc(slices.Values(append(names, below...)), naturalOrder()))
		var taken []string
		for _, d := range f.documents {
			taken = append(taken, d.name)
		}
		const text = "the top of the folder has no lesson, so these are taken: "
		f.note(markdown.Remark, "subfolders", "", text+cmp.Or(strings.Join(taken, ", "), "none"))
		return nil
	}
	if !hasLessons && len(below) > 0 {
		f.note(markdown.Remark, "subfolders", names[0],
			"it is the only lesson; to take those in the subfolders instead, link to one of them from it")
	}
	f.open(names)
	return nil
}

// scanFolder records the macros.tex files, and returns the Markdown files in subfolders. It follows no symbolic link.
func (f *folderReader) scanFolder() (below []string) {
	_ = fs.WalkDir(f.files, ".", func(name string, entry fs.DirEntry, err error) error {
		switch {
		case err != nil: // what cannot be read is noted as skipped
		case entry.IsDir() && (isHidden(name) || entry.Name() == "node_modules"):
			return fs.SkipDir
		case !entry.Type().IsRegular():
		case strings.EqualFold(entry.Name(), "macros.tex"):
			f.macroFiles = append(f.macroFiles, name)
		case path.Dir(name) != "." && mayBeLesson(entry.Name()):
			below = append(below, name)
		}
		return nil
	})
	slices.SortStableFunc(f.macroFiles, func(a, b string) int { return strings.Count(a, "/") - strings.Count(b, "/") })
	return below
}

// isTableOfContents reports whether a README that is alone at the top has only a title, or links to notes in a
// subfolder. Only then are lessons taken from subfolders, since they may otherwise hold private notes.
func (f *folderReader) isTableOfContents(name string) bool {
	text, err := readText(f.files, name, f.syntax, tex.NewScope(f.typesetter))
	if err != nil {
		return true
	}
	text.Parse(func(string) string { return "" })
	if text.HasGivenUp() { // As the only lesson, it gets its mistake reported.
		return false
	}
	text.Outline()
	for _, link := range markdown.FindAll[*ast.Link](text.Root) {
		if markdown.IsFromTag(link) {
			continue
		}
		address, _, _ := strings.Cut(markdown.Unescape(link.Destination), "#")
		file, _ := f.find(strings.TrimLeft(unescapePath(address), "/"))
		if info, err := fs.Stat(f.files, file); err == nil && (info.IsDir() || isMarkdown(file) && file != name) {
			return true
		}
	}
	first := text.Root.FirstChild()
	return first == nil || first.NextSibling() == nil && first.Kind() == ast.KindHeading
}

// open opens the named files. A README or similar file comes last, as it is a lesson only if it is alone or another
// lesson links to it.
func (f *folderReader) open(names []string) {
	neighbours := map[string]int{}
	for _, name := range names {
		f.markAccounted(name)
		neighbours[path.Dir(name)]++
		if !isProjectFile(name) {
			f.openDocument(name)
		}
	}
	for _, name := range names {
		folder := path.Dir(name)
		isAlone := len(names) == 1 || folder != "." && neighbours[folder] == 1 && isIndex(name)
		switch {
		case !isProjectFile(name):
		case isAlone || f.isLinked(name):
			f.openDocument(name)
		default:
			f.skip(name, "it is about the folder; to make it a lesson, rename it or link to it from one")
		}
	}
	slices.SortFunc(f.documents, func(a, b *document) int {
		return slices.Index(names, a.name) - slices.Index(names, b.name)
	})
}

// isLinked reports whether an open lesson in the same folder links to the file.
func (f *folderReader) isLinked(name string) bool {
	base := path.Base(name)
	return slices.ContainsFunc(f.documents, func(d *document) bool {
		has := func(text string) bool { return bytes.Contains(d.Source(), []byte(text)) }
		return path.Dir(d.name) == path.Dir(name) && (has("lesson="+slugOf(name)) || has("("+base) || has("(./"+base))
	})
}

func (f *folderReader) openDocument(name string) {
	text, err := readText(f.files, name, f.syntax, f.texScopeFor(name))
	switch {
	case err != nil:
		f.note(markdown.Warning, "unreadable files", name, "skipped: "+err.Error())
	case text.Front.IsDraft:
		f.skip(name, "its front matter calls it a draft")
	case text.IsEmpty():
		f.collect(&document{Document: text, name: name})
		f.skip(name, "it is empty")
	default:
		f.documents = append(f.documents, &document{folderReader: f, Document: text, name: name})
	}
}

// texScopeFor returns a lesson's initial macros: those of the macros.tex nearest the top, then those of the one beside
// the lesson.
func (f *folderReader) texScopeFor(lesson string) *tex.Scope {
	texScope := tex.NewScope(f.typesetter)
	for i, name := range f.macroFiles {
		if i > 0 && path.Dir(name) != path.Dir(lesson) {
			continue
		}
		_, saved, err := f.readFile(name, markdown.MaxBytes)
		if err == nil {
			saved, _, err = textfile.Decode(bytes.NewReader(saved), markdown.MaxBytes)
		}
		if err != nil {
			f.note(markdown.Warning, "unreadable files", name, "skipped: "+err.Error())
		}
		texScope.DefineFile(string(saved))
	}
	return texScope
}
