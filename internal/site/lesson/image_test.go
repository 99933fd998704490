package lesson

import (
	"io/fs"
	"strings"
	"testing"
	"testing/fstest"
)

func TestLocalImagesAreInlined(t *testing.T) {
	wantHTML(t, map[string]string{
		`![a "dot"](./my%20pictures/dot.PNG)`: `<p><img src="data:image/png;base64,ZG90" alt="a &#34;dot&#34;"></p>`,
	}, "my pictures/dot.PNG", "dot")
}

func TestOtherImagesGetANote(t *testing.T) {
	wantWarnings(t, map[string]string{
		"a\n![](https://example.org/a.png)": `4: image "https://example.org/a.png": the page fetches nothing`,
		"![](//example.org/a.png)":          `3: image "//example.org/a.png": the page fetches nothing`,
		"![](../a.png)":                     `3: image "../a.png": it must be inside`,
		"![](/a.png)":                       `3: image "/a.png": there is no such file`,
		"![](absent.png)":                   `3: image "absent.png": there is no such file`,
		"![](a.md)":                         `3: image "a.md": use a PNG`,
		"![](big.png)":                      `3: image "big.png": it has 500,001 bytes`,
	}, "big.png", strings.Repeat("x", maxImageBytes+1))
}

func TestImagesBehindSymbolicLinksAreRefused(t *testing.T) {
	for name, target := range map[string]string{"link/dot.png": "real/dot.png", "link": "real"} {
		files := folder("a.md", "# A\n![](link/dot.png)", "real/dot.png", "dot")
		files[name] = &fstest.MapFile{Mode: fs.ModeSymlink, Data: []byte(target)}
		_, err := testRenderer(t).RenderDir(files, "mine", nil)
		if err == nil || !strings.Contains(err.Error(), "symbolic link") {
			t.Errorf("with %s as a link, got %v", name, err)
		}
	}
}
