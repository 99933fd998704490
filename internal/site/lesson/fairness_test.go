package lesson

import (
	"fmt"
	"io/fs"
	"os"
	"path"
	"path/filepath"
	"regexp"
	"strings"
	"testing"

	"github.com/gossiplab/gossiplab/internal/sim/run"
	"github.com/gossiplab/gossiplab/internal/study/grade"
)

func builtInRules(t *testing.T, slug string) grade.Rules {
	t.Helper()
	assets := os.DirFS("../../../assets")
	names, _ := fs.Glob(assets, "challenges/*-"+slug+".md")
	challenge, err := ReadChallenge(assets, strings.Join(names, ""))
	if err != nil {
		t.Fatal(err)
	}
	return challenge.Rules
}

func passes(t *testing.T, rules grade.Rules, source string) bool {
	t.Helper()
	verdict, err := rules.Grade(t.Context(), source, nil, run.Browser, nil)
	if err != nil || verdict.Fault != nil {
		t.Fatalf("%v, %v in\n%s", err, verdict.Fault, source)
	}
	return verdict.Passed
}

func textOfFile(t *testing.T, name string) string {
	t.Helper()
	text, err := os.ReadFile(name)
	if err != nil {
		t.Fatal(err)
	}
	return string(text)
}

const (
	broadcasting = "TASK = \"broadcast\"\n"
	quietly      = broadcasting + "UNTIL = \"quiet\"\n"
	lowest       = "def lowest(me): return sorted([me.neighbour(i) for i in range(me.degree)])\n"
)

func TestTheOrderOfNeighboursWinsNoChallenge(t *testing.T) {
	const thrifty = broadcasting + lowest + `def step(me):
    if me.informed and me.step <= 3: return push(%[1]s(me.step - 1))
    if not me.informed: return pull(%[1]s(me.step %% 2))`
	for name, c := range map[string]struct{ slug, source string }{
		"first":       {"cross-the-barbell", "def step(me): return exchange(me.neighbour(0))"},
		"last":        {"cross-the-barbell", "def step(me): return exchange(me.neighbour(me.degree - 1))"},
		"smallest id": {"cross-the-barbell", lowest + "def step(me): return exchange(lowest(me)[0])"},
		"in turn":     {"beat-the-paper", "def step(me): return exchange(me.neighbour(me.step - 1))"},
		"smallest ids": {"beat-the-paper", lowest + `def step(me):
    if not me.informed: return exchange(lowest(me)[me.step - 1])`},
		"first two":    {"quick-and-thrifty", fmt.Sprintf(thrifty, "me.neighbour")},
		"smallest two": {"quick-and-thrifty", fmt.Sprintf(thrifty, "(lambda i: lowest(me)[i])")},
	} {
		t.Run(name, func(t *testing.T) {
			t.Parallel()
			rules := builtInRules(t, c.slug)
			// A short cut that works is done long before then.
			rules.Runs, rules.Settings["max-steps"] = 3, "19"
			if c.slug == "beat-the-paper" { // so that the numbering alone must stop it
				rules.Goals[1] = "calls_per_node<=8"
			}
			if passes(t, rules, c.source) {
				t.Error("it passes")
			}
			delete(rules.Settings, "neighbours")
			if c.slug == "cross-the-barbell" {
				rules.Goals = rules.Goals[:2]
			}
			if !passes(t, rules, c.source) {
				t.Error("it is no short cut, since it fails on sorted neighbours too")
			}
		})
	}
}

func TestPartialSolutionsPassNoChallenge(t *testing.T) {
	for slug, source := range map[string]string{
		"first-script": broadcasting + `def step(me):
    if me.is_leader or not me.informed: return (push if me.informed else pull)(me.random_neighbour())`,
		"stop-by-yourself": quietly + `def step(me):
    if me.is_leader and me.step < 30: return push(me.random_neighbour())
    if me.informed: return me.sleep()
    if me.step > 30: return pull(me.random_neighbour())`,
		"round-the-ring": quietly + `def step(me):
    pushes = me.state.get("pushes", 0)
    if not me.informed or pushes > int(me.is_leader): return me.sleep()
    me.state["pushes"] = pushes + 1
    after = me.neighbour(int(me.neighbour(1) == (me.id + 1) % me.n))
    return push(after if (me.id + me.step) % 2 else sum(me.neighbours) - after)`,
	} {
		if passes(t, builtInRules(t, slug), source) {
			t.Errorf("%s is passed", slug)
		}
	}
}

