package lesson

import (
	"encoding/json"
	"strings"
	"testing"
)

const (
	starRules = "```challenge\nsettings: graph=star&n=9&max-steps=9\nseeds: 2\ntask: broadcast\ngoal: complete>=1\n```\n"
	idling    = broadcasting + "def step(me): pass\n"
	solving   = broadcasting + "def step(me): return exchange(me.random_neighbour()) # secret\n"
)

func block(mark, code string) string { return "```" + mark + "\n" + code + "```\n" }

func TestASolutionIsNeverPublished(t *testing.T) {
	solution := block("python solution", solving)
	within := func(prefix string) string {
		return prefix + strings.ReplaceAll(strings.TrimSpace(solution), "\n", "\n"+prefix) + "\n"
	}
	for _, body := range []string{
		starRules + block("python start", idling) + solution + solution,
		solution,
		starRules + block("Python  Solution", solving),
		starRules + block(`py title="Solution"`, solving),
		starRules + block("solution", solving),
		starRules + block("python soluton", solving),
		starRules + block("{.python .solution}", solving),
		starRules + "> [!ANSWER]\n" + within("> "),
		starRules + "> [!TIP]- A hint\n" + within("> "),
		starRules + "- One\n\n" + within("  "),
		starRules + "See.[^a]\n\n[^a]: Here.\n\n" + within("    "),
		starRules + "> [!QUESTION]\n> Which?\n>\n" + within("> ") + ">\n> - [x] This\n> - [ ] That\n",
		starRules + "<details><summary>Open</summary>\n\n" + solution + "\n</details>\n",
	} {
		page, err := renderBody(t, body)
		if published, _ := json.Marshal(page); err != nil || strings.Contains(string(published), "secret") {
			t.Errorf("%q: %v in %s", body, err, published)
		}
	}
	if page, _ := renderBody(t, starRules+block("python resolution", solving)); !strings.Contains(page.HTML, "secret") {
		t.Error("another block is left out too")
	}
}

func TestTheBuildGradesTheAuthorsCode(t *testing.T) {
	solution := block("python solution", solving)
	const broken = broadcasting + "def step(me): return me.nothing\n"
	wantErrors(t, map[string]string{
		starRules + block("python solution", idling):                              "9: the solution does not pass: complete>=1 is missed",
		starRules + block("python solution", "def step(me): pass\n"):              "9: the solution does not pass: the task is a broadcast",
		starRules + block("python start", solving) + solution:                     "9: the starting code already meets every goal",
		starRules + block("python start", broken) + solution:                      "9: the starting code does not run: line 2",
		block("challenge", "goal: complete>=1\n") + block("python start", idling): "6: the challenge refuses its own starting code: the task is gossip",
		block("challenge", "goal: fast\n") + solution:                             "3: goal:",
	})
	wantWarnings(t, map[string]string{
		starRules + block("python start", solving): "9: the starting code already meets every goal",
		starRules + block("python start", broken):  "9: the starting code does not run",
	})
	wantNotices(t, map[string]string{solution: "3: this solution is left out"})
}
