package lesson

import (
	"fmt"
	"os"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/gossiplab/gossiplab/internal/sim/protocol"
)

func renderAssets(t *testing.T, name string) []Page {
	t.Helper()
	challenges, err := Slugs(os.DirFS("../../../assets/challenges"))
	if err != nil {
		t.Fatal(err)
	}
	pages, err := testRenderer(t).RenderDir(os.DirFS("../../../assets/"+name), "assets/"+name, challenges)
	if err != nil {
		t.Fatal(err)
	}
	return pages
}

var markup = regexp.MustCompile(`(?s)<math.*?</math>|<.*?>`)

func TestEveryAlgorithmHasAShortExplanation(t *testing.T) {
	want := []string{"model"}
	for _, algorithm := range protocol.All {
		if algorithm != protocol.ByHand { // its lesson explains it
			want = append(want, algorithm.Name)
		}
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

// Rendering checks the links, numbers and claims, also those of the page for teachers. This adds the shape of a lesson.
func TestEveryLessonPredictsAndExplainsEachAnswer(t *testing.T) {
	pages := renderAssets(t, "lessons")
	if n := len(pages); pages[0].Slug != "by-hand" || !pages[n-1].IsAppendix {
		t.Errorf("the course should open by hand and end with the page for teachers")
	}
	for _, page := range pages {
		if strings.Contains(page.HTML, "$") {
			t.Errorf("%s has a formula that was not typeset", page.Slug)
		}
		if page.IsAppendix {
			continue
		}
		if !strings.Contains(page.HTML, `<div class="predict" data-question`) ||
			strings.Contains(page.HTML, `<div class="predict">`) {
			t.Errorf("%s takes no prediction, or has one that is only read", page.Slug)
		}
		asked, solutions := questionsIn(t, page)
		if answers := strings.Count(page.HTML, `<details class="answer">`); answers != len(asked) {
			t.Errorf("%s has %d questions and %d answers", page.Slug, len(asked), answers)
		}
		for i, question := range asked {
			if question.Kind == "choice" && (len(solutions[i]) != 1 || len(solutions[i][0].Right) != 1) {
				t.Errorf("%s: question %d should have one right choice, and has %+v", page.Slug, i+1, solutions[i])
			}
		}
		choices, rights := strings.Count(page.HTML, `class="choice"`), strings.Count(page.HTML, `class="choices"`)
		if feedback := strings.Count(page.HTML, `class="feedback"`); feedback != choices-rights {
			t.Errorf("%s has %d wrong choices, and feedback for %d", page.Slug, choices-rights, feedback)
		}
	}
}

func TestTheReaderActsInEverySecondScene(t *testing.T) {
	asksToAct := regexp.MustCompile(`\b(Click|Drag|Tick) `)
	for _, page := range renderAssets(t, "lessons") {
		scenes := strings.Split(page.HTML, `<section class="scene">`)[1:]
		if len(scenes) != len(page.Scenes) || page.IsAppendix != (len(scenes) == 0) {
			t.Fatalf("%s has %d scenes and %d figures", page.Slug, len(scenes), len(page.Scenes))
		}
		hasActed := true
		for i, scene := range scenes {
			questions := strings.Count(scene, "data-question=")
			acts := questions > 0 || asksToAct.MatchString(scene)
			if page.Scenes[i] == "" || questions > 1 || !acts && !hasActed {
				t.Errorf("%s: scene %d has no figure, two questions, or again nothing to do", page.Slug, i+1)
			}
			hasActed = acts
		}
	}
}

// Each row of the file is a lesson, and an anchor or a question's kind, name and right answer. It is never edited.
func TestReleasedAnchorsOpenAndStoredAnswersKeepTheirMeaning(t *testing.T) {
	released, err := os.ReadFile("testdata/v3-course.tsv")
	if err != nil {
		t.Fatal(err)
	}
	var now []string
	for _, page := range renderAssets(t, "lessons") {
		for _, match := range regexp.MustCompile(`<(?:h\d|span) id="(at-[^"]*)"`).FindAllStringSubmatch(page.HTML, -1) {
			now = append(now, page.Slug+" anchor "+match[1])
		}
		asked, solutions := questionsIn(t, page)
		for i, question := range asked {
			right := ""
			if len(solutions[i]) > 0 && question.Kind != "calls" {
				right = solutions[i][0].Text
				if question.Kind != "number" {
					right = strings.Trim(fmt.Sprint(solutions[i][0].Right), "[]")
				}
			}
			now = append(
				now,
				strings.TrimSpace(strings.Join([]string{page.Slug, question.Kind, question.ID, right}, " ")),
			)
		}
	}
	withdrawn := []string{"r11x1z", "3xu54z", "p1vxpx", "val81j"} // questions that were unfair, or were replaced
	for row := range strings.Lines(string(released)) {
		fields := strings.Fields(row)
		if slices.Contains(now, strings.Join(fields, " ")) == slices.Contains(withdrawn, fields[2]) {
			t.Errorf("the course no longer agrees with %v", fields)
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
		text := string(example[1])
		if !strings.HasPrefix(text, "---") {
			text = "# Title\n\n" + text
		}
		if read, err := readFolder(t, "a.md", text); err != nil || len(read.Notices) > 0 {
			t.Error(err, read.Notices)
		}
	}
}
