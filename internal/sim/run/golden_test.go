package run

import (
	"bytes"
	"context"
	"encoding/json"
	"flag"
	"os"
	"reflect"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/gossiplab/gossiplab/internal/sim/protocol"
	"github.com/gossiplab/gossiplab/internal/sim/setting"
)

var update = flag.Bool("update", false, "rewrite testdata/golden.jsonl")

// Saved links replay these runs, so a change here breaks a promise to users.
// `make test` runs this natively and as WebAssembly.
func TestRecordsEqualTheGoldenFile(t *testing.T) {
	var names []string
	for _, algorithm := range protocol.Algorithms {
		names = append(names, algorithm.Name)
	}
	all := strings.Join(names, ",")
	var got bytes.Buffer
	for _, given := range []map[string]string{
		{"algorithm": all, "n": "1000", "seed": "1,2,3"},
		{"algorithm": all, "n": "300", "degree": "3.5", "failures": "20", "fail-at": "random"},
		{"algorithm": "fast,memory,election", "n": "100", "preset": "proof"},
		{"algorithm": "memory", "leader": "elect", "trees": "3", "gather": "together,apart", "failures": "150"},
		{"algorithm": "push-pull", "n": "90", "graph": "regular,complete,ring,grid,hypercube,star,barbell,preferential"},
		{"algorithm": "fast,memory", "n": "40000"},
		{"algorithm": all, "n": "300", "loss": "0.2", "failures": "0,5%"},
		{"algorithm": "push-pull,broadcast-push,broadcast-pull,broadcast-push-pull,rumor", "n": "300", "graph": "regular", "degree": "4", "fanout": "1,3", "avoid": "0,2"},
		{"algorithm": "rumor", "n": "300", "rumor-mode": "push,pull", "rumor-feedback": "yes,no", "rumor-stop": "counter,coin", "rumor-k": "3"},
		{"algorithm": "push-sum", "n": "40", "graph": "gnp,ring", "values": "one,random", "loss": "0,0.8", "tolerance": "1e-9"},
		{"algorithm": all, "n": "300", "cut": "0-149@3-22,7/20-29@4-,0-99@1-9+50-199@6-30"},
		{"algorithm": "heartbeat,swim", "n": "3,40,200", "loss": "0,0.2", "failures": "1", "fail-at": "31"},
		{"algorithm": "heartbeat,swim", "n": "16", "cut": "0-7@31-200,5@10-"},
		{"algorithm": "heartbeat", "n": "40", "loss": "0.1", "failures": "5", "fail-at": "random", "heartbeat-timeout": "8", "duration": "100"},
		{"algorithm": "swim", "n": "40", "loss": "0.1", "failures": "5", "swim-helpers": "0,2", "swim-suspicion": "0,2", "swim-retry": "yes,no"},
	} {
		sweep, err := setting.Parse(given, 1)
		if err != nil {
			t.Fatal(err)
		}
		for i := range sweep.Len() {
			job, err := NewJob(sweep.At(i), nil, Native)
			if err != nil {
				t.Fatal(err)
			}
			record, err := job.Execute(context.Background(), 1+i%3)
			if err != nil {
				t.Fatal(err)
			}
			got.WriteString(goldenLine(t, record))
		}
	}

	const path = "testdata/golden.jsonl"
	if *update {
		if err := os.WriteFile(path, got.Bytes(), 0o644); err != nil {
			t.Fatal(err)
		}
	}
	golden, err := os.ReadFile(path)
	if err != nil {
		t.Fatal(err)
	}
	gotLines, wantLines := strings.Split(got.String(), "\n"), strings.Split(string(golden), "\n")
	if len(gotLines) != len(wantLines) {
		t.Fatalf("%d records, and the golden file has %d", len(gotLines)-1, len(wantLines)-1)
	}
	for i := range gotLines {
		if gotLines[i] != wantLines[i] {
			t.Errorf("line %d:\n got %s\nwant %s", i+1, gotLines[i], wantLines[i])
		}
	}
}

// goldenLine leaves out the settings after neighbours that are at their default, so a new one changes no line.
func goldenLine(t *testing.T, record Record) string {
	line, err := record.MarshalJSON()
	if err != nil {
		t.Fatal(err)
	}
	for _, s := range ExtraSettings[slices.Index(ExtraSettings, setting.Named(protocol.Neighbours.Name))+1:] {
		atDefault := `,"` + FieldName(s.Name) + `":"?` + regexp.QuoteMeta(s.Default) + `"?([,}])`
		line = regexp.MustCompile(atDefault).ReplaceAll(line, []byte("$1"))
	}
	return string(line) + "\n"
}

// testdata/v1.jsonl and v3.jsonl are the golden files of earlier releases, and are never written again.
func TestTheGoldenFileOnlyGainsLinesAndFields(t *testing.T) {
	bySettings := func(path string) map[any]map[string]any {
		data, err := os.ReadFile(path)
		if err != nil {
			t.Fatal(err)
		}
		records := map[any]map[string]any{}
		for line := range bytes.Lines(data) {
			var record map[string]any
			if err := json.Unmarshal(line, &record); err != nil {
				t.Fatal(err)
			}
			records[record["settings"]] = record
		}
		return records
	}
	golden := bySettings("testdata/golden.jsonl")
	for _, path := range []string{"testdata/v1.jsonl", "testdata/v3.jsonl"} {
		for settings, released := range bySettings(path) {
			for field, want := range released {
				if got := golden[settings][field]; !reflect.DeepEqual(got, want) {
					t.Errorf("%s: %s is %v, and was released as %v", settings, field, got, want)
				}
			}
		}
	}
}
