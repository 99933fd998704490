package lesson

import (
	"fmt"
	"runtime"
	"strings"
	"testing"
	"time"
)

// repeating returns a maker of bodies, which repeat a unit. Each @ in it becomes the number of the repeat.
func repeating(before, unit, after string) func(int) string {
	return func(times int) string {
		var body strings.Builder
		for i := range times {
			body.WriteString(strings.ReplaceAll(unit, "@", fmt.Sprint(i)))
		}
		return before + body.String() + after
	}
}

// longBodies are the shapes of text that invite work in proportion to the square of their length.
var longBodies = map[string]func(times int) string{
	"formulas in a paragraph": repeating("", "$x$ ", ""),
	"formulas in a title":     repeating("> [!NOTE] ", "$x$ ", "\n> a"),
	"dollars":                 repeating("a ", "$", ""),
	"unclosed displays":       repeating("", "\\[\n\n", ""),
	"lines of a display":      repeating("$$\nx\n", "% a remark\n", "$$"),
	"commands in a formula":   repeating("$$", `\relax\relax`, "$$"),
	"citations":               repeating("", "\\[1\\] A\n", ""),
	"equal headings":          repeating("", "## A\n", ""),
	"fold-outs":               repeating("", "<details>a</details>\n\n", ""),
	"unclosed summaries":      repeating("", "<details><summary>a</details>\n\n", ""),
	"comments with code":      repeating("", "a <!-- `b` $c$ -->\n\n", ""),
	"unclosed comments":       repeating("", "a <!--\n\n", ""),
	"unclosed tags":           repeating("", "<b>", ""),
	"unclosed notes":          repeating("", "^[a`", ""),
	"footnotes":               repeating("", "a[^@]\n\n[^@]: b\n\n", ""),
	"abbreviations":           repeating("", "Dr. A ", ""),
	"bars in code":            repeating("a|b\n-|-\n", "`\\|`|b\n", ""),
	"broken links":            repeating("", "[a](b@)\n\n", ""),
	"questions":               repeating("", "> [!QUESTION]\n> - [x] a\n\n", ""),
}

func allocatedBy(work func()) float64 {
	var before, after runtime.MemStats
	runtime.ReadMemStats(&before)
	work()
	runtime.ReadMemStats(&after)
	return float64(after.TotalAlloc - before.TotalAlloc)
}

func TestMemoryGrowsInProportionToAFile(t *testing.T) {
	testRenderer(t)
	for name, body := range longBodies {
		allocated := func(times int) float64 {
			return allocatedBy(func() {
				if _, err := readBody(t, body(times)); err != nil {
					t.Errorf("%s: %.200v", name, err)
				}
			})
		}
		if ratio := allocated(1600) / allocated(200); ratio > 14 {
			t.Errorf("%s: 8 times the text takes %.1f times the memory", name, ratio)
		}
	}
}

func TestAHandoutIsReadOnce(t *testing.T) {
	const size = 1_000_000
	handout := strings.Repeat("a", size)
	testRenderer(t)
	if got := allocatedBy(
		func() { _, _ = readBody(t, strings.Repeat("[a](a.pdf) ", 100), "a.pdf", handout) },
	); got > 20*size {
		t.Errorf("100 links take %.0f bytes", got)
	}
}

// BenchmarkGrowth reports how much longer 8 times the text takes. That is about 8 if time is in proportion.
func BenchmarkGrowth(b *testing.B) {
	renderer, err := sharedRenderer()
	if err != nil {
		b.Fatal(err)
	}
	for name, body := range longBodies {
		b.Run(name, func(b *testing.B) {
			var spent [2]time.Duration
			for b.Loop() {
				for i, times := range []int{200, 1600} {
					files, start := folder("a.md", body(times)), time.Now()
					_, _ = renderer.ReadFolder(files, "mine", nil)
					spent[i] += time.Since(start)
				}
			}
			b.ReportMetric(float64(spent[1])/float64(spent[0]), "times-as-long")
		})
	}
}

