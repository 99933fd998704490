package lesson

import (
	"os"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/gossiplab/gossiplab/internal/sim/protocol"
)

func renderAssets(t *testing.T, name string) []Page {
	t.Helper()
	pages, err := testRenderer(t).RenderDir(os.DirFS("../../../assets/"+name), "assets/"+name, nil)
	if err != nil {
		t.Fatal(err)
	}
	return pages
}

var markup = regexp.MustCompile(`(?s)<math.*?</math>|<.*?>`)

func TestEveryAlgorithmHasAShortExplanation(t *testing.T) {
	want := []string{"model"}
	for _, algorithm := range protocol.All {
		want = append(want, algorithm.Name)
	}
	var got []string
	for _, page := range renderAssets(t, "explain") {
		got = append(got, page.Slug)
		if length := len(strings.Fields(markup.ReplaceAllString(page.HTML, ""))); length < 80 || length > 170 {
			t.Errorf("%s has %d words; its column suits 80 to 170", page.Slug, length)
		}
	}
	slices.Sort(got)
	slices.Sort(want)
	if !slices.Equal(got, want) {
		t.Errorf("assets/explain has %v, want %v", got, want)
	}
}

var simulatorLink = regexp.MustCompile(`<a href="(\?[^"]*)" class="sim">`)

// Rendering checks the links, numbers and claims; this adds the shape of a lesson.
func TestEveryLessonOpensPausedAsksAndEndsWithExercises(t *testing.T) {
	for _, page := range renderAssets(t, "lessons") {
		teaching, exercises, _ := strings.Cut(page.HTML, ">Exercises</h3>")
		if first := simulatorLink.FindStringSubmatch(teaching); first == nil || !strings.Contains(first[1], "&amp;step=") {
			t.Errorf("%s: its first simulator link should open paused, and is %v", page.Slug, first)
		}
		if !strings.Contains(teaching, `<div class="predict">`) {
			t.Errorf("%s asks for no prediction", page.Slug)
		}
		questions, answers := strings.Count(exercises, "<li>"), strings.Count(exercises, `<details class="answer">`)
		if questions < 2 || answers != questions {
			t.Errorf("%s has %d exercises and %d answers", page.Slug, questions, answers)
		}
		if strings.Contains(page.HTML, "$") {
			t.Errorf("%s has a formula that was not typeset", page.Slug)
		}
	}
}

func TestTheManualsExamplesRender(t *testing.T) {
	manual, err := os.ReadFile("../../../docs/lessons.md")
	if err != nil {
		t.Fatal(err)
	}
	examples := regexp.MustCompile("(?s)```markdown\r?\n(.*?)```").FindAllSubmatch(manual, -1)
	if len(examples) == 0 {
		t.Fatal("the manual has no example")
	}
	for _, example := range examples {
		if _, err := renderBody(t, string(example[1])); err != nil {
			t.Error(err)
		}
	}
}
