package main

import (
	"os"
	"strings"
	"testing"

	"github.com/gossiplab/gossiplab/internal/study/records"
	"github.com/gossiplab/gossiplab/internal/study/sweep"
)

func TestAFileBeingWrittenIsRefusedToOthers(t *testing.T) {
	workWith(t, nil)
	first, err := sweep.Create("results.csv", records.CSV)
	if err != nil {
		t.Fatal(err)
	}
	const line = "run --n 20 --out results.csv"
	expectRefusal(t, line, "another process is writing to it")
	// The other process's unfinished line must not be removed as if a crash had left it.
	if _, err := first.WriteString("algo"); err != nil {
		t.Fatal(err)
	}
	expectRefusal(t, line+" --resume", "another process is writing to it")
	if contentOf(t, "results.csv") != "algo" {
		t.Error("the file was changed")
	}
	if err := first.Close(); err != nil {
		t.Fatal(err)
	}
	succeed(t, line+" --resume")
	if len(parseRecords(t, contentOf(t, "results.csv"))) != 3 {
		t.Errorf("got %s", contentOf(t, "results.csv"))
	}
	succeed(t, "run --n 20 --format csv --resume --out "+os.DevNull)
}

// A file of any earlier release has the first release's columns and some of the later ones.
func TestResumeKeepsTheColumnsOfAnyEarlierRelease(t *testing.T) {
	const line = "run --algorithm fast --n 20 --rounds 1,2 --resume --out results.csv"
	released, _, _ := strings.Cut(saved(t, "testdata/v1/results.csv"), "\n")
	for later, end := range map[string]string{"": "rounds=2&seed=2\n", ",rounds,fail_at": "rounds=2&seed=2,2,auto\n"} {
		workWith(t, map[string]string{"results.csv": released + later + "\n"})
		succeed(t, line)
		told := strings.Contains(succeed(t, line+" --runs 2").stderr, "look for rounds in settings")
		text := contentOf(t, "results.csv")
		if !strings.HasSuffix(text, end) || len(parseRecords(t, text)) != 4 || told != (later == "") {
			t.Errorf("told %v, and wrote\n%s", told, text)
		}
	}

	workWith(t, map[string]string{"results.csv": released + "\n" + succeed(t, "run --n 8 --format csv").stdout})
	succeed(t, line)
	expectText(t, succeed(t, line).stderr, "2 of 2 runs done; keeping 3 other records")

	workWith(t, map[string]string{"results.csv": released + ",notes\n"})
	expectRefusal(t, line, `cannot fill the column "notes"`)
}
