package lesson

import (
	"slices"
	"strings"
	"testing"
)

// wantRemarks checks each file's only notice, which must not stop even a strict build.
func wantRemarks(t *testing.T, cases map[string]string) {
	t.Helper()
	strict := *testRenderer(t)
	strict.IsStrict = true
	for text, want := range cases {
		read, err := strict.ReadFolder(folder("a.md", text, "b.md", "# B\n![](p.png)", "p.png", ""), "mine", nil)
		if got := strings.Join(read.Notices, "\n"); err != nil || len(read.Notices) > 1 ||
			!strings.Contains(got, want) || want == "" && got != "" {
			t.Errorf("%q\n got %s (error: %v)\nwant %s", text, got, err, want)
		}
	}
}

func TestIgnoredFrontMatterIsNamed(t *testing.T) {
	cases := map[string]string{}
	for fields, want := range map[string]string{
		"scene: true":                     "scene (did you mean scenes?)",
		"titel: A":                        "titel (did you mean title?)",
		"scenes: yes":                     `scenes: "yes" counts as false`,
		"draft: 1":                        `draft: "1" counts as false`,
		"picture: a.png":                  "picture (it must be a simulator link",
		"include-in-header: preamble.tex": "include-in-header defines no macro",
		"draft: false":                    "",
		`header-includes: \def\a{b}`:      "",
	} {
		cases["---\n"+fields+"\n---\n# A"] = want
	}
	wantRemarks(t, cases)
}

func TestIgnoredMarksOfCodeAreNamed(t *testing.T) {
	cases := map[string]string{}
	for mark, want := range map[string]string{
		"python answer":     `a.md:2: the block marked "python answer" is shown openly`,
		"python start":      "a challenge needs a block marked just challenge",
		"Challenge":         "a challenge needs",
		"yaml challange":    "a challenge needs",
		"mermaid":           "not drawn",
		"{r, echo=FALSE}":   "not run",
		"{=html}":           "not run",
		"python hl_lines=2": "all but its language is ignored",
		"python":            "",
		"c++":               "",
		"{.python}":         "",
		"starlark":          "",
		"solidity":          "",
	} {
		cases["# A\n"+block(mark, "a\n")] = want
	}
	cases["# A\n::: answer\n"+block("python answer", "a\n")+":::"] = ""
	wantRemarks(t, cases)
}

func TestIgnoredMarkupIsNamed(t *testing.T) {
	wantRemarks(t, map[string]string{
		"# A\n![](p.png){width=50%}":            "a.md:2: {width=50%} is ignored",
		"# A\n![](p.png){#fig-a}":               "{#fig-a} is ignored",
		"# A\n![[p.png|300]]":                   "the size 300 of the picture is ignored",
		"# A\n<img src=p.png width=3>":          `width="3" in <img> is ignored`,
		"# A\n<p class=answer>B</p>":            "stays even with --no-answers",
		"# A\n## B {#b .solution}":              "{.solution} is ignored, so what it marks stays",
		"# A\n## B {#b}\n## C {#b}":             `a.md:3: the label "b" is given twice`,
		"# A\n![[b]]":                           "![[b]] is shown as a link",
		"# A\n[a]\n\n[a]: b.md\n[A]: a.md":      "a.md:5: [A] has an address already",
		"# A\n## B {#b .unnumbered}\n[a]: b.md": "",
	})
}

func TestAFigureThatItsSceneDoesNotShowIsNamed(t *testing.T) {
	const (
		top      = "---\nscenes: true\n---\n# A\n## B\n"
		figure   = "![a](?n=8)\n"
		question = "\n> [!PREDICT]\n> - [x] a\n>\n> " + figure
	)
	wantRemarks(t, map[string]string{
		top + figure + figure:                   "a.md:7: this figure is not shown in its scene, since an earlier",
		top + "[a](?n=9)\n" + figure:            "since an earlier figure or simulator link is the scene's",
		top + figure + question + "> " + figure: "takes over when this question is answered",
		top + "> [!ANSWER]\n> " + figure:        "since it is in an answer",
		top + figure + starRules:                "a.md:6: this figure is not shown in its scene, which shows the challenge",
		top + "![a](?lesson=b)":                 "since it leads to a lesson",
		top + figure + question:                 "",
		top + figure + "## C\n" + figure:        "",
		"# A\n" + figure + figure:               "",
	})
}

func TestNotesInOtherFormatsGetAdvice(t *testing.T) {
	for name, want := range map[string]string{
		"a b.ipynb":  `run: jupyter nbconvert --to markdown "a b.ipynb"`,
		"a.Rmd":      `rename it "a.md"`,
		"a.tex":      `run: pandoc "a.tex"`,
		"a.docx":     `run: pandoc "a.docx"`,
		"a.pdf":      "link to it from a lesson",
		"w1/a.ipynb": "a.ipynb is not Markdown; to make it a lesson, run: jupyter",
	} {
		for _, files := range [][]string{{name, "a"}, {name, "a", "b.md", "# B"}} {
			read, err := readFolder(t, files...)
			if (err == nil) != (len(files) > 2) || len(read.Notices) != 1 || !strings.Contains(read.Notices[0], want) {
				t.Errorf("%q gives %q, %v", files, read.Notices, err)
			}
		}
	}
}

func TestNoAdviceWouldOverwriteALesson(t *testing.T) {
	read, err := readBody(t, "A", "a.tex", "a")
	if err != nil || len(read.Notices) != 1 || strings.Contains(read.Notices[0], "pandoc") {
		t.Errorf("got %q, %v", read.Notices, err)
	}
}

func TestCodeMarkedAsAnAnswerCanBeTakenOut(t *testing.T) {
	for _, mark := range []string{
		"python answer", "answer", "solution", "java solution", "python anwser", "python soluton", "python Lösung",
		"{.python .answer}", "{solution} ring", `python title="answer_1.py"`,
	} {
		page, err := renderBody(t, block(mark, "secret\n"))
		if err != nil || !strings.Contains(page.HTML, "secret") ||
			strings.Contains(page.WithoutAnswers().HTML, "secret") {
			t.Errorf("%s gives %s, %v", mark, page.HTML, err)
		}
	}
}

func TestWhatCallsItselfAnAnswerIsListed(t *testing.T) {
	for body, want := range map[string][]string{
		"**Answer:** 4":                        {"Answer"},
		"- Solution 2. It is 4.":               {"Solution 2"},
		"*Lösung.* 4":                          {"Lösung"},
		"> [!TIP] The answer in short\n> 4":    {"The answer in short"},
		"![The solution](a.png)":               {"The solution"},
		`\begin{solution} 4 \end{solution}`:    {`\begin{solution}`},
		"[4]{.answer}":                         {"{.answer}"},
		`<div class="solution">4</div>`:        {`class="solution"`},
		"```\nunclosed\n\n> [!ANSWER]\n> 4":    {"[!ANSWER]"},
		"- [ ] Three\n- [x] Four":              {"[x] Four"},
		"Answer the question. A solution: no.": nil,
	} {
		page, err := renderBody(t, body, "a.png", "")
		if got := page.WithoutAnswers().PossibleAnswers(); err != nil || !slices.Equal(got, want) {
			t.Errorf("%q gives %q, %v", body, got, err)
		}
	}
	for _, page := range []Page{{Slug: "a", Title: "Solutions"}, {Slug: "week-1-answers", Title: "Rings"}} {
		if got := page.PossibleAnswers(); !slices.Equal(got, []string{page.Title}) {
			t.Errorf("%+v gives %q", page, got)
		}
	}
}
