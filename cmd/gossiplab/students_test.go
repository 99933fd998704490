package main

import (
	"archive/zip"
	"bytes"
	"encoding/csv"
	"encoding/json"
	"fmt"
	"strings"
	"testing"

	"github.com/gossiplab/gossiplab/internal/study/autograder"
	"github.com/gossiplab/gossiplab/internal/study/scriptlink"
)

const (
	threeGoals = "grade --goal complete>=1 --goal steps<=9 --goal calls_per_node<=30 --n 40 --runs 3 --max-steps 40 "
	slowScript = "def step(me):\n    if me.step > 5:\n        return exchange(me.random_neighbour())\n"
	idleScript = "def step(me):\n    me.sleep()\n"
)

// zipOf takes names and texts in turn.
func zipOf(files ...string) string {
	var data bytes.Buffer
	w := zip.NewWriter(&data)
	for i := 0; i < len(files); i += 2 {
		file, _ := w.Create(files[i])
		_, _ = file.Write([]byte(files[i+1]))
	}
	_ = w.Close()
	return data.String()
}

// expectColumns compares some columns of a CSV, with its rows joined by spaces.
func expectColumns(t *testing.T, text string, wants map[int]string) {
	t.Helper()
	table, err := csv.NewReader(strings.NewReader(text)).ReadAll()
	if err != nil {
		t.Fatal(err, text)
	}
	for column, want := range wants {
		var cells []string
		for _, row := range table {
			cells = append(cells, row[column])
		}
		if got := strings.Join(cells, " "); got != want {
			t.Errorf("got %q, want %q", got, want)
		}
	}
}

func TestMoodlesZipFillsItsWorksheet(t *testing.T) {
	sheet := "Identifier,Full name,Status,Grade,Maximum Grade,Feedback comments\n"
	for i, name := range strings.Fields("=A B C D E F") {
		sheet += fmt.Sprintf("Participant %d,%s,,,30.00,\n", i+1, name)
	}
	submissions(t, map[string]string{"sheet.csv": sheet, "all.zip": zipOf(
		"=A_1_assignsubmission_file/hw.zip", zipOf("hw/hw.py", goodScript, "hw/plot.py", "import numpy"),
		"B_2_assignsubmission_onlinetext/onlinetext.html", "<p>"+scriptlink.Replay("", "n=9", slowScript, nil)+"</p>",
		"C_3_assignsubmission_file/hw.py", idleScript,
		"D_4_assignsubmission_file/hw.py", "def step(me):\n    while True: pass",
		"E_5_assignsubmission_file/report.txt", "Sorry.",
		"G_7_assignsubmission_file/hw.py", goodScript,
	)})
	expectColumns(t, succeed(t, threeGoals+"--format csv all.zip").stdout, map[int]string{
		0: "student '=A B C D E G", 1: "id 1 2 3 4 5 7", 3: "passed true false false false false true",
		4: "points 10 6.67 0 0 0 10",
	})
	got := succeed(t, threeGoals+"--gradebook sheet.csv --page https://example.edu/lab/?lesson=x all.zip")
	expectColumns(t, got.stdout, map[int]string{3: "Grade 30 20 0 0 0 "})
	expectText(
		t,
		got.stdout,
		"20 of 30 points",
		"earns nothing while runs do not complete",
		"https://example.edu/lab/?v=1",
	)
	expectText(t, got.stderr, "Only in the sheet: F (6)", "Only in the download: G (7)", "E (5): there is no script")
	expectRefusal(t, threeGoals+"--by file all.zip", "leave out --by file")
	expectRefusal(t, threeGoals+"--gradebook sheet.csv --points 5 all.zip", "states the maximum")
	expectRefusal(t, threeGoals+"--gradebook none.csv all.zip", "none.csv")
	expectRefusal(t, threeGoals+"--page example.edu all.zip", "not an address")
}

func TestCanvasAndClassroomFillCanvasGradebook(t *testing.T) {
	submissions(t, map[string]string{
		"book.csv": "Student,ID,SIS Login ID,Section,Quiz (1),Gossip (2)\n    Points Possible,,,,1.00,6.00\n" +
			"\"Lee, Ada\",21,ada,A,,\n\"Ng, Bo\",22,bo,A,,\n\"Oz, Cy\",23,cy,A,,\n",
		"submissions.zip": zipOf(
			"leeada_21_90_hw.py", idleScript, "leeada_LATE_21_91_hw-1.py", goodScript, "ngbo_22_92_hw.py", slowScript),
		"hw-submissions/hw-bo/hw.py": goodScript, "hw-submissions/hw-cy/.git/HEAD": "",
	})
	got := succeed(t, threeGoals+"--gradebook book.csv --column gossip submissions.zip")
	expectColumns(t, got.stdout, map[int]string{4: "Quiz (1) 1.00   ", 5: "Gossip (2) 6.00 6 4 "})
	expectText(t, got.stderr, "Canvas marks it late")
	got = succeed(t, threeGoals+"--gradebook book.csv --column gossip hw-submissions")
	expectColumns(t, got.stdout, map[int]string{5: "Gossip (2) 6.00  6 "})
	expectText(t, got.stderr, "cy: there is no script: the hand-in is empty")
	expectRefusal(t, threeGoals+"--gradebook book.csv submissions.zip", `--column: "Quiz (1)" or "Gossip (2)"`)
}

func TestAFailuresLinkReplaysItsWorstRun(t *testing.T) {
	submissions(t, map[string]string{
		"in/a.py": slowScript, "in/b.py": "def step(me)", "ring.txt": "1 2\n2 3\n3 4\n4 5\n5 1\n",
	})
	got := succeed(t, "grade --goal steps<=3 --edges ring.txt --seed 70 --runs 4 --by student --format json in")
	var slow, broken autograder.StudentRow
	rows := json.NewDecoder(strings.NewReader(got.stdout))
	if rows.Decode(&slow) != nil || rows.Decode(&broken) != nil {
		t.Fatal(got)
	}
	record := parseRecords(t, succeed(t, "run --format json --settings "+slow.Link).stdout)[0]
	if record.Settings != slow.Failing || float64(record.Steps) < slow.Marks[0].Mean {
		t.Errorf("got %+v for %+v", record, slow)
	}
	expectRefusal(t, "run --settings "+broken.Link, "line 1")
}

func TestDoingNothingEarnsNothingThoughNoGoalAsksForCompletion(t *testing.T) {
	submissions(t, map[string]string{"in/a.py": idleScript, "in/b.py": goodScript})
	got := succeed(t, "grade --goal calls_per_node<=30 --n 40 --runs 2 --points 2.5 --format csv in")
	expectColumns(t, got.stdout, map[int]string{4: "points 0 2.5"})
	expectText(t, got.stderr, "complete>=1 is required too")
}

func TestGradescopeGetsATestForEachGoal(t *testing.T) {
	submissions(t, map[string]string{"slow/hw.py": slowScript, "slow/plot.py": "import numpy", "empty/.keep": ""})
	for folder, want := range map[string]string{"slow": "{4 [{2 2} {0 2} {2 2}]}", "empty": "{0 [{0 2} {0 2} {0 2}]}"} {
		var results struct {
			Score float64
			Tests []struct {
				Score float64
				Max   float64 `json:"max_score"`
			}
		}
		got := succeed(t, threeGoals+"--points 6 --format gradescope "+folder).stdout
		if err := json.Unmarshal([]byte(got), &results); err != nil || fmt.Sprint(results) != want {
			t.Errorf("%s: got %s", folder, got)
		}
	}
}
