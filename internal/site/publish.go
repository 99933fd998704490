package site

import (
	"bytes"
	"encoding/json"
	"fmt"
	"io/fs"
	"maps"
	"net/url"
	"regexp"
	"slices"
	"strings"

	"github.com/gossiplab/gossiplab/internal/sim/words"
	"github.com/gossiplab/gossiplab/internal/site/lesson"
)

// CourseSite is a copy of the site with the lessons of one Course in place of the built-in set.
type CourseSite struct {
	Files
	// Added counts the lecturer's lessons.
	Added int
	// Notices tell the lecturer what was left out. They are set even when Publish returns an error.
	Notices []string
}

// Publisher puts a course's lessons into a built site. It caches the runs that the lessons needed, so publishing
// again after an edit is quick.
type Publisher struct {
	site     Files
	course   Course
	builtIn  []lesson.Page
	kept     []lesson.Page
	renderer *lesson.Renderer
}

// NewPublisher reads the built site in base. It refuses a course that keeps a lesson that the site lacks.
func NewPublisher(base fs.FS, course Course) (*Publisher, error) {
	site, err := Read(base)
	if err != nil {
		return nil, err
	}
	p := &Publisher{site: site, course: course}
	temml, err := site.unpack(temmlPack)
	if err != nil {
		return nil, err
	}
	if p.builtIn, err = site.lessons(); err != nil {
		return nil, err
	}
	if p.kept, err = course.keptLessons(p.builtIn); err != nil {
		return nil, err
	}
	if p.renderer, err = lesson.NewRenderer(temml); err != nil {
		return nil, err
	}
	p.renderer.IsStrict = course.IsStrict
	return p, nil
}

// Publish reads the course's folder again and returns the site with its lessons. A lesson with the name of a
// built-in lesson replaces that lesson.
func (p *Publisher) Publish() (CourseSite, error) {
	var custom lesson.Folder
	if p.course.Folder != nil {
		var err error
		if custom, err = p.renderer.ReadFolder(p.course.Folder, p.course.Label, p.kept); err != nil {
			return CourseSite{Notices: custom.Notices}, err
		}
	}
	pages := slices.Clone(p.kept)
	for _, page := range custom.Pages {
		if i := indexOfSlug(pages, page.Slug); i >= 0 {
			pages[i] = page
		} else {
			pages = append(pages, page)
		}
	}
	e := CourseSite{Files: maps.Clone(p.site), Added: len(custom.Pages), Notices: custom.Notices}
	if p.course.NoAnswers {
		e.removeAnswers(pages, custom.Pages)
	}
	e.unlinkMissingLessons(pages)
	e.addHandouts(pages, custom.Handouts, p.course.NoAnswers)
	return e, e.setLessons(pages)
}

func indexOfSlug(pages []lesson.Page, slug string) int {
	return slices.IndexFunc(pages, func(page lesson.Page) bool { return page.Slug == slug })
}

// lessonLink matches a link to another lesson. Its groups are that lesson's slug and the link's text.
var lessonLink = regexp.MustCompile(`(?s)<a href="\?[^"]*\blesson=([^"&#]*)[^"]*" class="sim">(.*?)</a>`)

// lessons returns the lessons in the site's lessons pack.
func (f Files) lessons() (pages []lesson.Page, err error) {
	packed, err := f.unpack(lessonsPack)
	if err == nil {
		err = json.Unmarshal(packed, &pages)
	}
	return pages, err
}

// setLessons replaces the lessons pack, and updates that pack's size and version in index.html.
func (f Files) setLessons(pages []lesson.Page) error {
	packed, err := json.Marshal(pages)
	if err != nil {
		return err
	}
	old := f.stampOf(lessonsPack)
	current := f.addPacks(Files{lessonsPack: packed})[lessonsPack]
	asJSON := func(s stamp) []byte { return fmt.Appendf(nil, `{"size":%d,"version":%q}`, s.Size, s.Version) }
	f["index.html"] = bytes.Replace(f["index.html"], asJSON(old), asJSON(current), 1)
	return nil
}

func (e *CourseSite) addNotice(format string, args ...any) {
	e.Notices = append(e.Notices, fmt.Sprintf(format, args...))
}

// removeAnswers strips the answers from all pages. It adds a notice for whatever remains in the lecturer's own
// pages that may be an answer.
func (e *CourseSite) removeAnswers(pages, custom []lesson.Page) {
	for i := range pages {
		pages[i] = pages[i].WithoutAnswers()
		if indexOfSlug(custom, pages[i].Slug) < 0 {
			continue
		}
		for _, title := range pages[i].PossibleAnswers() {
			e.addNotice("lesson %s: %s stays; if it is an answer, put it in a > [!ANSWER] call-out", pages[i].Slug,
				words.Quote(title))
		}
	}
}

// unlinkMissingLessons turns each link to a lesson that was not kept into plain text.
func (e *CourseSite) unlinkMissingLessons(pages []lesson.Page) {
	for i, page := range pages {
		pages[i].HTML = lessonLink.ReplaceAllStringFunc(page.HTML, func(link string) string {
			parts := lessonLink.FindStringSubmatch(link)
			if slug, _ := url.QueryUnescape(parts[1]); indexOfSlug(pages, slug) >= 0 {
				return link
			}
			e.addNotice("lesson %s: its link to %s is plain text, as that lesson is not kept", page.Slug, parts[1])
			return parts[2]
		})
	}
	e.Notices = slices.Compact(e.Notices)
}

// addHandouts adds the lecturer's handouts, and then removes every handout that no lesson links to. That keeps a
// file out of the site if only a removed answer linked to it.
func (e *CourseSite) addHandouts(pages []lesson.Page, handouts Files, noAnswers bool) {
	maps.Copy(e.Files, handouts)
	for _, path := range slices.Sorted(maps.Keys(e.Files)) {
		name, isHandout := strings.CutPrefix(path, lesson.HandoutFolder+"/")
		if isHandout && !isLinked(pages, path) {
			delete(e.Files, path)
			e.addNotice("%s is left out, with the answers that link to it", name)
		} else if noAnswers && handouts[path] != nil && lesson.NamesAnswer(name) {
			e.addNotice("%s stays; if it holds answers, link to it only from a > [!ANSWER] call-out", name)
		}
	}
}

func isLinked(pages []lesson.Page, handout string) bool {
	return slices.ContainsFunc(pages, func(page lesson.Page) bool { return page.LinksTo(handout) })
}
