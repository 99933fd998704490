package main

import (
	"encoding/base64"
	"encoding/csv"
	"fmt"
	"math/bits"
	"os"
	"path/filepath"
	"strconv"
	"strings"
	"testing"

	"github.com/gossiplab/gossiplab/internal/sim/graph"
	"github.com/gossiplab/gossiplab/internal/site/linkgraph"
)

func csvRows(t *testing.T, path string) [][]string {
	t.Helper()
	text, err := os.ReadFile(path)
	if err != nil {
		t.Fatal(err)
	}
	rows, err := csv.NewReader(strings.NewReader(string(text))).ReadAll()
	if err != nil {
		t.Fatal(err)
	}
	return rows[1:]
}

func whole(text string) int {
	number, _ := strconv.Atoi(text)
	return number
}

func graphFile(t *testing.T, text string) string {
	t.Helper()
	path := filepath.Join(t.TempDir(), "graph.txt")
	if err := os.WriteFile(path, []byte(text), 0o600); err != nil {
		t.Fatal(err)
	}
	return path
}

// The trace and the roles are enough to work out the curve.
func TestCurveFollowsFromTraceAndRoles(t *testing.T) {
	const n = 40
	for _, algorithm := range []string{"push-pull", "broadcast-push"} {
		t.Chdir(t.TempDir())
		got := succeed(
			t,
			"run --n 40 --fail-nodes 4@1+11@1 --format json --trace t.csv --curve c.csv --roles r.csv --algorithm "+algorithm,
		)
		record := parseRecords(t, got.stdout)[0]
		var known [n]uint64
		healthy := uint64(1<<n - 1)
		for v := range known {
			known[v] = 1 << v
		}
		needed := (n - 2) * (n - 2)
		for _, row := range csvRows(t, "r.csv") {
			switch v := whole(row[0]); row[1] {
			case "source":
				known, needed = [n]uint64{}, n-2
				known[v] = 1 << v
			case "failed":
				healthy &^= 1 << v
			}
		}
		if healthy != (1<<n-1)&^(1<<4|1<<11) {
			t.Fatalf("%s: the healthy nodes are %b", algorithm, healthy)
		}
		curve, trace := csvRows(t, "c.csv"), csvRows(t, "t.csv")
		calls, packets, sent := 0, 0, 0
		for i, point := range curve {
			before := known
			send := func(from, to int) {
				known[to] |= before[from]
				packets, sent = packets+1, sent+bits.OnesCount64(before[from]&healthy)
			}
			for ; calls < len(trace) && whole(trace[calls][0]) == i+1; calls++ {
				caller, callee, flow := whole(trace[calls][2]), whole(trace[calls][3]), trace[calls][4]
				if flow == "push" || flow == "both" {
					send(caller, callee)
				}
				if flow == "pull" || flow == "both" {
					send(callee, caller)
				}
			}
			held := 0
			for v, messages := range known {
				held += bits.OnesCount64(messages&healthy) * int(healthy>>v&1)
			}
			share, _ := strconv.ParseFloat(point[4], 64)
			want := fmt.Sprintf("%d %d %d %.6f %d true", i+1, calls, packets, float64(held)/float64(needed), sent)
			got := fmt.Sprintf("%s %s %s %.6f %s %s", point[0], point[2], point[3], share, point[5], point[6])
			if got != want {
				t.Errorf("%s: got %s, want %s", algorithm, got, want)
			}
		}
		if len(curve) != record.Steps || int64(calls) != record.Calls || record.Steps == 0 {
			t.Errorf("%s: %d rows and %d calls for %+v", algorithm, len(curve), calls, record)
		}
	}
}

func TestLargeCurveSaysItIsASample(t *testing.T) {
	t.Chdir(t.TempDir())
	succeed(t, "run --n 30k --degree 20 --algorithm push-pull --curve c.csv")
	if rows := csvRows(t, "c.csv"); rows[0][6] != "false" {
		t.Errorf("got %v", rows[0])
	}
}

func TestDetailsRefuse(t *testing.T) {
	t.Chdir(t.TempDir())
	expectRefusal(t, "run --curve c.csv", "curve: a curve is of one run")
	expectRefusal(t, "run --algorithm fast --curve c.csv --roles c.csv", "roles: \"c.csv\" is in use")
	expectRefusal(t, "run --algorithm fast --roles "+graphFile(t, "a b\n"), "is not a list of roles")
	if left, _ := os.ReadDir("."); len(left) > 0 {
		t.Errorf("left %v behind", left)
	}
}

func TestRerun(t *testing.T) {
	const flags = "run --algorithm memory --n 60 --trees 2 --fail-nodes 1@2+3@4 --seed 5 --format json"
	want := succeed(t, flags).stdout
	settings := parseRecords(t, want)[0].Settings
	for _, text := range []string{
		settings,
		"https://example.org/lab/?v=1&view=tree&" + settings + "&utm_source=mail",
		"lab/?" + strings.NewReplacer("&", "&amp;", "@", "%40", "+", "%20").Replace(settings),
		strings.Replace(settings, "seed=5", "seed=9", 1) + " --seed 5",
	} {
		if got := succeed(t, "run --format json --settings "+text).stdout; got != want {
			t.Errorf("%s: got %s, want %s", text, got, want)
		}
	}
	expectRefusal(t, "run --settings n=50&sead=2", `"sead" is not a setting`)
	expectRefusal(t, "run --settings https://example.org/?lesson=walks", "holds no settings")
	expectRefusal(t, "run --settings https://example.org/?v=2&n=50", "version \"2\"")
	expectRefusal(t, "run --settings graph=file", "add --edges FILE")
	expectRefusal(t, "run --settings ?graph=file#graph=AQ", "damaged or cut short")
}

