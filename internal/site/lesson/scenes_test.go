package lesson

import (
	"fmt"
	"slices"
	"strings"
	"testing"
)

func renderScenes(t *testing.T, front, body string) (Page, error) {
	t.Helper()
	read, err := readFolder(t, "a.md", "---\ntitle: A\n"+front+"\n---\n\n"+body+"\n")
	if err != nil {
		return Page{}, err
	}
	return read.Pages[0], nil
}

func TestAScenesFigureIsItsFirstLinkOrThatOfTheSceneBefore(t *testing.T) {
	for body, want := range map[string][]string{
		"## A\n\n![x](?n=8)\n\n[y](?n=9)\n\n## B\n\nText\n\n### Still B\n\n## C\n\n[z](?n=10)": {"n=8", "n=8", "n=10"},
		"Before any heading.\n\n## A\n\n![x](?n=8)":                                            {"", "n=8"},
		"## A\n\n[Another lesson](?lesson=other) ![x](?n=8)":                                   {"n=8"},
		"## A\n\n![x](?n=8)\n\n## B\n\n" + asking("Q {{ask 7}}\n\n![The answer](?n=7)"):        {"n=8", "n=8"},
	} {
		page, err := renderScenes(t, "scenes: true", body)
		var got []string
		for _, figure := range page.Scenes {
			got = append(got, strings.TrimPrefix(figure, "v=1&"))
		}
		if err != nil || !slices.Equal(got, want) || strings.Count(page.HTML, "<section") != len(want) {
			t.Errorf("%q gives %q, %v; want %q", body, got, err, want)
		}
	}
}

func TestAChallengeIsTheSceneThatHoldsItsBlock(t *testing.T) {
	const (
		block  = "```challenge\nsettings: n=16\ngoal: steps<3\n```\n\n"
		editor = "algorithm=script&n=16&screen=write"
		first  = "## A\n\n![x](?n=8)\n\n"
	)
	for body, want := range map[string][]string{
		first + "## B\n\n### Below B\n\n" + block + "## C": {"n=8", editor, "n=8"},
		first + "## B\n\n![y](?n=9)\n\n" + block + "## C":  {"n=8", editor, "n=9"},
		first + "## B\n\n::: note\n" + block + ":::":       {"n=8", editor},
		first + block + "## B\n\n```python start\n```\n":   {editor, "n=8"},
		block + first: {editor, "n=8"},
	} {
		page, err := renderScenes(t, "scenes: true", body)
		if err != nil || !slices.Equal(page.Scenes, want) || strings.Count(page.HTML, "<section") != len(want) {
			t.Fatalf("%q gives %q, %v; want %q", body, page.Scenes, err, want)
		}
		if scene := slices.Index(want, editor) + 1; page.Challenge.Scene != scene {
			t.Errorf("%q has its challenge in scene %d; want %d", body, page.Challenge.Scene, scene)
		}
	}
}

func TestOnlyTheFrontMatterMakesScenes(t *testing.T) {
	for _, front := range []string{"scenes: false", "scenes: [one, two]", "picture: cover.png"} {
		page, err := renderScenes(t, front, "## A\n\n[x](?n=8)")
		if err != nil || page.Scenes != nil || page.Picture != "" || strings.Contains(page.HTML, "<section") {
			t.Errorf("%q gives %+v, %v", front, page, err)
		}
	}
}

func TestTheMapGetsPartMarkAndPicture(t *testing.T) {
	page, err := renderScenes(t, "part: Week 1\ncore: true\npicture: ?n=9", "Text")
	if err != nil || page.Part != "Week 1" || !page.IsCore || page.Picture != "n=9" {
		t.Errorf("got %+v, %v", page, err)
	}
	if _, err := renderScenes(t, "picture: ?n=1", "Text"); err == nil || !strings.Contains(err.Error(), "picture: n:") {
		t.Errorf("a picture that cannot be run gives %v", err)
	}
}

func TestAQuestionKeepsItsNameWhenItIsReworded(t *testing.T) {
	for _, lines := range []string{"Q {{id ring}}\n- [x] a\n- [ ] b", "Other words {{id ring}} {{ask 7}}"} {
		if asked, _ := solved(t, lines); asked.ID != "ring" {
			t.Errorf("%q is named %q", lines, asked.ID)
		}
	}
}

func TestMistakesInScenes(t *testing.T) {
	wantErrors(t, map[string]string{
		"![x](?n=1)":             "3: n:",
		"![x](?controls=colour)": "3: controls:",
		"{{id ring}}":            "3: {{id ring}}: it must stand in a question",
	})
}

func TestAnExperimentIsAFigureOnlyAsAnImageInAScene(t *testing.T) {
	const query = "screen=experiments&experiment=cost"
	page, err := renderScenes(
		t,
		"scenes: true",
		"## A\n\n![x](?n=8)\n\n## B\n\n[x](?"+query+")\n\n## C\n\n![x](?"+query+")",
	)
	if want := []string{"n=8", "n=8", query}; err != nil || !slices.Equal(page.Scenes, want) {
		t.Errorf("got %q, %v; want %q", page.Scenes, err, want)
	}
	if page, err = renderScenes(t, "scenes: false", "![x](?"+query+")"); err != nil || page.Opening != "" {
		t.Errorf("a lesson without scenes opens on %q, %v", page.Opening, err)
	}
}

func TestALessonBringsThePointsOfItsTrend(t *testing.T) {
	const figure = "![x](?algorithm=push-pull&n=20&chart=trend&controls=loss&vary-values=0,0.5&runs=3"
	page, err := renderScenes(t, "scenes: true", "## A\n\n"+figure+")\n\n{{calls_per_node &loss=0.5&runs=3}}")
	if err != nil || len(page.Trends) != 1 {
		t.Fatal(page.Trends, err)
	}
	for _, trend := range page.Trends {
		if len(trend.Points) != 2 || !strings.Contains(page.HTML, fmt.Sprintf("%.1f<", trend.Points[1].Mean)) {
			t.Errorf("the points are %+v, and the text is %s", trend.Points, page.HTML)
		}
	}
	wantErrors(t, map[string]string{
		figure + "&measure=leaders)": `3: measure: "leaders" is not a choice`,
		"[x](?chart=trend)":          "3: chart: trend needs the slider of a number",
	})
}

func TestOptionalScenesFollowTheMainOnes(t *testing.T) {
	page, err := renderScenes(
		t,
		"scenes: true",
		"## A\n\n[a](?n=8)\n\n## B\n\nb\n\n## C\n\n{{optional}}\n\nc\n\n## D\n\nd",
	)
	if err != nil || page.MainScenes != 2 || len(page.Scenes) != 4 || strings.Contains(page.HTML, "optional") {
		t.Errorf("got %+v, %v", page, err)
	}
}
