package records

import (
	"bytes"
	"context"
	"encoding/json"
	"maps"
	"os"
	"reflect"
	"slices"
	"strings"
	"testing"

	"github.com/gossiplab/gossiplab/internal/sim/graph"
	"github.com/gossiplab/gossiplab/internal/sim/run"
	"github.com/gossiplab/gossiplab/internal/sim/setting"
	"github.com/gossiplab/gossiplab/internal/sim/task"
)

var pathGraph = &graph.UserGraph{Graph: graph.FromEdges(7, [][2]int32{{0, 1}, {1, 2}, {2, 3}, {3, 4}, {4, 5}, {5, 6}})}

func simulate(t testing.TB, queries ...string) (records []run.Record) {
	t.Helper()
	for _, query := range queries {
		config, err := setting.ParseQuery(query)
		if err != nil {
			t.Fatal(err)
		}
		job, err := run.NewJob(config, pathGraph, run.Native)
		if err != nil {
			t.Fatal(err)
		}
		record, err := job.Execute(context.Background(), 1)
		if err != nil {
			t.Fatal(err)
		}
		records = append(records, record)
	}
	return records
}

// samples has every kind of cell: large, fractional, measured, absent and false.
func samples(t testing.TB) []run.Record {
	return simulate(t,
		"algorithm=push-pull&n=1000&degree=0",
		"algorithm=fast&n=1500&walk-chance=0.25&seed=9007199254740991",
		"algorithm=memory&n=2000&leader=elect&trees=3&failures=1100",
		"algorithm=election&n=100&candidate-chance=0",
		"algorithm=broadcast-push&graph=grid&n=1234&fail-nodes=3@2+5@1",
		"algorithm=median-counter&n=100&degree=complete&max-steps=2",
		"algorithm=fast&graph=file",
	)
}

func csvOf(t testing.TB, records []run.Record) string {
	var out strings.Builder
	if err := WriteCSV(&out, records); err != nil {
		t.Fatal(err)
	}
	return out.String()
}

func jsonOf(t testing.TB, records []run.Record) string {
	var out strings.Builder
	for _, record := range records {
		if err := WriteJSON(&out, record); err != nil {
			t.Fatal(err)
		}
	}
	return out.String()
}

func expectRead(t *testing.T, text string, want []run.Record) {
	t.Helper()
	got, err := Read(strings.NewReader(text))
	if err != nil {
		t.Fatalf("%v in\n%s", err, text)
	}
	if !reflect.DeepEqual(got, want) {
		t.Fatalf("got\n%swant\n%s", jsonOf(t, got), jsonOf(t, want))
	}
}

func TestBothFormatsReadBackExactly(t *testing.T) {
	want := samples(t)
	expectRead(t, csvOf(t, want), want)
	expectRead(t, jsonOf(t, want), want)
	expectRead(t, Header(), nil)

	var indented bytes.Buffer
	for line := range strings.Lines(jsonOf(t, want)) {
		if err := json.Indent(&indented, []byte(line), "", "  "); err != nil {
			t.Fatal(err)
		}
	}
	expectRead(t, indented.String(), want)
}

func TestColumnsAreTheJSONFields(t *testing.T) {
	full := run.Record{
		Result: task.Result{Ungathered: new(1), Leaders: new(1), Uninformed: new(1), Error: new(0.5),
			Detected: new(1.0), Agreed: new(1.0), Mistakes: new(1), EntriesPerNode: new(1.0)},
		GraphID: "g1",
	}
	var fields map[string]any
	if err := json.Unmarshal([]byte(jsonOf(t, []run.Record{full})), &fields); err != nil {
		t.Fatal(err)
	}
	got, want := slices.Sorted(slices.Values(columns)), slices.Sorted(maps.Keys(fields))
	if !slices.Equal(got, want) {
		t.Errorf("columns are %v, and the fields %v", got, want)
	}
}

func TestReleasedColumnsKeepTheirPlaces(t *testing.T) {
	released, err := os.ReadFile("testdata/v4/header.csv")
	if err != nil {
		t.Fatal(err)
	}
	if want := strings.TrimSpace(string(released)) + ","; !strings.HasPrefix(strings.TrimSpace(Header())+",", want) {
		t.Errorf("new columns must go at the end:\n got %s\nwant %s…", Header(), want)
	}
}

