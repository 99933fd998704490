package lesson

import (
	"errors"
	"slices"
	"strings"
	"testing"
)

func TestLinksToLessonsHeadingsAndHandouts(t *testing.T) {
	const (
		next    = `<p><a href="?v=1&amp;lesson=uber-gitter#at-2-gro%C3%9Fe-wege" class="sim">go</a></p>`
		handout = `<p><a href="lesson-files/files/Bl%C3%A4tter%20%281%29.pdf#page=2" target="_blank" rel="noopener">go</a></p>`
		picture = `<p><img src="data:image/png;base64,ZA==" alt="my dot"></p>`
	)
	wantHTML(t, map[string]string{
		"[go](b2 über.md)":                            `<p><a href="?v=1&amp;lesson=b2-uber" class="sim">go</a></p>`,
		"[go](./Über%20Gitter.md#2-große-wege)":       next,
		"[go](Über Gitter.html#große-wege)":           next,
		"[go](?lesson=uber-gitter#ways)":              next,
		"[[über gitter#2. Große Wege|go]]":            next,
		"[go](05-other.md#a-part)":                    `<p><a href="?v=1&amp;lesson=other#at-a-part" class="sim">go</a></p>`,
		"[go](#b-1)\n## B\n## B":                      `<p><a href="#at-b-1">go</a></p><h3 id="at-b">B</h3><h3 id="at-b-1">B</h3>`,
		"[go](files/Blätter (1).pdf#page=2)":          handout,
		"![my dot](files/my dot.png){width=50%}":      picture,
		"![[my dot.png|300]]{width=50%}":              picture,
		"`[go](a b.md)` [a](https://example.org/b.c)": `<p><code>[go](a b.md)</code> <a href="https://example.org/b.c" target="_blank" rel="noopener">a</a></p>`,
	}, "U\u0308ber Gitter.md", "# G\n## 2. Große Wege {#ways}", "b2 über.md", "# B", "files/Bla\u0308tter (1).pdf", "pdf", "files/my dot.png", "d")
	wantWarnings(t, map[string]string{
		"[go](.private)":   `3: the link ".private": hidden files`,
		"[go](old/key.md)": `3: the link "old/key.md": that file is skipped`,
	}, ".private", "", "old/key.md", "# Key")
}

func TestEverySkippedFileGetsANotice(t *testing.T) {
	wantNotices(t, map[string]string{
		"| a |\n|-|\n| b |\n| c | d |": `6: the table has 1 column, so "d" is left out`,
		"| a | b |\n|-|\n| c |":        "3: this row has more cells",
		"A\n\n[^a]: B":                 "5: nothing refers to the footnote [^a]",
		"A\nB[^a]":                     "4: there is no footnote [^a]",
		`$\eqref{a}$`:                  `3: \eqref{a} has no equation`,
		"> [!Satz]\n> A":               `3: the call-out "satz" is shown as a note`,
		"[[Absent]]":                   "3: [[Absent]] names no file",
	})
	read, err := readFolder(t,
		"a.md", "---\nauthor: A\n---\n# A\n[x](files/used.pdf)",
		"a.markdown", "# A",
		"a.md~", "",
		"~$a.md", "",
		".b.md", "# B",
		".DS_Store", "",
		"README.md", "# Staff",
		"draft.md", "---\ndraft: true\n---\n# D",
		"files/used.pdf", "",
		"files/key.pdf", "",
		"old/c.md", "",
		"other.md", "# Mine",
	)
	want := []string{
		".b.md: skipped: it is hidden",
		"~$a.md: skipped: it is a backup",
		"a.markdown: skipped: there is an .md",
		"a.md:1: not used from the front matter: author",
		"a.md~: skipped: it is a backup",
		"draft.md: skipped: its front matter",
		"files/key.pdf: skipped: it is not Markdown",
		"old/: skipped",
		`other.md: it replaces the built-in lesson "other"`,
		"README.md: skipped: it is about the folder",
	}
	if err != nil || len(read.Pages) != 2 || len(read.Handouts) != 1 ||
		!slices.EqualFunc(read.Notices, want, startsAfterLabel) {
		t.Errorf("%d pages, error %v, notices:\n%s", len(read.Pages), err, strings.Join(read.Notices, "\n"))
	}
}

func startsAfterLabel(line, want string) bool { return strings.HasPrefix(line, "mine/"+want) }

func TestAReadmeThatIsLinkedToIsALesson(t *testing.T) {
	for _, link := range []string{"?lesson=readme", "README.md"} {
		read, err := readBody(t, "[a]("+link+")", "README.md", "# R")
		if err != nil || len(read.Pages) != 2 || read.Pages[1].Slug != "readme" {
			t.Errorf("%s gives %+v, %v", link, read, err)
		}
	}
}

func TestAllMistakesAreReportedAtOnce(t *testing.T) {
	_, err := testRenderer(t).RenderDir(folder(
		"a.md", "# A\n[x](?n=1) {{steps}}\n\n$\\lgo$ [y](c.md)\n\n> [!ANSWR]",
		"b.md", "# B\n![](absent.png)",
		"c.md", "# \xe4",
	), "mine", nil)
	mistakes, _ := errors.AsType[Mistakes](err)
	want := []string{
		"a.md:2: n:", "a.md:4: formula", "a.md:6: there is no call-out", "b.md:2: image", "c.md:1: this line",
	}
	if !slices.EqualFunc(mistakes, want, startsAfterLabel) {
		t.Errorf("got %v", err)
	}
}

func FuzzReadFolder(f *testing.F) {
	f.Add(
		"---\ntitle: a\n---\n> [!NOTE]- a\n> $$\n> x\\label{a}\n> $$ b\n\n| $|a|$ |\n|-|\n\n<details>a^[b]</details><!-- c -->\n\n!!! a \"b\"\n\t\\(c\\)[^a]\n\n[^a]: [[a#b|*c*]] <p><a name=d>[e](f g.h)<b>i</b>",
	)
	f.Fuzz(func(t *testing.T, text string) {
		read, _ := readFolder(t, "a.md", text)
		for _, page := range read.Pages {
			if strings.Contains(page.WithoutAnswers().HTML, "<!--") {
				t.Errorf("a mark is left in %s", page.HTML)
			}
		}
	})
}

func TestFilesAreOrderedByTheirNumbersFromZero(t *testing.T) {
	want := []string{"0-a.md", "00-b.md", "01-c.md", "2-d.md", "10-e.md", "week 0.md", "week 9.md", "Week 10.md"}
	got := slices.Clone(want)
	slices.Reverse(got)
	slices.SortStableFunc(got, naturalOrder())
	if !slices.Equal(got, want) {
		t.Errorf("got %v", got)
	}
}
