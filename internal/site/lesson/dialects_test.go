package lesson

import (
	"reflect"
	"strings"
	"testing"
)

func TestFrontMatter(t *testing.T) {
	for text, want := range map[string]Page{
		"---\ntitle: \"Woche 1: *Ringe*\"\nlang: de_AT\n---\nText.":       {Title: "Woche 1: Ringe", Lang: "de-AT", Summary: "Text."},
		"+++\ntitle = 'C#'\ndescription = 'Short.'\n+++\n\n# C#\n\nText.": {Title: "C#", Summary: "Short."},
		"---\ntags: [a]\n...\n# Own\n\nText.":                             {Title: "Own", Summary: "Text."},
		"---\n---\n<!-- c -->\n$\\def\\a{b}$\n\n# Own {#top}\n\nText.":    {Title: "Own", Summary: "Text."},
		"% Pandoc\n% An author\n\nText.":                                  {Title: "Pandoc", Summary: "Text."},
		"---\nTitle: 1984\nlanguage: fa\n---\nText.":                      {Title: "1984", Lang: "fa", Dir: "rtl", Summary: "Text."},
		"# שמועות\n\nPush הוא מהיר.":                                      {Title: "שמועות", Dir: "rtl", Summary: "Push הוא מהיר."},
		"Text.": {Title: "a", Summary: "Text."},
	} {
		read, err := readFolder(t, "a.md", text)
		if err != nil {
			t.Fatal(err)
		}
		got := read.Pages[0]
		want.Slug, want.HTML = "a", got.HTML
		if !reflect.DeepEqual(got, want) || !strings.HasPrefix(got.HTML, "<p") ||
			strings.Count(got.HTML, "\n") != 1 {
			t.Errorf("%q gives %+v, want %+v with one paragraph", text, got, want)
		}
	}
	for text, want := range map[string]string{
		"---\ntitle: a: b\n---\n":          "mine/a.md:1: the front matter cannot be read (yaml: line 2",
		"---\nlang: Deutschland\n---\n# A": `mine/a.md:1: lang: "Deutschland" is no language code`,
		"---\ntitle: A\nlang: de\n---\n<!--\n\n-->\n<details><summary>S</summary>\n[x](?n=1)</details>": "mine/a.md:9: n:",
	} {
		if _, err := testRenderer(
			t,
		).RenderDir(folder("a.md", text), "mine", nil); err == nil ||
			!strings.HasPrefix(err.Error(), want) {
			t.Errorf("%q gives %v, want %s…", text, err, want)
		}
	}
}

func TestBlocksInTheOtherTextDirectionAreMarked(t *testing.T) {
	wantHTML(t, map[string]string{
		"Mostly an English lesson, as here.\n\nשלום `code`": `<p>Mostly an English lesson, as here.</p><p dir="rtl">שלום <code>code</code></p>`,
		"Push תמיד מהיר מאוד\n\n- Karp":                     `<p>Push תמיד מהיר מאוד</p><ul dir="ltr"><li>Karp</li></ul>`,
	})
}

func TestCommentsAreNeverShown(t *testing.T) {
	wantText(t, map[string]string{
		"a <!-- x --> b <!--> c":                       "a b c",
		"a <!-- x\n\n# y {{\n\n```\n--> b <!-- z -->":  "a b",
		"> a\n> <!-- x\n> y -->\n\n    <!-- z -->":     "a",
		"| a |\n|-|\n<!-- | x | -->\n| b <!-- | --> |": "a b",
		"a %%x%% b\n\n%%\ny\n\nz\n%%":                  "a b",
		"`<!-- a -->`\n\n```\n<!-- b --> %%c%%\n```":   "<!-- a --> <!-- b --> %%c%%",
		"[//]: # (x)\n\n5%% or 6%%":                    "5%% or 6%%",
		"$$\na % x\n$$\n\n$5 <!-- $x --> b$":           "a 5 b",
		"a\n\n<!-- x\n\ny":                             "a",
		"::: notes\nx\n:::\n\na":                       "a",
	})
	wantWarnings(
		t,
		map[string]string{"a\nb <!-- x": "4: this comment has no closing -->", "a\n<!-- x": "4: this comment"},
	)
}

func TestWaysToWriteAFormula(t *testing.T) {
	wantText(t, map[string]string{
		`a \(\alpha_1\) b \\(x\\) c $` + "`y`$ d \\[ z \\] e":             "a α1 b x c y d z e",
		"\\[\na\n- b\n\\]\n\n\\[x\\]":                                     "a−b x",
		"```math\n\\alpha\n```":                                           "α",
		"Thus \\begin{pmatrix}a\\\\b\\end{pmatrix}.":                      "Thus (ab).",
		"$$\na\n\nb\n$$ and on\nand on":                                   "ab and on and on",
		"Thus $$\na\n$$ holds, and $$b$$ too.":                            "Thus a holds, and b too.",
		"$$\n\\begin{aligned}a&=b\\end{aligned}\n$$":                      "a=b",
		`$ \alpha $ and $a \text{ if $b$}$`:                               "α and a if b",
		`\[1\] Karp \(see the notes\), \[sic\]`:                           "[1] Karp (see the notes), [sic]",
		"> - a\n>   \\begin{align*}\n>   b\\\\\n>   c\n>   \\end{align*}": "a b c",
	})
}

