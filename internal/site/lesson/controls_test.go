package lesson

import (
	"os"
	"path/filepath"
	"regexp"
	"strings"
	"testing"

	"github.com/gossiplab/gossiplab/internal/sim/setting"
)

func TestAlwaysTestsAClaimAtEveryStopOfASlider(t *testing.T) {
	for body, want := range map[string]string{
		"[a](?algorithm=push-pull&n=8&controls=n:4..30) {{always steps < 8}} {{check steps &n=8 = steps}}": "",
		"[a](?algorithm=push-pull&n=8&controls=n:4..300) {{always steps < 8}}":                             "at n=100, the claim is false",
		"[a](?algorithm=push-pull&n=8&controls=n:4..30,loss) {{always steps < 8}}":                         "at loss=0.7, the claim is false",
		"[a](?algorithm=push-pull&n=8&controls=algorithm) {{always steps < 8}}":                            "has no slider",
		"{{always steps < 8}}": "no simulator link comes before it",
	} {
		_, err := renderBody(t, body)
		if (err == nil) != (want == "") || err != nil && !strings.Contains(err.Error(), want) {
			t.Errorf("%s: got %v, want %q", body, err, want)
		}
	}
}

func TestWordsAfterIfStartHiddenUnlessTheLinkMeetsIt(t *testing.T) {
	const link = "[a](?algorithm=push-pull,fast&n=8)\n\n"
	for body, want := range map[string]string{
		"A {{if algorithm = fast}}*b*. {{if algorithm = memory}}c": `<p>A <span data-if="algorithm = fast"><em>b</em>. </span>` +
			`<span data-if="algorithm = memory" hidden>c</span></p>`,
		"{{if n <= 8}}a\n\n{{if n > 8}}b": `<p><span data-if="n &lt;= 8">a</span></p>` + "\n" +
			`<p><span data-if="n &gt; 8" hidden>b</span></p>`,
		"{{if loss = 0.0}}a":        `<span data-if="loss = 0">a`,
		"{{if n=8}}a":               "write a setting, a sign and a value",
		"{{if nodes = 8}}a":         "nodes: there is no such setting",
		"{{if algorithm = quick}}a": `"quick"`,
		"{{if degree < complete}}a": "< compares numbers",
	} {
		page, err := renderBody(t, link+body)
		if got := page.HTML; err != nil && !strings.Contains(err.Error(), want) ||
			err == nil && !strings.Contains(got, want) {
			t.Errorf("%s: got %s, %v, want %s", body, got, err, want)
		}
	}
}

func TestATableCanBeAScenesFigure(t *testing.T) {
	const table = "{{figure}}\n\n| a |\n|-|\n| {{steps algorithm=push-pull&n=2}} |\n"
	page, err := renderScenes(t, "scenes: true", "## A\n\n[a](?n=8)\n\n## B\n\n"+table+"\nSee [this](?n=9).")
	if err != nil || strings.Join(page.Scenes, " ") != "n=8 "+noRuns ||
		!regexp.MustCompile(`(?s)<div class="own-figure">.*<td>1</td>.*</div>\s*<p>See`).MatchString(page.HTML) {
		t.Errorf("got %v, %s, %v", page.Scenes, page.HTML, err)
	}
	for front, body := range map[string]string{"": table, "scenes: true": "## A\n\n{{figure}}\n\n## B\n\nb"} {
		if _, err := renderScenes(
			t,
			front,
			body,
		); err == nil ||
			!strings.Contains(err.Error(), "must stand alone above") {
			t.Errorf("%s: got %v", body, err)
		}
	}
}

func TestPunctuationStaysOnTheLineOfItsFormula(t *testing.T) {
	page, err := renderBody(t, "First $a$, then $b$ and ($c$).")
	kept := regexp.MustCompile(`<span class="unbroken"><math.*?</math>(.*?)</span>`).
		FindAllStringSubmatch(page.HTML, -1)
	if err != nil || len(kept) != 2 || kept[0][1] != "," || kept[1][1] != ")." ||
		page.Summary != "First a, then b and (c)." {
		t.Errorf("got %s, %q, %v", page.HTML, page.Summary, err)
	}
}

// The build tests each {{always}}. This makes sure that no scene with a slider lacks one.
func TestEverySliderOfTheCourseIsBoundedAndHasAClaimForItsWholeRange(t *testing.T) {
	lessons, _ := filepath.Glob("../../../assets/lessons/*.md")
	controls := regexp.MustCompile(`!\[.*controls=([^&)]*)`)
	sliders := 0
	for _, name := range append(lessons, "../../../assets/opening/opening.md") {
		text, err := os.ReadFile(name)
		if err != nil {
			t.Fatal(err)
		}
		for i, scene := range strings.Split(string(text), "\n## ") {
			for _, listed := range controls.FindAllStringSubmatch(scene, -1) {
				for control := range strings.SplitSeq(listed[1], ",") {
					own, _, isBounded := strings.Cut(control, ":")
					if s := setting.Named(own); s == nil || s.Numbers == nil {
						continue
					}
					sliders++
					if !isBounded && !strings.Contains(scene, "chart=trend") || !strings.Contains(scene, "{{always ") {
						t.Errorf("%s: the slider %s of scene %d needs bounds and an {{always …}}", name, own, i)
					}
				}
			}
		}
	}
	if sliders == 0 {
		t.Error("no slider was found")
	}
}

func TestNoSettingIsLabelledWithItsNameInLinks(t *testing.T) {
	for _, s := range setting.Table {
		if s.Label == "" || s.Label == s.Name {
			t.Errorf("%s has the label %q", s.Name, s.Label)
		}
	}
}
