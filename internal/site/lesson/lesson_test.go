package lesson

import (
	"os"
	"path/filepath"
	"reflect"
	"slices"
	"strings"
	"testing"

	"golang.org/x/text/encoding/unicode"

	"github.com/gossiplab/gossiplab/internal/site/lesson/markdown"
)

func TestLessonsComeInNaturalOrderUnderSafeSlugs(t *testing.T) {
	files := folder(
		"10-last.md", "# A",
		"2_Zufällige Wege.MD", "# B",
		"01-first.md", "# C",
		"3d graphs.md", "# D",
		"04.md", "# E",
		"._01-first.md", "\x00",
		"介绍 二.md", "# F",
		"05 介绍.md", "# G",
		"06 Gru\u0308ße.markdown", "# H",
		"7-a.md", "# I",
		"8-a.md", "# J",
		"09-first.qmd", "# K",
	)
	read, err := testRenderer(t).ReadFolder(files, "mine", nil)
	if err != nil {
		t.Fatal(err)
	}
	var got []string
	for _, page := range read.Pages {
		got = append(got, page.Slug)
	}
	want := strings.Fields("first zufallige-wege 3d-graphs 04 05 gru-e 7-a 8-a 09-first last 介绍-二")
	if !slices.Equal(got, want) {
		t.Errorf("got %v, want %v", got, want)
	}
}

func TestMistakesInAFolder(t *testing.T) {
	for want, files := range map[string][]string{
		"mine: the folder has no .md file":                      {"a.txt", ""},
		`mine/a-b.md:1: a b.md is also called "a-b"`:            {"a b.md", "# A", "a-b.md", "# B"},
		"mine/a.md: skipped: the file is larger than the limit": {"a.md", strings.Repeat("a", markdown.MaxBytes+1)},
		"mine/+.md:1: links need a name":                        {"+.md", "# A"},
		"mine: every lesson in the folder is skipped":           {"empty.md", ""},
		"mine/a.md:3: this line has a character in an old code": {"a.md", "# A\r\n\r\nEls\xe4sser"},
	} {
		_, err := testRenderer(t).RenderDir(folder(files...), "mine/", nil)
		if err == nil || !strings.HasPrefix(err.Error(), want) {
			t.Errorf("got %v, want %s…", err, want)
		}
	}
	_, err := testRenderer(t).RenderDir(os.DirFS(filepath.Join(t.TempDir(), "absent")), "absent", nil)
	if err == nil || !strings.HasPrefix(err.Error(), "absent: ") {
		t.Errorf("a missing folder gives %v", err)
	}
}

func TestSavedFormsReadAlike(t *testing.T) {
	const text = "# Elsässer\n\nOne\nline.\n"
	windows := strings.ReplaceAll(text, "\n", "\r\n")
	utf16, err := unicode.UTF16(unicode.LittleEndian, unicode.UseBOM).NewEncoder().String(windows)
	if err != nil {
		t.Fatal(err)
	}
	want := Page{Slug: "a", Title: "Elsässer", Summary: "One line.", HTML: "<p>One\nline.</p>\n"}
	for _, saved := range []string{text, "\ufeff" + text, windows, utf16} {
		pages, err := testRenderer(t).RenderDir(folder("a.md", saved), "mine", nil)
		if err != nil || !reflect.DeepEqual(pages[0], want) {
			t.Errorf("%q gives %+v, %v", saved, pages, err)
		}
	}
}

func TestTitleIsPlainText(t *testing.T) {
	pages, err := testRenderer(
		t,
	).RenderDir(folder("a.md", "# *Push* &amp; `a&amp;b` \\* \\<b> <i>$n$</i>"), "mine", nil)
	if want := "Push & a&amp;b * <b> n"; err != nil || pages[0].Title != want || pages[0].HTML != "" {
		t.Errorf("got %+v, %v; want the title %q alone", pages, err, want)
	}
}

func TestSummaryIsTheStartOfTheFirstParagraph(t *testing.T) {
	for body, want := range map[string]string{
		"Karp et al. showed **this**. Then more.":                      "Karp et al. showed this.",
		"## Part\n\n![](dot.svg)\n\nText\n\nLater.":                    "Text",
		strings.Repeat("wörds ", 40):                                   strings.Repeat("wörds ", 25) + "wörds…",
		"Hier ist z. B. Ein Ring. Er ist langsam.":                     "Hier ist z. B. Ein Ring.",
		"Vgl. Abb. Zwei von Prof. R. Karp am 3. Mai, d.h. Push. Mehr.": "Vgl. Abb. Zwei von Prof. R. Karp am 3. Mai, d.h. Push.",
		"It grows with $n$. Then more.":                                "It grows with n.",
		"消息传开了。然后停止。":                                                  "消息传开了。",
		"هل تنتشر؟ نعم تنتشر.":                                         "هل تنتشر؟",
		"> [!ANSWER]\n> Secret.\n\nOpen.[^a] More.\n\n[^a]: Note.":     "Open.",
		"- only a list": "",
	} {
		if page, err := renderBody(t, body, "dot.svg", "<svg/>"); err != nil || page.Summary != want {
			t.Errorf("%q gives %q, %v; want %q", body, page.Summary, err, want)
		}
	}
}

func TestRendererNeedsTemml(t *testing.T) {
	for _, script := range []string{"", "not JavaScript"} {
		if _, err := NewRenderer([]byte(script)); err == nil {
			t.Errorf("%q passed for temml", script)
		}
	}
}
