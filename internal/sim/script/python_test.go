package script

import (
	"flag"
	"fmt"
	"math"
	"os"
	"os/exec"
	"regexp"
	"strings"
	"testing"

	"github.com/gossiplab/gossiplab/internal/sim/knowledge"
)

var cpython = flag.String("cpython", "", "the Python that is to rewrite the outputs in testdata/everyday.txt")

// everyday has programs with a blank line between them. What CPython printed follows each, after "#> ".
const everyday = "testdata/everyday.txt"

var outputLine = regexp.MustCompile(`(?m)\n#>.*$`)

func TestProgramsPrintWhatCPythonPrints(t *testing.T) {
	text, err := os.ReadFile(everyday)
	if err != nil {
		t.Fatal(err)
	}
	programs := strings.Split(strings.TrimSpace(string(text)), "\n\n")
	if *cpython != "" {
		record(t, programs)
	}
	if len(programs) < 200 {
		t.Errorf("there are only %d programs", len(programs))
	}
	loadLibrary()
	for _, program := range programs {
		var want []string
		for _, line := range outputLine.FindAllString(program, -1) {
			want = append(want, strings.TrimPrefix(line[len("\n#>"):], " "))
		}
		c := &compiled{}
		if err := c.load(program); err != nil {
			t.Errorf("%s\n%v", program, c.explain(err))
		} else if got := strings.Join(c.topLevelOutput, "|"); len(want) == 0 || !agree(c.topLevelOutput, want) {
			t.Errorf("%s\ngot %s", program, got)
		}
	}
}

// agree compares printed lines. It ignores where they break, because a script's print joins its lines into one.
func agree(got, want []string) bool { return strings.Join(got, " ") == strings.Join(want, " ") }

// record replaces the expected outputs in the file by what CPython prints.
func record(t *testing.T, programs []string) {
	t.Helper()
	for i, program := range programs {
		programs[i] = outputLine.ReplaceAllString(program, "")
		output, err := exec.CommandContext(t.Context(), *cpython, "-c", programs[i]).Output()
		if err != nil {
			t.Fatalf("%s\n%v", program, err)
		}
		for line := range strings.Lines(string(output)) {
			programs[i] += strings.TrimSuffix("\n#> "+line, "\n")
		}
	}
	if err := os.WriteFile(everyday, []byte(strings.Join(programs, "\n\n")+"\n"), 0o600); err != nil {
		t.Fatal(err)
	}
}

// TestStarlarkMeaningsAreKept covers where scripts differ from Python. Saved scripts rely on these results, and the
// reference lists them.
func TestStarlarkMeaningsAreKept(t *testing.T) {
	got := printed(t, `
def assert(holds): return holds
s = t = {1}
s |= set([2])
d = {1: 1, 2: 2}
print(1 == True, type(1), t, d.popitem(), len("é"), {2, 1}, d.keys(), assert(3), math.log(243, 3) == math.log2(243) / math.log2(3))
def step(me): me.sleep()`, "n=2")
	if want := "False int {1} (1, 1) 2 {2, 1} [2] 3 True"; got != want {
		t.Errorf("got %s", got)
	}
}

func TestRandomDrawsFromTheNodesOwnStream(t *testing.T) {
	draws := func(expression, seed string) string {
		return printed(t, "import random\ndef step(me):\n  print("+expression+")\n  me.sleep()", "n=3&seed="+seed)
	}
	own := draws("me.random()", "1")
	if got := draws("random.random()", "1"); got != own || got == draws("random.random()", "2") {
		t.Errorf("got\n%s\nbeside\n%s", got, own)
	}
}

func TestRandomPicksEvenly(t *testing.T) {
	const draws = 3000
	for expression, outcomes := range map[string]int{
		"random.choice('abc')": 3, "random.choice(me.neighbours)": 2, "random.randint(-1, 2)": 4,
		"random.randrange(3)": 3, "random.randrange(10, 0, -4)": 3, "random.randrange(3 << 80) >> 80": 3,
		"int(random.uniform(2, 6))": 4, "tuple(random.sample(range(4), 2))": 12, "shuffled()": 6,
		"random.choices([0, 1, 2, 3], [1, 1, 2, 0])[0] // 2": 2,
	} {
		got := printed(t, fmt.Sprintf(`
def shuffled():
    items = [1, 2, 3]
    random.shuffle(items)
    return tuple(items)
def step(me):
    counts = {}
    for _ in range(%d if me.id == 0 else 0):
        x = %s
        counts[x] = counts.get(x, 0) + 1
    if counts: print(len(counts), min(counts.values()), max(counts.values()))
    me.sleep()`, draws, expression), "n=3&graph=complete")
		var seen int
		var least, most float64
		mean := float64(draws / outcomes)
		if _, err := fmt.Sscanf(got, "node 0, step 1: %d %f %f", &seen, &least, &most); err != nil ||
			seen != outcomes || max(mean-least, most-mean) > 4*math.Sqrt(mean) {
			t.Errorf("%s gave %s", expression, got)
		}
	}
}

func TestNeighboursReturnsAFreshList(t *testing.T) {
	got := printed(t, `
def step(me):
    mine = me.neighbors
    assert mine == [me.neighbour(i) for i in range(me.degree)]
    mine.pop()
    if me.id == 2: print(mine, me.neighbours)
    me.sleep()`, "n=5&graph=ring")
	if want := "node 2, step 1: [1] [1, 3]"; got != want {
		t.Errorf("got %s", got)
	}
}

func TestSmallScriptsAreNotOutOfMemory(t *testing.T) {
	for source, query := range map[string]string{
		inStep("stack = list(range(5000 if me.id == 0 else 0))", "while stack: stack.pop(-1)"):      "n=9",
		inStep("queue = list(range(2000 if me.id == 0 else 0))", "while queue: queue.pop(0)"):       "n=9",
		"ALL = list(range(3000))\n" + inStep("me.state['all'] = ALL", "x = len(ALL[:300])"):         "n=4000",
		"TEXT = 'x' * 900000\n" + inStep("me.state[1] = TEXT, range(10**7)", "x = TEXT[:90000]"):    "n=400",
		inStep("me.state['grid'] = [[0] * 9000] * 9000"):                                            "n=90",
		inStep("me.state['mask'] = me.state.get('mask', 0) | 1 << 19_999 - me.id", "x = 'x' * 999"): "n=90",
	} {
		if _, err := start(
			t,
			source,
			"algorithm=script&max-steps=2&graph=ring&"+query,
		).Finish(knowledge.Effort{}); err != nil {
			t.Errorf("%s\ngave %v", source, err)
		}
	}
}
