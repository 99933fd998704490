package main

import (
	"cmp"
	"encoding/csv"
	"encoding/json"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/gossiplab/gossiplab/internal/study/autograder"
)

const (
	pushPullScript = "../../assets/scripts/1-push-pull.py"
	goodScript     = "def step(me):\r\n\treturn exchange(me.random_neighbour())\r\n"
)

func submissions(t *testing.T, files map[string]string) {
	t.Helper()
	t.Setenv(asCommand, "1")
	t.Chdir(t.TempDir())
	for name, text := range files {
		if err := cmp.Or(os.MkdirAll(filepath.Dir(name), 0o777), os.WriteFile(name, []byte(text), 0o666)); err != nil {
			t.Fatal(err)
		}
	}
}

func TestOneBadSubmissionFailsOnlyItself(t *testing.T) {
	submissions(t, map[string]string{
		"in/a loop.py":    "def step(me):\n    while True:\n        pass\n",
		"in/b/hog.star":   "def step(me):\n    x = 'x'\n    while True:\n        x += x\n",
		"in/c-syntax.py":  "def step(me)\n    pass\n",
		"in/d-good.py":    "\ufeff" + goodScript,
		"in/e-slow.py":    "def step(me):\n    return push(me.random_neighbour())\n",
		"in/f-binary.py":  "PK\x03\x04\x00\x00\x00\x00",
		"in/essay.docx":   "",
		"in/.hidden/x.py": "",
	})
	got := succeed(t, "grade --goal complete>=0.95 --goal steps<=9 --n 50 --runs 5 --format json in")
	rows := strings.Split(strings.TrimSpace(got.stdout), "\n")
	wants := []string{
		"line 2, node 0, step 1: stopped after 1,000,000", "too much work", "line 1: this line needs a colon",
		"every goal is met over 5 runs", "steps<=9 is missed", "zip",
	}
	if len(rows) != len(wants) || !strings.Contains(got.stderr, "essay.docx") {
		t.Fatalf("got %+v", got)
	}
	for i, want := range wants {
		var row autograder.FileRow
		err := json.Unmarshal([]byte(rows[i]), &row)
		if err != nil || row.Passed != (row.File == filepath.Join("in", "d-good.py")) ||
			!strings.Contains(strings.ToLower(row.Reason), want) {
			t.Errorf("got %s, want %q", rows[i], want)
		}
	}
}

func TestTimeAndMemoryLimitsEndAScriptWithinItsOperationLimit(t *testing.T) {
	submissions(t, map[string]string{
		"hog.py":  "def step(me):\n    me.state[me.step] = [0] * 100000\n",
		"busy.py": "def step(me):\n    for i in range(50000): pass\n",
	})
	for line, want := range map[string]string{"--memory 20MB hog.py": "cap of 20 MB", "--timeout 1ms busy.py": "out of time"} {
		if got := succeed(t, "grade --goal steps<9 --n 50 "+line); !strings.Contains(got.stdout, want) {
			t.Errorf("%s: got %+v", line, got)
		}
	}
}

func TestAChallengeTakesTheLecturersSeedsAndCSVStaysText(t *testing.T) {
	submissions(t, map[string]string{
		"=1+1.py": goodScript,
		"mine.md": "# Mine\n\n```challenge\nsettings: n=30\nseeds: 3\ngoal: steps<2\n```\n",
	})
	for challenge, want := range map[string]string{"mine.md": "n=30", "perfect-schedule": "graph=hypercube"} {
		got := succeed(t, "grade --seed 9001 --format csv =1+1.py --challenge "+challenge)
		table, err := csv.NewReader(strings.NewReader(got.stdout)).ReadAll()
		if err != nil || len(table) != 2 {
			t.Fatal(table, err)
		}
		if row := table[1]; row[0] != "'=1+1.py" || row[1] != "false" || !strings.Contains(row[len(row)-1], want) ||
			!strings.Contains(row[len(row)-1], "seed=900") {
			t.Errorf("got %q", row)
		}
	}
	expectRefusal(t, "grade =1+1.py", "goal: there is none")
	expectRefusal(t, "grade --goal steps<3", "nothing to judge")
	expectRefusal(t, "grade --goal steps<3 missing", "missing")
	expectRefusal(t, "grade --challenge barbell .", "cross-the-barbell")
}

func TestAScriptRunsBesideOtherAlgorithmsAndResumesByItsText(t *testing.T) {
	out := filepath.Join(t.TempDir(), "runs.csv")
	line := "run --n 50 --algorithm push-pull --out " + out + " --resume --script "
	succeed(t, line+pushPullScript)
	if got := succeed(t, line+pushPullScript); !strings.Contains(got.stderr, "2 of 2 runs done") {
		t.Errorf("got %+v", got)
	}
	got := succeed(t, line+"../../assets/scripts/6-tree.py")
	if !strings.Contains(got.stderr, "1 of 2 runs done") || !strings.Contains(got.stderr, "next to the source") {
		t.Errorf("got %+v", got)
	}
	expectRefusal(t, "run --algorithm script", "add --script FILE")
	expectRefusal(t, "run --n 20001 --script "+pushPullScript, "limit of 20,000")
	expectRefusal(t, "run --settings ?algorithm=script#script=AQAJZGVm", "damaged or cut short")
	got = invoke("run --script - --format json", "def step(me):\n  return push(-1)")
	if got.code != exitBadInput || !strings.Contains(got.stderr, "line 2, node 0, step 1") {
		t.Errorf("got %+v", got)
	}
}
