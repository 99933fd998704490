package main

import (
	"os"
	"path/filepath"
	"reflect"
	"slices"
	"strings"
	"testing"

	"github.com/gossiplab/gossiplab/internal/sim/run"
)

// The first release wrote the files in testdata/v1. They stand for what users have
// saved, so they are never written again.
func saved(t *testing.T, path string) string {
	t.Helper()
	data, err := os.ReadFile(path)
	if err != nil {
		t.Fatal(err)
	}
	return string(data)
}

func TestReleasedResultFilesResume(t *testing.T) {
	const sweep = "--algorithm push-pull,fast,memory,election,median-counter --n 60 --leader elect --trees 2 --failures 0,5"
	for name, settings := range map[string]string{
		"results.csv": sweep, "results.jsonl": sweep, "own-graph.csv": "--edges testdata/v1/friends.csv",
	} {
		old, path := saved(t, "testdata/v1/"+name), filepath.Join(t.TempDir(), name)
		if err := os.WriteFile(path, []byte(old), 0o644); err != nil {
			t.Fatal(err)
		}
		succeed(t, "run --runs 3 --resume --out "+path+" "+settings)
		resumed := parseRecords(t, saved(t, path))
		if before := parseRecords(t, old); len(before)*3 != len(resumed)*2 || !reflect.DeepEqual(before, resumed[:len(before)]) {
			t.Errorf("%s: its %d records became %d, or changed", name, len(before), len(resumed))
		}
		fresh := parseRecords(t, succeed(t, "run --runs 3 --format json "+settings).stdout)
		for _, want := range fresh {
			if !slices.ContainsFunc(resumed, func(got run.Record) bool { return reflect.DeepEqual(got, want) }) {
				t.Errorf("%s: no record equals a fresh run of %s", name, want.Settings)
			}
		}
	}
}

func TestReleasedTracesAreWrittenAgain(t *testing.T) {
	for name, settings := range map[string]string{
		"trace-fast.csv": "--algorithm fast --n 12 --failures 1 --seed 2", "trace-memory.csv": "--algorithm memory --n 12",
	} {
		path := filepath.Join(t.TempDir(), name)
		succeed(t, "run --trace "+path+" "+settings)
		if saved(t, path) != saved(t, "testdata/v1/"+name) {
			t.Errorf("the trace of %s differs from %s", settings, name)
		}
	}
}

func TestReleasedFlagsAreStillTaken(t *testing.T) {
	for line := range strings.Lines(saved(t, "testdata/v1/flags.txt")) {
		if got := invoke(strings.TrimSpace(line)+"=1 --help", ""); got.code != exitDone {
			t.Errorf("%s: %s", strings.TrimSpace(line), got.stderr)
		}
	}
}