func TestCSVForm(t *testing.T) {
	const want = "algorithm,graph,n,degree,seed,preset,leader,trees,gather,failures,steps,calls,packets,calls_per_node," +
		"packets_per_node,complete,stopped,lost,ungathered,leaders,phases,graph_id,settings,fail_at,fail_nodes,max_steps,"
	const row = "push-pull,complete,2,1,1,tuned,random,1,together,0,1,2,4,1,2,true,complete,0,,,push-pull:1:2:4,,algorithm=push-pull&n=2&seed=1,auto,none,auto,"
	got := csvOf(t, simulate(t, "algorithm=push-pull&n=2"))
	if !strings.HasPrefix(got, want) || !strings.HasPrefix(got, Header()+row) {
		t.Errorf("got\n%swant\n%s…\n%s…", got, want, row)
	}
}

func TestEverySettingHasItsField(t *testing.T) {
	record := simulate(t, "algorithm=fast&n=20&walk-chance=0.25&fail-nodes=3@2+5@1&final-steps=complete&max-steps=1M")
	var fields map[string]any
	if err := json.Unmarshal([]byte(jsonOf(t, record)), &fields); err != nil {
		t.Fatal(err)
	}
	names, row, _ := strings.Cut(strings.TrimSpace(csvOf(t, record)), "\n")
	header := strings.Split(names, ",")
	for _, s := range setting.Table {
		if name := run.FieldName(s.Name); !s.TakesText() && (fields[name] == nil || !slices.Contains(header, name)) {
			t.Fatalf("the setting %s has no column; add %s at the end of the list in columns.go", s.Name, name)
		}
	}
	for name, want := range map[string]any{"walk_chance": 0.25, "fail_nodes": "3@2+5@1", "final_steps": "complete", "max_steps": 1e6, "rho": "auto"} {
		text := want
		if number, ok := want.(float64); ok {
			text = formatFloat(number)
		}
		if cell := strings.Split(row, ",")[slices.Index(header, name)]; fields[name] != want || cell != text {
			t.Errorf("%s is %v in JSON and %s in CSV, want %v", name, fields[name], cell, want)
		}
	}
}

func TestParseRefusesARowCutInsideASetting(t *testing.T) {
	row := strings.TrimPrefix(csvOf(t, simulate(t, "algorithm=fast&n=20&stop-steps=123")), Header())
	if _, err := CurrentLayout(CSV).Parse([]byte(strings.Replace(row, ",123", ",12", 1))); err == nil {
		t.Error("12 passed for 123")
	}
}

func TestCSVEscapesSpreadsheetFormulas(t *testing.T) {
	for _, text := range []string{"=1+1", "+a", "-1+1", "@SUM(A1)"} {
		if row := csvOf(t, []run.Record{{GraphID: text}}); !strings.Contains(row, ",'"+text+",") {
			t.Errorf("%s would be a formula in %s", text, row)
		}
	}
}

func TestParseRefusesTruncatedLines(t *testing.T) {
	record := simulate(t, "algorithm=fast&n=1000&rounds=2&seed=123")
	for format, text := range map[Format]string{CSV: strings.TrimPrefix(csvOf(t, record), Header()), JSON: jsonOf(t, record)} {
		line := []byte(strings.TrimSpace(text))
		for end := range len(line) + 1 {
			if _, err := CurrentLayout(format).Parse(line[:end]); (err == nil) != (end == len(line)) {
				t.Errorf("%s: error %v", line[:end], err)
			}
		}
	}
}

func FuzzRead(f *testing.F) {
	for _, record := range samples(f) {
		text := csvOf(f, []run.Record{record})
		f.Add(text)
		f.Add(strings.ReplaceAll(text, ",", ";"))
		f.Add(jsonOf(f, []run.Record{record}))
	}
	f.Fuzz(func(t *testing.T, text string) {
		records, err := Read(strings.NewReader(text))
		if err != nil {
			if strings.Contains(err.Error(), "\n") {
				t.Errorf("the message is not one line: %q", err)
			}
			return
		}
		expectRead(t, csvOf(t, records), records)
		if records != nil {
			expectRead(t, jsonOf(t, records), records)
		}
	})
}

func TestPlacedCallsAreStoredInTheSettings(t *testing.T) {
	const settings = "algorithm=by-hand&n=4&placed=0-1+2-3&seed=1"
	record := simulate(t, settings)
	for _, text := range []string{csvOf(t, record), jsonOf(t, record)} {
		read, err := Read(strings.NewReader(text))
		if err != nil || len(read) != 1 || read[0].Settings != settings || read[0].Calls != 2 {
			t.Errorf("%s is read as %+v (error: %v)", text, read, err)
		}
	}
}
