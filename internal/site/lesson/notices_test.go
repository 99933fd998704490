package lesson

import (
	"slices"
	"strings"
	"testing"
)

func TestWhatCannotBeShownStaysReadable(t *testing.T) {
	const remote = `<a href="https://example.org/a.png" target="_blank" rel="noopener">`
	wantHTML(t, map[string]string{
		"![A *ring*](https://example.org/a.png)":                                  "<p>" + remote + "A <em>ring</em></a></p>",
		"![](//example.org/a.png)":                                                "<p>" + remote + "https://example.org/a.png</a></p>",
		"[![a](https://example.org/b.png)](https://example.org/a.png)":            "<p>" + remote + "a</a></p>",
		"![a](absent.png) [b](old/) [c](absent.pdf) [d]() [e](#absent) <ftp://f>": "<p>a b c d e &lt;ftp://f&gt;</p>",
		"[a](other.md#absent)":                                                    `<p><a href="?v=1&amp;lesson=other" class="sim">a</a></p>`,
		"$\\lgo <n$\n\n$$\n\\lgo\n$$":                                             `<p><code>\lgo &lt;n</code></p><p><code>\lgo</code></p>`,
		"a [!TIP] b [[c|*d*]] [[1, 2]]":                                           "<p>a [!TIP] b [[c|<em>d</em>]] [[1, 2]]</p>",
	}, "old/slides.txt", "")
	wantWarnings(t, map[string]string{
		"[b](old/)":                 `3: the link "old/": it is a folder`,
		"a [!TIP] b":                "3: [!TIP] must open a quotation",
		"> [!ANSWR]\n> A":           "3: there is no call-out [!ANSWR], so it is folded",
		"a[^b]\n\n[^b]: c\n[^b]: d": "6: the footnote [^b] is given twice",
	}, "old/slides.txt", "")
}

func TestWhatWouldShowAnAnswerStopsTheBuild(t *testing.T) {
	wantErrors(t, map[string]string{
		"$$x\n> [!ANSWER]\n> A":                          "3: this formula needs $$ at its end; it has taken in a call-out",
		"| a | b |\n|-|-|\n| <details>c | d</details> |": "5: this <details> must end in its table cell",
		"> [!PREDIKT]\n> - [x] A":                        "3: there is no call-out [!PREDIKT]",
	})
}

func TestNotesOfOneKindAreSummedUp(t *testing.T) {
	text := "# A\n" + strings.Repeat("[a](absent.pdf)\n", 600)
	read, err := readFolder(t, "a.md", text, "b.md", text+`$\lgo$`)
	if n := len(
		read.Notices,
	); err != nil || n != maxNoticesPerKind+2 ||
		read.Notices[n-1] != "mine: and 1,190 more on links, in 2 files" {
		t.Errorf("got %d notices: %.900q, %v", n, strings.Join(read.Notices, "\n"), err)
	}
}

func TestWhichFilesAreLessons(t *testing.T) {
	below := []string{
		"w10/a.md",
		"# A",
		"w2/a.md",
		"# A",
		"w2/README.md",
		"# R",
		"w3/README.md",
		"# R",
		".old/b.md",
		"# B",
	}
	const all = "w2-a w3 w10-a"
	for _, c := range []struct {
		top  []string
		want string
	}{
		{nil, all},
		{[]string{"README.md", "# Notes"}, all},
		{[]string{"README.md", "# Notes\n[a](w2/a.md)"}, all},
		{[]string{"README.md", "# Notes\nText.", "LICENSE.md", "Free."}, all},
		{[]string{"README.md", "# Notes\nText. <a href='w2/a.md'>a</a>"}, "readme"},
		{[]string{"c.md", "# C\n[a](w2/a.md)"}, "c"},
		{[]string{"c d.md", "# C", "c-d.md", "# D", "+.md", "# E", "c.md", "---\ntitle: a: b\ndraft: true\n---\nF"}, "lesson-2 c-d c-d-2"},
	} {
		read, err := readFolder(t, append(c.top, below...)...)
		var slugs []string
		for _, page := range read.Pages {
			slugs = append(slugs, page.Slug)
		}
		isListed := slices.Contains(
			read.Notices,
			"mine: the top of the folder has no lesson, so these are taken: w2/a.md, w3/README.md, w10/a.md",
		)
		if err != nil || strings.Join(slugs, " ") != c.want || isListed != (c.want == all) || len(read.Handouts) > 0 {
			t.Errorf("%q gives %v, %v, %q", c.top, slugs, err, read.Notices)
		}
	}
}

func TestLessonsInSubfoldersReachTheWholeFolder(t *testing.T) {
	read, err := readFolder(t,
		"notes/a.md", "# A\n![](../figures/d.png)![](/figures/d.png)![](figures/d.png)![[d.png]] $\\one\\two$",
		"notes/macros.tex", `\def\two{3}`,
		"figures/d.png", "d",
		"macros.tex", "\\usepackage{amsmath}\r\n\\newcommand{\\one}{1} % \\def\\one{9}\r\n\\def\\two{2}",
		"more/b.md", "# B\n[a](../notes/a.md) [[a]] $\\one\\two$",
	)
	pages := read.Pages
	if err != nil || len(read.Notices) != 1 || textOf(pages[0].HTML) != "a a 12" ||
		strings.Count(pages[0].HTML, "lesson=a") != 2 ||
		textOf(pages[1].HTML) != "13" ||
		strings.Count(pages[1].HTML, "<img") != 4 {
		t.Errorf("got %+v, %v", pages, err)
	}
}
