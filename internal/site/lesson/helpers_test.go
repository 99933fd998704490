package lesson

import (
	"html"
	"os"
	"regexp"
	"slices"
	"strings"
	"sync"
	"testing"
	"testing/fstest"

	"github.com/gossiplab/gossiplab/internal/sim/words"
)

var sharedRenderer = sync.OnceValues(func() (*Renderer, error) {
	temml, err := os.ReadFile("../../../web/node_modules/temml/dist/temml.min.js")
	if err != nil {
		return nil, err
	}
	return NewRenderer(temml)
})

func testRenderer(t *testing.T) *Renderer {
	t.Helper()
	renderer, err := sharedRenderer()
	if err != nil {
		t.Fatalf("%v (make test installs temml)", err)
	}
	return renderer
}

// folder takes names and contents in turn.
func folder(namesAndContents ...string) fstest.MapFS {
	files := fstest.MapFS{}
	for i := 0; i < len(namesAndContents); i += 2 {
		files[namesAndContents[i]] = &fstest.MapFile{Data: []byte(namesAndContents[i+1])}
	}
	return files
}

// renderBody renders a lesson whose body starts on line 3, beside some other files.
func renderBody(t *testing.T, body string, others ...string) (Page, error) {
	t.Helper()
	read, err := readBody(t, body, others...)
	if err != nil {
		return Page{}, err
	}
	return read.Pages[0], nil
}

func readBody(t *testing.T, body string, others ...string) (Folder, error) {
	t.Helper()
	return readFolder(t, append(others, "a.md", "# Title\n\n"+body+"\n")...)
}

// readFolder reads files beside the built-in lesson "other".
func readFolder(t *testing.T, namesAndContents ...string) (Folder, error) {
	t.Helper()
	builtIn := []Page{{Slug: "other", HTML: `<h3 id="at-a-part">A part</h3>`}}
	return testRenderer(t).ReadFolder(folder(namesAndContents...), "mine", builtIn)
}

// wantText checks what a reader sees of each body, with all fold-outs open and without white space.
func wantText(t *testing.T, cases map[string]string) {
	t.Helper()
	dense := strings.NewReplacer(" ", "", "\u2061", "")
	for body, want := range cases {
		page, err := renderBody(t, body)
		if got := textOf(page.HTML); err != nil || dense.Replace(got) != dense.Replace(want) {
			t.Errorf("%q\n got %s (error: %v)\nwant %s", body, got, err, want)
		}
	}
}

// wantNotices checks how each body's only notice goes on after "mine/a.md:".
func wantNotices(t *testing.T, cases map[string]string) {
	t.Helper()
	for body, want := range cases {
		read, err := readBody(t, body)
		if err != nil || len(read.Notices) != 1 || !strings.HasPrefix(read.Notices[0], "mine/a.md:"+want) {
			t.Errorf("%q\n got %q (error: %v)\nwant mine/a.md:%s…", body, read.Notices, err, want)
		}
	}
}

// wantWarnings checks that each body builds with a notice, which a strict renderer takes for its only mistake.
func wantWarnings(t *testing.T, cases map[string]string, others ...string) {
	t.Helper()
	for body, want := range cases {
		read, err := readBody(t, body, others...)
		if err != nil ||
			!slices.ContainsFunc(read.Notices, func(line string) bool { return startsAfterLabel(line, "a.md:"+want) }) {
			t.Errorf("%q\n got %q (error: %v)\nwant mine/a.md:%s…", body, read.Notices, err, want)
		}
	}
	testRenderer(t).IsStrict = true
	defer func() { testRenderer(t).IsStrict = false }()
	wantErrors(t, cases, others...)
}

// wantHTML checks the whole HTML of each body, apart from line ends.
func wantHTML(t *testing.T, cases map[string]string, others ...string) {
	t.Helper()
	for body, want := range cases {
		page, err := renderBody(t, body, others...)
		if got := strings.ReplaceAll(page.HTML, "\n", ""); err != nil || got != want {
			t.Errorf("%q\n got %s (error: %v)\nwant %s", body, got, err, want)
		}
	}
}

// wantErrors checks how each body's error goes on after "mine/a.md:".
func wantErrors(t *testing.T, cases map[string]string, others ...string) {
	t.Helper()
	for body, want := range cases {
		_, err := renderBody(t, body, others...)
		if err == nil || !strings.HasPrefix(err.Error(), "mine/a.md:"+want) || strings.Contains(err.Error(), "\n") {
			t.Errorf("%q\n got %v\nwant mine/a.md:%s…", body, err, want)
		}
	}
}

var anyTag = regexp.MustCompile(`<[^>]*>`)

func textOf(markup string) string {
	return words.OneLine(html.UnescapeString(anyTag.ReplaceAllString(markup, "")))
}
