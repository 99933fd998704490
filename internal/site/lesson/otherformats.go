// This file tells an author how to make a lesson of notes that are not in Markdown.

package lesson

import (
	"fmt"
	"io/fs"
	"path"
	"strings"
)

const pandocCommand = "pandoc %q -t commonmark_x -s --extract-media=. -o %q"

// conversionAdvice returns the end of a notice on a skipped file. It is empty unless the file is of a kind that holds
// notes, and is not converted yet: the command would overwrite that lesson.
func (f *folderReader) conversionAdvice(name string) string {
	advice := adviceByKind(name)
	if advice == "" || strings.EqualFold(path.Base(name), "macros.tex") {
		return ""
	}
	if _, isConverted := f.find(stemOf(name) + ".md"); isConverted {
		return ""
	}
	return advice
}

func adviceByKind(name string) string {
	const start = "; to make it a lesson, "
	base := path.Base(name)
	converted := stemOf(base) + ".md"
	switch strings.ToLower(path.Ext(name)) {
	case ".ipynb":
		return start + fmt.Sprintf("run: jupyter nbconvert --to markdown %q", base)
	case ".rmd":
		return start + fmt.Sprintf("knit it to Markdown, or rename it %q to show its code without results", converted)
	case ".txt", ".mdx":
		return start + fmt.Sprintf("rename it %q", converted)
	case ".tex", ".docx", ".odt", ".rtf", ".rst", ".org", ".html", ".htm", ".epub":
		return start + "run: " + fmt.Sprintf(pandocCommand, base, converted)
	case ".doc", ".pages":
		return start + "save it as .docx, and convert that with pandoc"
	case ".pdf", ".pptx", ".ppt", ".odp":
		return "; to publish it as a handout, link to it from a lesson"
	}
	return ""
}

// adviceWithin returns the advice for the first file of a skipped folder for which there is any.
func (f *folderReader) adviceWithin(folder string) string {
	entries, _ := fs.ReadDir(f.files, folder)
	for _, entry := range entries {
		name := path.Join(folder, entry.Name())
		if entry.IsDir() || isHidden(name) {
			continue
		}
		if advice := f.conversionAdvice(name); advice != "" {
			return fmt.Sprintf("; %s is not Markdown%s", entry.Name(), advice)
		}
	}
	return ""
}