func TestMacrosCarryThroughTheirLessonOnly(t *testing.T) {
	wantText(t, map[string]string{
		`$\E$ $\newcommand{\E}{\mathbb{E}}$ $\E$`:                                          "𝔼𝔼",
		"\\newcommand{\\f}[2][a]{#1+#2}\n\\def\\g#1{\\alpha#1}\n\n$\\f b \\f[c]{d} \\g x$": "a+b c+d αx",
		"$$\n\\DeclareMathOperator*{\\dg}{deg}\n$$\n\n$\\dg$":                              "deg",
		`$\newcommand{\R}{a}\R$ $\renewcommand{\R}{b}\R$ $\providecommand{\R}{c}\R$`:       "a b b",
		`$\beta$ $\let\old\beta \renewcommand\beta{\old x}\beta$`:                          "β βx",
		`$\DeclarePairedDelimiter\size{[}{]} \size*{x}$`:                                   "[x]",
		"::: {.hidden}\n$$\\def\\a{b}$$\n:::\n\n$\\a$":                                     "b",
	})
	read, err := readFolder(
		t,
		"a.md",
		"---\ntitle: A\nheader-includes:\n  - \\newcommand{\\one}{1}\nmacros:\n  two: '#1#1'\n---\n$\\two\\one$",
	)
	if err != nil || textOf(read.Pages[0].HTML) != "11" {
		t.Errorf("macros in front matter give %+v, %v", read, err)
	}
	wantWarnings(t, map[string]string{`$\mine$`: `3: formula "\mine"`}, "0.md", `# Z`+"\n"+`$\gdef\mine{x}$`)
}

func TestEquationsAreNumberedAndReferredTo(t *testing.T) {
	wantText(t, map[string]string{
		"\\eqref{b} \\ref{a}\n\\begin{equation}x\\label{a}\\end{equation}\n\n$$y \\tag{*}\\label{b}$$":                    "(*) 1 x(1) y(*)",
		"\\begin{align}a\\\\b\\nonumber\\\\\\begin{cases}c\\\\d\\end{cases}\\label{e:c}\\\\\\end{align}\n$z\\eqref{e:c}$": "a(1) b {cd(2) z(2)",
		"$$x$$ {#eq-x}\n\n## Part {#sec-p}\n\n@eq-x, [@eq-x] in @sec-p.":                                                  "x(1) Part (1), (1) in Part.",
		"\\begin{eqnarray}a&=&b\\end{eqnarray}\n\\begin{multline}c\\label{m}\\\\d\\end{multline}\n\\ref{m}":               "a=b(1) cd(2) 2",
	})
	page, _ := renderBody(t, `$$x\label{a}$$`+"\n\n"+`$\eqref{a}$`)
	if !strings.Contains(page.HTML, `id="at-equation.1"`) ||
		!strings.Contains(page.HTML, `<a href="#at-equation.1">(1)</a>`) {
		t.Errorf("the reference does not lead to its equation: %s", page.HTML)
	}
}

func TestBarsInTables(t *testing.T) {
	for row, want := range map[string][2]string{
		`| $|S|$ | \(a|b\) |`: {"|S|", "a|b"}, "`a|b` | `c\\|d`": {"a|b", "c|d"}, `|5$|x$|`: {"5$", "x$"}, `| $a\|b$ | $\|c\|$ |`: {"a|b", "‖c‖"},
	} {
		page, err := renderBody(t, "| $|h|$ | i |\n|-|-|\n"+row)
		cells := strings.Split(page.HTML, "<td>")
		if err != nil || len(cells) != 3 || [2]string{textOf(cells[1]), textOf(cells[2])} != want {
			t.Errorf("%s gives %s, %v", row, page.HTML, err)
		}
	}
}

func TestFootnotes(t *testing.T) {
	wantText(t, map[string]string{
		"[^z]: Last $x$.\n\nA![^Y] B[^z] C[^y]\n\n[^y]: First[^w]\n\n    More.\n\n[^w]: Inner": "A!1 B2 C1 First3 More.↑ Last x.↑ Inner↑",
		"A^[`]` and\n*b*] c^[$d]$":                                      "A1 c^[d] ] and b↑",
		"A^[With [a link](?n=8).] $x^[$":                                "A1 x[ With a link.↑",
		"> [!ANSWER]\n> A[^a][^b]\n\nB[^b]\n\n[^a]: Secret\n[^b]: Open": "Answer Aa1 Secret↑ B1 Open↑",
	})
}

func TestTitledAndFoldedCallouts(t *testing.T) {
	const closed = `<details class="note"><summary>Why <em>so</em></summary><p>Text</p></details>`
	wantHTML(t, map[string]string{
		"> [!NOTE]- Why *so*\n> Text":                                    closed,
		"??? note \"Why *so*\"\n\n    Text":                              closed,
		"::: {.callout-note collapse=\"true\"}\n## Why *so*\nText\n:::":  closed,
		"::: {.callout-tip title=\"Why *so*\" collapse=true}\nText\n:::": closed,
		"> [!info]+\n> Text":                                             `<details class="note" open><summary>Info</summary><p>Text</p></details>`,
		"> [!PREDICT] Which?\n> Text":                                    `<div class="predict"><p class="title">Which?</p><p>Text</p></div>`,
		"!!! warning\n    A\n\nB":                                        `<div class="note"><p class="title">Warning</p><p>A</p></div><p>B</p>`,
		":::: note\n::: note\n```\n:::\n```\n:::\nA\n::::\nB":            `<div class="note"><div class="note"><pre><code>:::</code></pre></div><p>A</p></div><p>B</p>`,
		"[![a](d.png)](https://example.org) ~~b~~ ~c~":                   `<p><a href="https://example.org" target="_blank" rel="noopener"><img src="data:image/png;base64,ZA==" alt="a"></a> <del>b</del> ~c~</p>`,
	}, "d.png", "d")
	wantWarnings(t, map[string]string{"a\n\n<details>\nb": "5: this block has no end"})
}
