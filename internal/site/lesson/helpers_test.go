package lesson

import (
	"os"
	"strings"
	"sync"
	"testing"
	"testing/fstest"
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
	pages, err := testRenderer(t).RenderDir(folder(append(others, "a.md", "# Title\n\n"+body+"\n")...), "mine", []string{"other"})
	if err != nil {
		return Page{}, err
	}
	return pages[0], nil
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
