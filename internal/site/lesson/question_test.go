package lesson

import (
	"encoding/json"
	"html"
	"reflect"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/gossiplab/gossiplab/internal/site/lesson/quiz"
	"github.com/gossiplab/gossiplab/sim"
)

var solutionsTag = regexp.MustCompile(`<data class="solutions" value="([^"]*)"`)

// questionsIn reads a page as its script does.
func questionsIn(t *testing.T, page Page) (asked []quiz.Question, solutions [][]quiz.Solution) {
	t.Helper()
	read := func(attribute string, into any) {
		if err := json.Unmarshal([]byte(html.UnescapeString(attribute)), into); err != nil {
			t.Fatal(err)
		}
	}
	for i, rest := range strings.Split(page.HTML, `data-question="`)[1:] {
		asked, solutions = append(asked, quiz.Question{}), append(solutions, nil)
		attribute, _, _ := strings.Cut(rest, `"`)
		read(attribute, &asked[i])
		if match := solutionsTag.FindStringSubmatch(rest); match != nil {
			read(match[1], &solutions[i])
		}
	}
	return asked, solutions
}

// asking puts lines into a call-out, the first of them on line 4.
func asking(lines string) string { return "> [!PREDICT]\n> " + strings.ReplaceAll(lines, "\n", "\n> ") }

func solved(t *testing.T, lines string) (quiz.Question, []quiz.Solution) {
	t.Helper()
	page, err := renderBody(t, asking(lines))
	if err != nil {
		t.Fatalf("%q: %v", lines, err)
	}
	asked, solutions := questionsIn(t, page)
	if len(asked) != 1 {
		t.Fatalf("%q gives %s", lines, page.HTML)
	}
	return asked[0], solutions[0]
}

const ringAndGrid = "\n\n[Run](?algorithm=push-pull&graph=ring,grid&n=36)"

func TestChoicesAreTickedOrWorkedOut(t *testing.T) {
	for lines, want := range map[string][]int{
		"Q\n- [ ] a\n- [x] b":                          {1},
		"Q\n\n1. [X] a\n\n   Why.\n2. [ ] b\n3. [x] c": {0, 2},
		"Q\n- [ ] a\n- [ ] b":                          nil,
		"Q\n- [ ] ring {{when steps &graph=ring < steps &graph=grid}}\n  > See [this](?n=9).\n- [ ] grid {{when steps &graph=grid < steps &graph=ring}}" + ringAndGrid: {1},
	} {
		asked, solutions := solved(t, lines)
		if asked.Kind != "choice" || (want == nil) != (solutions == nil) ||
			want != nil && !slices.Equal(solutions[0].Right, want) {
			t.Errorf("%q gives %+v and %+v", lines, asked, solutions)
		}
	}
}

func TestWithoutAnswersNothingTellsWhichIsRight(t *testing.T) {
	for _, pair := range [][2]string{
		{"Q\n- [x] a\n- [ ] b\n  > Secret[^n] [x](?n=77)\n\n[^n]: Secret", "Q\n- [ ] a\n  - Secret\n- [x] b"},
		{"Q\n- [ ] a {{when 1 < 2}} {{check 1 < 2}}\n- [ ] b", "Q\n\n- [ ] a\n\n- [ ] b\n  {{when 1 < 2}}"},
		{"Q {{ask 7}}", "Q {{ask steps algorithm=fast&n=20&runs=3 within 2}}"},
		{"[Q](?algorithm=push-pull&n=8&step=1) {{ask node max(called)}}", "[Q](?algorithm=push-pull&n=8&step=1) {{ask node max(knows)}}"},
	} {
		var bare [2]Page
		for i, lines := range pair {
			page, err := renderBody(t, asking(lines))
			if err != nil {
				t.Fatal(err)
			}
			bare[i] = page.WithoutAnswers()
		}
		if !reflect.DeepEqual(bare[0], bare[1]) || !strings.Contains(bare[0].HTML, "data-question") {
			t.Errorf("these differ, or take no answer:\n%+v\n%+v", bare[0], bare[1])
		}
	}
}

func TestTheRunAfterAQuestionDoesNotOpenTheLesson(t *testing.T) {
	page, err := renderBody(t, asking("Q {{ask words}}"+ringAndGrid)+"\n\n[Later](?n=9)")
	if err != nil || page.Opening != "n=9" {
		t.Errorf("it opens on %q (error: %v)", page.Opening, err)
	}
}

func inspect(t *testing.T, n int, seed uint64) *sim.Details {
	t.Helper()
	details, err := sim.Inspect(t.Context(), sim.Settings{Algorithm: "push-pull", N: n, Seed: seed})
	if err != nil {
		t.Fatal(err)
	}
	return details
}

