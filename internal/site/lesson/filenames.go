// This file holds what a file's name decides: whether it is a lesson, its place in the order, and its slug in URLs.

package lesson

import (
	"cmp"
	"fmt"
	"io/fs"
	"path"
	"regexp"
	"slices"
	"strings"

	"golang.org/x/text/collate"
	"golang.org/x/text/language"
	"golang.org/x/text/unicode/norm"

	"github.com/gossiplab/gossiplab/internal/files/textfile"
	"github.com/gossiplab/gossiplab/internal/site/lesson/markdown"
)

func isMarkdown(name string) bool {
	return slices.Contains([]string{".md", ".markdown", ".mdown", ".mkd", ".qmd"}, strings.ToLower(path.Ext(name)))
}

var (
	backupName  = regexp.MustCompile(`(?i)^~\$|^#.*#$|~$|\.(bak|orig|swp|tmp)(\.md)?$|conflicted copy|\.sync-conflict-`)
	projectFile = regexp.MustCompile(`(?i)^(readme|licen[cs]e|changelog|contributing|code_of_conduct)(\.[a-z-]{2,5})?$`)
)

// isProjectFile reports whether the file is a README, licence, changelog or the like.
func isProjectFile(name string) bool { return projectFile.MatchString(stemOf(path.Base(name))) }

// isIndex reports whether a file in a subfolder stands for that subfolder.
func isIndex(name string) bool {
	stem := strings.ToLower(stemOf(path.Base(name)))
	return path.Dir(name) != "." && (stem == "readme" || stem == "index")
}

// mayBeLesson leaves out hidden files and backups: macOS and editors put their own beside the real ones.
func mayBeLesson(name string) bool {
	return name[0] != '.' && isMarkdown(name) && !backupName.MatchString(name)
}

var digits = regexp.MustCompile(`\d+`)

// naturalOrder returns a comparison that orders numbers in names by value. It pads them itself, since the collator's
// numeric order puts 0 last.
func naturalOrder() func(a, b string) int {
	letters := collate.New(language.Und)
	padded := func(name string) string {
		return digits.ReplaceAllStringFunc(name, func(number string) string { return fmt.Sprintf("%020s", number) })
	}
	return func(a, b string) int { return letters.CompareString(padded(a), padded(b)) }
}

// markdownNames lists the lessons at the top of a folder, 2-b.md before 10-a.md.
func markdownNames(files fs.FS) ([]string, error) {
	entries, err := fs.ReadDir(files, ".")
	if err != nil {
		return nil, textfile.WithoutPath(err)
	}
	var names []string
	for _, entry := range entries {
		if name := entry.Name(); !entry.IsDir() && mayBeLesson(name) {
			names = append(names, name)
		}
	}
	slices.SortStableFunc(names, naturalOrder())
	return names, nil
}

var (
	notInSlug     = regexp.MustCompile(`[^a-z0-9]+`)
	notInWord     = regexp.MustCompile(`[^\pL\pM\pN]+`)
	leadingNumber = regexp.MustCompile(`^[0-9]+-`)
)

func stemOf(name string) string { return norm.NFC.String(strings.TrimSuffix(name, path.Ext(name))) }

// slugOf turns "03 Zufällige Wege.md" into "zufallige-wege". Only a name with no Latin letter or digit keeps its own script.
func slugOf(name string) string {
	if isIndex(name) {
		name = path.Dir(name) + ".md"
	}
	name = path.Base(name)
	stem := strings.Trim(notInSlug.ReplaceAllString(markdown.WithoutAccents(stemOf(name)), "-"), "-")
	return cmp.Or(leadingNumber.ReplaceAllString(stem, ""), fullSlugOf(name))
}

// fullSlugOf is the slug that keeps the subfolder, the leading number and letters of any script.
func fullSlugOf(name string) string {
	return strings.Trim(notInWord.ReplaceAllString(strings.ToLower(stemOf(name)), "-"), "-")
}

// assignSlugs gives each lesson a unique slug. Lessons whose short slugs collide get their full slugs, or a number.
func (f *folderReader) assignSlugs() {
	hasMD := map[string]bool{}
	for _, d := range f.documents {
		hasMD[stemOf(d.name)] = hasMD[stemOf(d.name)] || d.isMD()
	}
	var kept []*document
	uses := map[string]int{}
	for _, d := range f.documents {
		if !d.isMD() && hasMD[stemOf(d.name)] {
			f.skip(d.name, "there is an .md file of the same name")
			continue
		}
		kept = append(kept, d)
		uses[slugOf(d.name)]++
	}
	f.documents = kept
	owners := map[string]string{}
	for _, d := range f.documents {
		d.slug = slugOf(d.name)
		if uses[d.slug] > 1 && d.slug != fullSlugOf(d.name) && !f.isOnlyMD(d) {
			const text = "another lesson would also be called %q in links, so this one is %q"
			f.note(markdown.Remark, "names", d.name, fmt.Sprintf(text, d.slug, fullSlugOf(d.name)))
			d.slug = fullSlugOf(d.name)
		}
		wanted, twin := d.slug, owners[d.slug]
		for i := 2; d.slug == "" || owners[d.slug] != "" || d.slug != wanted && uses[d.slug] > 0; i++ {
			d.slug = fmt.Sprint(cmp.Or(wanted, "lesson"), "-", i)
		}
		if wanted == "" {
			d.Warn("names", "links need a name for this lesson, so it is %q; put letters in the file's name", d.slug)
		} else if twin != "" {
			d.Warn("names", "%s is also called %q in links, so this one is %q; rename one", twin, wanted, d.slug)
		}
		owners[d.slug] = d.name
	}
}

func (d *document) isMD() bool { return strings.EqualFold(path.Ext(d.name), ".md") }

// isOnlyMD reports whether d is the only .md file with its slug. It then keeps the slug against other extensions.
func (f *folderReader) isOnlyMD(d *document) bool {
	return d.isMD() && !slices.ContainsFunc(f.documents, func(other *document) bool {
		return other != d && other.isMD() && slugOf(other.name) == d.slug
	})
}

// Slugs returns the slugs of a folder's lessons without reading them. It assumes that no two collide.
func Slugs(files fs.FS) ([]string, error) {
	names, err := markdownNames(files)
	for i, name := range names {
		names[i] = slugOf(name)
	}
	return names, err
}