func TestALimitNamesItsLine(t *testing.T) {
	repeat := strings.Repeat
	address := "[a]: https://example.org/" + repeat("a", 100_000) + "\n\n"
	for _, c := range []struct{ body, want string }{
		{repeat("::: note\n", 8000), "53: call-outs, quotations and lists may be nested at most 50 deep"},
		{repeat("<details>\n", 1000), "53: call-outs, quotations and lists may be nested"},
		{repeat(">", 51) + " a", "3: call-outs, quotations and lists may be nested"},
		{repeat("- ", 51) + "a", "3: call-outs, quotations and lists may be nested"},
		{repeat(" ", 201) + "<details>", "3: a <details> may be indented by at most 200"},
		{"a\n\n" + repeat("a\n", 5001), "5: a paragraph or table may have at most 5,000 lines"},
		{"a\n" + repeat("[", 5001), "4: a paragraph may have at most 5,000 signs"},
		{"a " + repeat("$", 6000) + "<!-- a -->", "3: a paragraph may have at most 5,000 signs"},
		{repeat("a|", 500) + "\n" + repeat("-|", 500) + repeat("\na", 400), "3: the tables of a lesson may have at most 200,000 cells"},
		{repeat("\n", 100_000) + "a", "100001: a lesson may have at most 100,000 lines"},
		{address + repeat("[a]\n", 600), "504: the pictures and addresses of a lesson may take at most 50,000,000"},
		{repeat("![a](a.png)\n", 100), "77: the pictures and addresses of a lesson"},
		{repeat("`a <!-- ` --> <!-- ` --> b` <!-- `\n-->`\n\n", 30) + repeat("a", 990_000), "at most 20 comments that start or end within code"},
	} {
		_, err := renderBody(t, c.body, "a.png", repeat("a", maxImageBytes))
		if err == nil || !strings.Contains(err.Error(), c.want) || strings.Contains(err.Error(), "\n") {
			t.Errorf("%.30q\n got %.200v\nwant %s", c.body, err, c.want)
		}
	}
	for _, body := range []string{repeat(">", 50) + " a", repeat("- ", 50) + "a", repeat("[", 5000), repeat("a\n", 5000)} {
		if _, err := renderBody(t, body); err != nil {
			t.Errorf("%.30q is within the limits, and gives %v", body, err)
		}
	}
	_, err := readFolder(t, "a.md", "+++\na"+repeat(".a", 2001)+" = 1\n+++\nA")
	if err == nil || !strings.HasPrefix(err.Error(), "mine/a.md:1: front matter may have at most 2,000 of the signs") {
		t.Errorf("a deep field gives %v", err)
	}
	for _, fields := range []string{repeat("#\n", 30_000), "a: &a " + repeat("a", 20_000) + "\ntitle: [*a, *a]\n"} {
		_, err := readFolder(t, "a.md", "---\n"+fields+"---\nA")
		if err == nil || !strings.HasPrefix(err.Error(), "mine/a.md:1: front matter may have at most 50,000 bytes") {
			t.Errorf("%.30q gives %v", fields, err)
		}
	}
}

func TestAFormulaCannotGrowWithoutBound(t *testing.T) {
	repeat := strings.Repeat
	for body, want := range map[string]string{
		`$\def\a#1.{\a#1#1.}\a x.$`:                                               "Too many expansions",
		`$\def\a.{x}` + repeat(`\edef\a.{\a.\a.}`, 40) + `$`:                      "Too many expansions",
		`$\def\a#1{` + repeat("#1", 5000) + `}\a{\a{` + repeat("x", 9000) + "}}$": "Too many expansions",
		`$\def\a{` + repeat(" ", 15_000) + "}$" + repeat(` $\a$`, 140):            "may add at most 2,000,000 bytes",
		"$$" + repeat("x", 100_001) + "$$":                                        "at most 100,000 bytes",
		`$$\begin{alignat}{999999999}a\end{alignat}$$`:                            "up to 100",
	} {
		read, err := readBody(t, body)
		if err != nil || len(read.Notices) == 0 || !strings.Contains(read.Notices[0], want) {
			t.Errorf("%.30q gives %.200q, %v", body, read.Notices, err)
		}
	}
}
