package site

import (
	"fmt"
	"io/fs"
	"maps"
	"net/url"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"github.com/gossiplab/gossiplab/internal/sim/words"
	"github.com/gossiplab/gossiplab/internal/site/lesson"
)

func (e *Edition) notice(format string, args ...any) {
	e.Notices = append(e.Notices, fmt.Sprintf(format, args...))
}

// removeAnswers names what stays of a lecturer's own fold-outs, for them to check.
func (e *Edition) removeAnswers(pages, own []lesson.Page) {
	for i := range pages {
		pages[i] = pages[i].WithoutAnswers()
		if indexOf(own, pages[i].Slug) < 0 {
			continue
		}
		for _, title := range pages[i].PossibleAnswers() {
			e.notice(
				"lesson %s: %s stays; if it is an answer, put it in a > [!ANSWER] call-out",
				pages[i].Slug,
				words.Quote(title),
			)
		}
	}
}

// unlinkMissing leaves the words of a link to a lesson that was not kept.
func (e *Edition) unlinkMissing(pages []lesson.Page) {
	for i, page := range pages {
		pages[i].HTML = lessonLink.ReplaceAllStringFunc(page.HTML, func(link string) string {
			parts := lessonLink.FindStringSubmatch(link)
			if slug, _ := url.QueryUnescape(parts[1]); indexOf(pages, slug) >= 0 {
				return link
			}
			e.notice("lesson %s: its link to %s is plain text, as that lesson is not kept", page.Slug, parts[1])
			return parts[2]
		})
	}
	e.Notices = slices.Compact(e.Notices)
}

// addHandouts leaves the site with those that its lessons link to, and so with none that belongs to a removed answer.
func (e *Edition) addHandouts(pages []lesson.Page, handouts Files) {
	maps.Copy(e.Files, handouts)
	for _, path := range slices.Sorted(maps.Keys(e.Files)) {
		name, isHandout := strings.CutPrefix(path, lesson.HandoutFolder+"/")
		if isHandout && !isLinked(pages, path) {
			delete(e.Files, path)
			e.notice("%s is left out, with the answers that link to it", name)
		}
	}
}

func isLinked(pages []lesson.Page, handout string) bool {
	return slices.ContainsFunc(pages, func(page lesson.Page) bool { return page.LinksTo(handout) })
}

// Replace writes the site over any earlier copy, and removes that copy's handouts, which may be answers.
// Files that someone else put there stay.
func (f Files) Replace(folder string) error {
	packed, _ := os.ReadFile(filepath.Join(folder, gzipPath(lessonsPack)))
	earlier, _ := Files{gzipPath(lessonsPack): packed}.lessons() // a new folder has none
	err := fs.WalkDir(os.DirFS(folder), lesson.HandoutFolder, func(path string, _ fs.DirEntry, _ error) error {
		if isLinked(earlier, path) {
			return os.Remove(filepath.Join(folder, path))
		}
		return nil
	})
	if err != nil {
		return err
	}
	return f.Write(folder)
}