func TestRerunMakesTheRunsOfAnExperiment(t *testing.T) {
	const design = "?v=1&algorithm=fast,memory&n=1000&seed=4&loss=0.1,0.2&experiment=own&vary=n&vary-values=16..64%3Ax2&series=graph&series-values=ring,grid&runs=2"
	const lists = "--algorithm fast --seed 4 --loss 0.1 --n 16,32,64 --graph ring,grid"
	const onFile, ofScript = "?experiment=own&algorithm=fast&graph=file&vary=loss&vary-values=0,0.2&runs=1", "?experiment=own&algorithm=script&vary=n&vary-values=8,9&measure=residue&runs=1"
	edges := " --edges " + graphFile(t, "a b\nb c\n")
	const script = " --script ../../internal/site/lesson/testdata/solutions/stop-by-yourself.py"
	for text, flags := range map[string]string{
		onFile + edges:                 "--algorithm fast --loss 0,0.2" + edges,
		ofScript + script:              "--n 8,9" + script,
		design:                         lists + " --runs 2",
		design + "&screen=experiments": lists + " --runs 2",
		design + " --runs 1 --n 20":    "--algorithm fast --seed 4 --loss 0.1 --n 20 --graph ring,grid",
		design + "&screen=compare":     "--algorithm fast,memory --seed 4 --loss 0.1,0.2 --n 1000",
	} {
		got := succeed(t, "run --format json --settings "+text).stdout
		if want := succeed(t, "run --format json "+flags).stdout; got != want {
			t.Errorf("%s: got %s, want %s", text, got, want)
		}
	}
	expectRefusal(t, "run --settings ?n=50&experiment=cost", "built-in experiment")
	expectRefusal(t, "run --settings ?experiment=own&vary=size", `are "size" and "algorithm"`)
}

func TestRerunTakesTheGraphInALink(t *testing.T) {
	own := &graph.UserGraph{Graph: graph.FromEdges(3, [][2]int32{{0, 1}, {1, 2}}), Names: []string{"ann", "bo", "cy"}}
	address := "?graph=file&fail-nodes=cy@1#graph=" + base64.RawURLEncoding.EncodeToString(linkgraph.Pack(own))
	want := succeed(t, "run --format json --fail-nodes 2@1 --edges "+graphFile(t, "ann bo\nbo cy\n")).stdout
	if got := succeed(t, "run --format json --settings "+address).stdout; got != want {
		t.Errorf("got %s, want %s", got, want)
	}
}

func TestFailNodesByName(t *testing.T) {
	named := "run --algorithm fast --format json --edges " + graphFile(t, "ann bo\nbo cy\ncy ann\n")
	expectText(t, succeed(t, named+" --fail-nodes cy@2+ann@1").stdout, "fail-nodes=2@2+0@1")
	expectRefusal(t, named+" --fail-nodes di@2", `no node named "di"`)

	fromOne := "run --algorithm fast --format json --edges " + graphFile(t, "1 2\n2 3\n3 1\n")
	expectText(t, succeed(t, fromOne+` --fail-nodes "2"@1`).stdout, "fail-nodes=1@1")
	got := succeed(t, fromOne+" --fail-nodes 2@1")
	expectText(t, got.stdout, "fail-nodes=2@1")
	expectText(t, got.stderr, `2 counts from 0 and is the node named "3"`)
}

func TestRemarks(t *testing.T) {
	strays := graphFile(t, "a b\nb c\nc a\nx y\n")
	for line, want := range map[string]string{
		"--algorithm push-pull --runs 3 --edges " + strays:                     "seed=1 (one of 3 such runs): The healthy nodes form 2 components. In the largest, of 3 nodes, everyone has every message",
		"--algorithm memory --graph ring --n 200":                              "Raise tree-pull-steps",
		"--algorithm fast --n 20 --failures 20":                                "Every node fails",
		"--algorithm broadcast-push --n 20 --failures 19 --fail-at 1 --seed 1": "The source failed",
	} {
		expectText(t, succeed(t, "run "+line).stderr, want)
	}
	expectText(t, succeed(t, "run --algorithm fast --n 20 --failures 20").stdout, "all nodes failed")
	if got := succeed(t, "run --n 50").stderr; got != "" {
		t.Errorf("complete runs got the remark %s", got)
	}
}

func TestAmbiguousCountsAreRefused(t *testing.T) {
	for _, flag := range []string{"--n 10.000", "--failures 4.000", "--runs 1.000", "--threads 1.000", "--n 1..2.000", "--memory 1.000MB"} {
		expectRefusal(t, "run "+flag, "ambiguous")
	}
	expectText(t, succeed(t, "run --n 2^6 --format json").stdout, `"n":64`)
}

func TestCompletion(t *testing.T) {
	for line, want := range map[string]string{
		"run --algorithm fast,mem": "fast,memory\n:4\n",
		"graph --graph st":         "star\n:4\n",
		"graph --format j":         "table\njson\n:4\n",
		"run --edges x":            ":0\n",
	} {
		if got := succeed(t, "__complete "+line).stdout; got != want {
			t.Errorf("%s: got %q, want %q", line, got, want)
		}
	}
	expectText(t, succeed(t, "completion bash").stdout, "__start_gossiplab")
}