func TestNumbersComeFromRuns(t *testing.T) {
	const link = "\n\n[Run](?algorithm=push-pull&n=8&seed=5)"
	asked, solutions := solved(t, "Q {{ask calls fresh}}"+link)
	var calls []float64
	for i, seed := range asked.Seeds {
		calls = append(calls, float64(inspect(t, 8, seed).Result.Calls))
		if got := solutions[i]; seed != uint64(5+i) || got.Number != calls[i] || got.Within != 0 {
			t.Errorf("seed %d gives %+v, and the run makes %v calls", seed, got, calls[i])
		}
	}
	if len(calls) != 20 || slices.Min(calls) == slices.Max(calls) {
		t.Fatalf("the fresh seeds give %v", calls)
	}
	mean := (calls[0] + calls[1]) / 2
	for ask, want := range map[string]quiz.Solution{
		"calls &runs=2":      {Number: mean, Text: strconv.FormatFloat(mean, 'f', 1, 64), Within: 10 * (mean / 100), Values: calls[:2]},
		"2 * calls within 3": {Number: 2 * calls[0], Text: strconv.Itoa(2 * int(calls[0])), Within: 3},
		"6.25 within 100%":   {Number: 6.25, Text: "6.25", Within: 6.25},
	} {
		if _, got := solved(t, "Q {{ask "+ask+"}}"+link); !reflect.DeepEqual(got, []quiz.Solution{want}) {
			t.Errorf("%s gives %+v, want %+v", ask, got, want)
		}
	}
}

func TestNodesComeFromRuns(t *testing.T) {
	const link = "[Q](?algorithm=push-pull&n=8&step=1) "
	for _, measure := range []string{"called", "knows"} {
		asked, solutions := solved(t, link+"{{ask node max("+measure+") fresh}}")
		if len(asked.Seeds) < 20/2 || asked.Nodes != 8 || asked.Scene != "algorithm=push-pull&n=8&step=1" {
			t.Fatalf("got %+v", asked)
		}
		for i, seed := range asked.Seeds {
			want := map[string][]float64{"called": make([]float64, 8), "knows": slices.Repeat([]float64{1}, 8)}
			met := map[[2]int]bool{}
			for call := range inspect(t, 8, seed).Calls {
				if call.Step > 1 {
					break
				}
				want["called"][call.Callee]++
				met[[2]int{call.Caller, call.Callee}] = true
				if !met[[2]int{call.Callee, call.Caller}] {
					want["knows"][call.Caller]++
					want["knows"][call.Callee]++
				}
			}
			if got := solutions[i]; !slices.Equal(got.Values, want[measure]) ||
				want[measure][got.Right[0]] != slices.Max(want[measure]) {
				t.Errorf("%s, seed %d: got %+v, want %v", measure, seed, got, want[measure])
			}
		}
	}
	for rule, want := range map[string][]int{"max(lost)": {3, 4}, "max(neighbours)": {3, 4}} {
		_, got := solved(t, "[Q](?algorithm=push-pull&graph=barbell&n=8&step=0) {{ask node "+rule+"}}")
		if !slices.Equal(got[0].Right, want) {
			t.Errorf("%s gives %+v, want the ends of the bridge", rule, got)
		}
	}
}

func TestBadQuestionsAreRefused(t *testing.T) {
	const eight = "[Q](?algorithm=push-pull&n=8&step=0) "
	wantErrors(t, map[string]string{
		"{{ask steps}}":                                             "3: {{ask steps}}: it must stand in",
		"{{when 1 < 2}}":                                            "3: {{when 1 < 2}}: it must stand in a choice",
		asking("{{ask 1}} {{ask 2}}"):                               "4: {{ask 2}}: it must stand in",
		asking("{{ask 1}}\n- [x] a"):                                "5: a call-out takes one answer",
		asking("Q\n- [x] a\n- b"):                                   "6: every choice starts with",
		asking("Q\n- [ ] a {{when 2 < 1}}"):                         "5: no choice is right",
		asking("Q\n- [x] a {{when 2 < 1}}"):                         "5: {{when 2 < 1}}: the claim is false",
		asking("{{ask}}"):                                           "4: {{ask}}: say what to ask for",
		asking("{{ask nan}}"):                                       "4: {{ask nan}}: that is no finite number",
		asking("{{ask 3 within much}}"):                             `4: {{ask 3 within much}}: within "much" is not allowed`,
		asking("{{ask 3 fresh}}"):                                   "4: {{ask 3 fresh}}: fresh changes the seed",
		asking("{{ask steps fresh}}"):                               "4: {{ask steps fresh}}: no simulator link",
		asking("{{ask node max(knows)}}"):                           "4: {{ask node max(knows)}}: no simulator link",
		asking(eight + "{{ask node best}}"):                         "4: {{ask node best}}: ask for the min(…) or max(…) of called,",
		asking(eight + "{{ask node max(knows)}}"):                   "4: {{ask node max(knows)}}: more than half",
		asking(eight + "{{ask node max(called)}}"):                  "4: {{ask node max(called)}}: there are no calls before step 1",
		asking(eight + "{{ask placed}}"):                            "4: {{ask placed}}: the link before it must have algorithm=by-hand",
		asking("[Q](?n=8) {{ask node max(knows)}}"):                 "4: {{ask node max(knows)}}: the link before it has 3 panes",
		asking("[Q](?algorithm=fast&n=33) {{ask node max(knows)}}"): "4: {{ask node max(knows)}}: nodes show their numbers only up to",
		asking("[Q](?algorithm=rumor&n=8) {{ask node max(knows)}}"): "4: {{ask node max(knows)}}: knows counts messages",
	})
}
