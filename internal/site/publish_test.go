package site

import (
	"encoding/json"
	"io"
	"net/http/httptest"
	"os"
	"strings"
	"testing"
	"testing/fstest"

	"github.com/gossiplab/gossiplab/internal/site/lesson"
)

// twoLessonSite has the lessons one and two, and the first links to the second.
func twoLessonSite(t *testing.T) fstest.MapFS {
	t.Helper()
	temml, err := os.ReadFile("../../web/node_modules/temml/dist/temml.min.js")
	if err != nil {
		t.Fatal(err)
	}
	lessons, _ := json.Marshal(
		[]lesson.Page{{Slug: "one", HTML: `See <a href="?v=1&amp;lesson=two" class="sim">two</a>.`}, {Slug: "two"}})
	site := Files{"index.html": []byte(`<title></title>`)}
	site.addPacks(Files{temmlPack: temml, lessonsPack: lessons})
	files := fstest.MapFS{}
	for name, data := range site {
		files[name] = &fstest.MapFile{Data: data}
	}
	return files
}

func lessonsOf(t *testing.T, site Files) []lesson.Page {
	t.Helper()
	pages, err := site.lessons()
	if err != nil {
		t.Fatal(err)
	}
	return pages
}

func TestBuiltInLessonsCanBeChosen(t *testing.T) {
	site, folder := twoLessonSite(t), fstest.MapFS{"mine.md": {Data: []byte("# Mine")}}
	for keep, want := range map[string]string{"all": "one two mine", "none": "mine", "two": "two mine", "one": "one mine"} {
		publisher, err := NewPublisher(site, Course{Folder: folder, Keep: []string{keep}})
		if err != nil {
			t.Fatal(err)
		}
		edition, err := publisher.Publish()
		var slugs []string
		pages := lessonsOf(t, edition.Files)
		for _, page := range pages {
			slugs = append(slugs, page.Slug)
		}
		if err != nil || strings.Join(slugs, " ") != want {
			t.Errorf("%s gives %v, %v", keep, slugs, err)
		}
		if keep == "one" && (pages[0].HTML != "See two." || len(edition.Notices) != 1) {
			t.Errorf("a link to a lesson that is gone gives %s and %q", pages[0].HTML, edition.Notices)
		}
	}
	for _, keep := range []string{"three", "none"} {
		_, err := NewPublisher(site, Course{Keep: []string{keep}})
		if err == nil || !strings.HasPrefix(err.Error(), "keep: ") {
			t.Errorf("%s gives %v", keep, err)
		}
	}
}

func TestPreviewKeepsTheLastVersionWithoutMistakes(t *testing.T) {
	folder := fstest.MapFS{}
	publisher, err := NewPublisher(twoLessonSite(t),
		Course{Folder: folder, Label: "mine", Keep: []string{"none"}, IsStrict: true})
	if err != nil {
		t.Fatal(err)
	}
	preview := NewPreview(publisher)
	get := func(path string) []byte {
		response := httptest.NewRecorder()
		preview.ServeHTTP(response, httptest.NewRequestWithContext(t.Context(), "GET", "/"+path, nil))
		body, _ := io.ReadAll(response.Body)
		return body
	}
	for _, step := range []struct{ text, title, mistakes string }{
		{"# A\n[x](?n=1)", "", `["mine/a.md:2: n:`},
		{"# First", "First", "[]"},
		{"# Second\n$\\lgo$", "First", `["mine/a.md:2: formula`},
		{"# Second", "Second", "[]"},
	} {
		folder["a.md"] = &fstest.MapFile{Data: []byte(step.text)}
		_, changed, _ := preview.Refresh()
		_, changedAgain, _ := preview.Refresh()
		title := lessonsOf(t, Files{gzipPath(lessonsPack): get(gzipPath(lessonsPack))})[0].Title
		state := string(get("preview.json"))
		if !changed || changedAgain || title != step.title || !strings.Contains(state, `"mistakes":`+step.mistakes) {
			t.Errorf("%q: changed %v and %v, title %q, state %s", step.text, changed, changedAgain, title, state)
		}
	}
}

func TestAHandoutNamedAsAnAnswerIsListed(t *testing.T) {
	folder := fstest.MapFS{
		"a.md":                {Data: []byte("# A\n[a](sheet.pdf) [b](sheet_solutions.pdf)")},
		"sheet.pdf":           {},
		"sheet_solutions.pdf": {},
	}
	for noAnswers, want := range map[bool]string{false: "", true: "sheet_solutions.pdf stays"} {
		publisher, err := NewPublisher(twoLessonSite(t), Course{Folder: folder, NoAnswers: noAnswers})
		if err != nil {
			t.Fatal(err)
		}
		edition, err := publisher.Publish()
		if got, _, _ := strings.Cut(strings.Join(edition.Notices, "\n"), ";"); err != nil || got != want {
			t.Errorf("got %q, %v", edition.Notices, err)
		}
	}
}
