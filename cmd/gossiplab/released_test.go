package main

import (
	"encoding/json"
	"maps"
	"os"
	"path/filepath"
	"reflect"
	"slices"
	"strings"
	"testing"

	"github.com/gossiplab/gossiplab/internal/sim/run"
)

// Earlier releases wrote the files in testdata/v1, v2 and v3. They stand for what users have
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
	const second = "--algorithm push-pull,broadcast-push,median-counter --n 60 --failures 0,5"
	for name, settings := range map[string]string{
		"v1/results.csv": sweep, "v1/results.jsonl": sweep, "v1/own-graph.csv": "--edges testdata/v1/friends.csv",
		"v2/results.csv": second, "v2/results.jsonl": second,
	} {
		old, path := saved(t, "testdata/"+name), filepath.Join(t.TempDir(), filepath.Base(name))
		if err := os.WriteFile(path, []byte(old), 0o644); err != nil {
			t.Fatal(err)
		}
		succeed(t, "run --runs 3 --resume --out "+path+" "+settings)
		resumed := parseRecords(t, saved(t, path))
		before := parseRecords(t, old)
		if len(before)*3 != len(resumed)*2 || !reflect.DeepEqual(before, resumed[:len(before)]) {
			t.Errorf("%s: its %d records became %d, or changed", name, len(before), len(resumed))
		}
		fresh := parseRecords(t, succeed(t, "run --runs 3 --format json "+settings).stdout)
		for _, want := range fresh {
			if !slices.ContainsFunc(resumed, func(got run.Record) bool {
				if got.Uninformed == nil { // the file was begun before that field
					got.Uninformed = want.Uninformed
				}
				return reflect.DeepEqual(got, want)
			}) {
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

func TestReleasedFlagsAreStillAccepted(t *testing.T) {
	for line := range strings.Lines(saved(t, "testdata/v1/flags.txt") + saved(t, "testdata/v3/flags.txt")) {
		if got := invoke(strings.TrimSpace(line)+"=1 --help", ""); got.code != exitDone {
			t.Errorf("%s: %s", strings.TrimSpace(line), got.stderr)
		}
	}
}

func TestAReleasedCurveIsWrittenAgain(t *testing.T) {
	path := filepath.Join(t.TempDir(), "curve.csv")
	succeed(t, "run --algorithm fast --n 12 --curve "+path)
	if saved(t, path) != saved(t, "testdata/v2/curve.csv") {
		t.Errorf("the curve has changed:\n%s", saved(t, path))
	}
}

func TestAnOlderFileSaysWhichResultItCannotHold(t *testing.T) {
	path := filepath.Join(t.TempDir(), "results.csv")
	if err := os.WriteFile(path, []byte(saved(t, "testdata/v2/results.csv")), 0o644); err != nil {
		t.Fatal(err)
	}
	remarks := succeed(t, "run --algorithm push-sum --n 60 --resume --out "+path).stderr
	if !strings.Contains(remarks, "has no column error") {
		t.Errorf("it said %q", remarks)
	}
}

// Each line of commands.txt has a file, and the command that wrote it to OUT or to standard output.
func TestReleasedScriptsCurvesAndGradesOnlyGainFields(t *testing.T) {
	t.Setenv(asCommand, "1")
	t.Chdir("testdata/v3")
	for line := range strings.Lines(saved(t, "commands.txt")) {
		name, command, _ := strings.Cut(line, " ")
		out := filepath.Join(t.TempDir(), name)
		text := succeed(t, strings.Replace(command, " OUT", " "+out, 1)).stdout
		if strings.Contains(command, " OUT") {
			text = saved(t, out)
		}
		if !slices.EqualFunc(strings.Split(text, "\n"), strings.Split(saved(t, name), "\n"), extends) {
			t.Errorf("%s has become\n%s", name, text)
		}
	}
}

// extends says whether a line of JSON or CSV has all that the released one has.
func extends(line, released string) bool {
	var got, want map[string]any
	if json.Unmarshal([]byte(released), &want) != nil || json.Unmarshal([]byte(line), &got) != nil {
		cells := func(row string) string { return strings.ReplaceAll(row, `"`, "") + "," }
		return strings.HasPrefix(cells(line), cells(released))
	}
	maps.DeleteFunc(got, func(field string, _ any) bool { return want[field] == nil })
	return reflect.DeepEqual(got, want)
}