func TestTakingTurnsDoesNotBeatThePaper(t *testing.T) {
	const source = `def step(me):
    if not me.informed and (me.id + me.step) % 14 == 0: return exchange(me.random_neighbour())`
	if passes(t, builtInRules(t, "beat-the-paper"), source) {
		t.Error("it passes without a tree")
	}
}

func TestCountingPushesStopsByItselfButDoesNotSurviveLostCalls(t *testing.T) {
	const counting = quietly + `def step(me):
    if not me.informed: return pull(me.random_neighbour()) if me.step > %d else None
    return me.sleep() if me.state.get("pushes", 0) >= %d else push(me.random_neighbour())
def after(me, call):
    if call.outgoing and me.informed and not call.got and %s: me.state["pushes"] = me.state.get("pushes", 0) + 1`
	stopping, losing := builtInRules(t, "stop-by-yourself"), builtInRules(t, "lost-calls")
	for _, counted := range []string{"True", "call.answered"} {
		for _, wait := range []int{7, 10, 13} {
			if !passes(t, stopping, fmt.Sprintf(counting, wait, 2, counted)) {
				t.Errorf("two pushes and a wait of %d do not stop by themselves", wait)
			}
			for pushes := 2; pushes <= 3; pushes++ {
				if passes(t, losing, fmt.Sprintf(counting, wait, pushes, counted)) {
					t.Errorf("%d pushes, counted if %s, and a wait of %d survive lost calls", pushes, counted, wait)
				}
			}
		}
	}
}

func TestALuckyScriptFailsOnOtherSeeds(t *testing.T) {
	rules, source := builtInRules(t, "stop-by-yourself"), textOfFile(t, "testdata/narrow.py")
	margin, err := rules.Recheck(t.Context(), source, nil, run.Browser, nil)
	if err != nil || !passes(t, rules, source) || margin.Held == 0 || margin.Held == margin.Sets ||
		margin.Failing == "" {
		t.Errorf("got %+v, %v", margin, err)
	}
}

func TestSolutionsPassOnOtherSeeds(t *testing.T) {
	if testing.Short() {
		t.Skip("it checks each solution ten times")
	}
	names, _ := filepath.Glob("testdata/solutions/*.py")
	for _, name := range names {
		slug := strings.TrimSuffix(path.Base(name), ".py")
		t.Run(slug, func(t *testing.T) {
			t.Parallel()
			margin, err := builtInRules(t, slug).Recheck(t.Context(), textOfFile(t, name), nil, run.Browser, nil)
			if err != nil || margin.Held != margin.Sets {
				t.Errorf("got %+v, %v", margin, err)
			}
		})
	}
}

func TestNoLessonNamesASeedForGrading(t *testing.T) {
	names, _ := filepath.Glob("../../../assets/*/*.md")
	for _, name := range append(names, "../../../docs/grading.md", "../../../docs/marking.md") {
		if found := regexp.MustCompile(`grade .*--seed[ =]\d+`).FindString(textOfFile(t, name)); found != "" {
			t.Errorf("%s has %s", name, found)
		}
	}
}

func TestNeitherHeartbeatsNorGuessingNoticeACrash(t *testing.T) {
	const opening = "TASK = \"membership\"\ndef step(me):\n"
	example := textOfFile(t, "../../../assets/scripts/7-heartbeat.py")
	tries := map[string]string{
		"nothing":     opening + "    pass",
		"burying all": opening + "    for v in me.neighbours: me.believe(v, 'dead')",
		"all to all": opening + `    for v in me.neighbours:
        if me.step - me.state.get(v, 0) > 7: me.believe(v, "dead")
    return [send(v, 0) for v in me.neighbours]
def receive(me, sender, message): me.state[sender] = me.step`,
	}
	for _, timeout := range []string{"5", "12"} {
		tries["timeout "+timeout] = strings.Replace(example, "TIMEOUT = 20", "TIMEOUT = "+timeout, 1)
	}
	plain := textOfFile(t, "testdata/solutions/notice-every-crash.py")
	for _, slug := range []string{"notice-every-crash", "crashed-or-unlucky"} {
		rules := builtInRules(t, slug)
		rules.Runs = 3
		tries["telling nobody"] = strings.ReplaceAll(
			textOfFile(t, "testdata/solutions/"+slug+".py"),
			"out += [",
			"unsent = [",
		)
		for name, source := range tries {
			if passes(t, rules, source) {
				t.Errorf("%s passes %s", name, slug)
			}
		}
		tries["a plain ping"] = plain // which is enough only without loss
	}
}
