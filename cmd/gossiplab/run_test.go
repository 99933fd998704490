package main

import (
	"encoding/csv"
	"reflect"
	"slices"
	"strconv"
	"strings"
	"testing"
)

func sortedLines(text string) []string { return slices.Sorted(strings.Lines(text)) }

func TestListsRunInOrderOnAnyNumberOfThreads(t *testing.T) {
	const line = "run --algorithm fast,memory --n 2k,16..32:x2 --seed 7 --runs 2 --format json --threads "
	one := succeed(t, line+"1")
	if many := succeed(t, line+"5"); many != one || one.stderr != "" {
		t.Errorf("one thread gave %+v, and five %+v", one, many)
	}
	var got, want []string
	for _, record := range parseRecords(t, one.stdout) {
		got = append(got, record.Settings)
	}
	for _, algorithm := range []string{"fast", "memory"} {
		for _, n := range []string{"2000", "16", "32"} {
			want = append(want, "algorithm="+algorithm+"&n="+n+"&seed=7", "algorithm="+algorithm+"&n="+n+"&seed=8")
		}
	}
	if !slices.Equal(got, want) {
		t.Errorf("got %v, want %v", got, want)
	}
}

func TestFormatsAgreeAndAnIncompleteRunIsNoError(t *testing.T) {
	const line = "run --n 50 --degree 1 --runs 2"
	fromCSV := parseRecords(t, succeed(t, line+" --format csv").stdout)
	fromJSON := parseRecords(t, succeed(t, line+" --format json").stdout)
	if len(fromCSV) != 6 || !reflect.DeepEqual(fromCSV, fromJSON) {
		t.Errorf("CSV has %v, and JSON %v", fromCSV, fromJSON)
	}
	expectText(t, succeed(t, line).stdout, "calls/node", "incomplete (stalled)", "\nMeans\n", "0 complete")
	if table := succeed(t, "run --n 50").stdout; strings.Count(table, "\n") != 4 {
		t.Errorf("single runs need no means:\n%s", table)
	}
}

func TestShardsTogetherEqualTheSweep(t *testing.T) {
	const line = "run --n 20,40 --failures 0..2 --runs 2 --format json"
	joined := ""
	for i := 1; i <= 5; i++ {
		joined += succeed(t, line+" --shard "+strconv.Itoa(i)+"/5").stdout
	}
	if whole := succeed(t, line).stdout; !slices.Equal(sortedLines(joined), sortedLines(whole)) {
		t.Errorf("the shards have\n%sand the sweep\n%s", joined, whole)
	}
	if empty := succeed(t, "run --n 20 --shard 9/9 --format json"); empty.stdout != "" {
		t.Errorf("a shard past the last run printed %s", empty.stdout)
	}
}

func TestResumeFinishesAFileCutAnywhere(t *testing.T) {
	const line = "run --algorithm memory --n 8 --seed 9 --runs 3"
	for _, format := range []string{"csv", "json"} {
		whole, name := succeed(t, line+" --format "+format).stdout, "results."+format
		for end := range len(whole) + 1 {
			// Every cut near a line's end, where a torn record looks most like a whole one.
			if end%37 != 0 && !strings.Contains(whole[max(0, end-2):min(len(whole), end+12)], "\n") {
				continue
			}
			workWith(t, map[string]string{name: whole[:end]})
			succeed(t, line+" --resume --out "+name)
			if contentOf(t, name) != whole {
				t.Fatalf("%q was resumed as\n%s", whole[:end], contentOf(t, name))
			}
		}
	}
}

func TestResumeKeepsOtherRecordsAndTellsGraphsApart(t *testing.T) {
	workWith(t, map[string]string{"a.txt": "0 1\n1 2\n", "b.txt": "0 1\n0 2\n"})
	const line = "run --algorithm fast --resume --out results.csv --edges "
	succeed(t, line+"a.txt")
	expectText(t, succeed(t, line+"b.txt").stderr, "0 of 1 run done; keeping 1 other record")
	expectText(t, succeed(t, line+"a.txt --runs 2").stderr, "1 of 2 runs done")
	got := parseRecords(t, contentOf(t, "results.csv"))
	if len(got) != 3 || got[0].GraphID == got[1].GraphID || got[2].Seed != 2 {
		t.Errorf("got %+v", got)
	}
}

func TestResumeRefusesWhatItDidNotWrite(t *testing.T) {
	asCSV, asJSON := succeed(t, "run --n 8 --format csv").stdout, succeed(t, "run --n 8 --format json").stdout
	for _, c := range []struct{ text, format, want string }{
		{asCSV, "json", "does not start like"},
		{asJSON, "csv", "does not start like"},
		{"a note without a line end", "json", "does not start like"},
		{strings.ReplaceAll(asCSV, ",", ";"), "csv", "does not start like"},
		{asJSON + "{oops\n" + asJSON[:20], "json", "line 4: "},
	} {
		workWith(t, map[string]string{"results": c.text})
		expectRefusal(t, "run --n 8 --resume --out results --format "+c.format, c.want)
		if contentOf(t, "results") != c.text {
			t.Errorf("the file was changed to %s", contentOf(t, "results"))
		}
	}
}

// The trace alone must be enough to work out who knows what.
func TestTraceReplaysToTheRecord(t *testing.T) {
	const n = 60
	workWith(t, nil)
	for _, algorithm := range []string{"push-pull", "fast", "memory"} {
		record := parseRecords(t, succeed(t, "run --n 60 --format json --trace trace.csv --algorithm "+algorithm).stdout)[0]
		rows, err := csv.NewReader(strings.NewReader(contentOf(t, "trace.csv"))).ReadAll()
		if err != nil || strings.Join(rows[0], ",") != "step,phase,caller,callee,flow,carries" {
			t.Fatalf("%v, %v", rows[0], err)
		}
		var before, known [n]uint64
		for v := range known {
			known[v] = 1 << v
		}
		walks, step, packets := map[string]uint64{}, "", int64(0)
		for _, row := range rows[1:] {
			if row[0] != step {
				before, step = known, row[0]
			}
			caller, _ := strconv.Atoi(row[2])
			callee, _ := strconv.Atoi(row[3])
			flow, carries := row[4], row[5]
			for direction, ends := range map[string][2]int{"push": {caller, callee}, "pull": {callee, caller}} {
				if flow != direction && flow != "both" {
					continue
				}
				packets++
				if carries == "all" {
					known[ends[1]] |= before[ends[0]]
				} else if carries != "token" {
					if walks[carries] == 0 {
						walks[carries] = before[caller]
					}
					known[callee] |= walks[carries]
					walks[carries] = known[callee]
				}
			}
		}
		complete := !slices.ContainsFunc(known[:], func(set uint64) bool { return set != 1<<n-1 })
		if !complete || int64(len(rows)-1) != record.Calls || packets != record.Packets ||
			step != strconv.Itoa(record.Steps) {
			t.Errorf("the trace has %d calls and %d packets to step %s, complete %v; the record is %+v",
				len(rows)-1, packets, step, complete, record)
		}
	}
}

func TestASettingThatNoRunUsesGetsANote(t *testing.T) {
	workWith(t, map[string]string{"gossip.py": "def step(me):\n    return exchange(me.random_neighbour())\n"})
	for flags, want := range map[string]string{
		"--algorithm fast --avoid 3":                                       "--avoid changes nothing here: it is only for push-pull, ",
		"--algorithm push-pull --preset proof":                             "--preset changes nothing",
		"--algorithm memory --election-push-steps 2":                       "--election-push-steps changes nothing here: it is only for election.",
		"--algorithm fast --source 3":                                      "--source changes nothing",
		"--algorithm fast --fail-at 3":                                     "--fail-at changes nothing",
		"--algorithm fast --graph ring --degree 3":                         "--degree changes nothing",
		"--script gossip.py --duration 9":                                  "--duration changes nothing",
		"--script gossip.py --source 3":                                    "--source changes nothing",
		"--script gossip.py --fanout 2":                                    "",
		"--algorithm fast,push-pull --avoid 3":                             "",
		"--algorithm fast --avoid 0":                                       "",
		"--algorithm fast --failures 0,5% --fail-at 3":                     "",
		"--algorithm memory --leader random,elect --election-push-steps 2": "",
	} {
		notes := succeed(t, "run --n 30 "+flags).stderr
		if !strings.Contains(notes, want) || want == "" && strings.Contains(notes, "changes nothing") {
			t.Errorf("%s gives the notes %q, want %q", flags, notes, want)
		}
	}
}

func TestNothingIsPrintedFromAStepThatIsNotTaken(t *testing.T) {
	workWith(
		t,
		map[string]string{"say.py": "def step(me):\n    print('hello')\n    return push(me.random_neighbour())\n"},
	)
	notes := succeed(t, "run --n 4 --script say.py --max-steps 1").stderr
	if !strings.Contains(notes, "step 1: hello") || strings.Contains(notes, "step 2") {
		t.Errorf("got %q", notes)
	}
}

func TestACutThatARunDoesNotGetInFullHasANote(t *testing.T) {
	expectText(t, succeed(t, "run --algorithm push-pull --n 8 --cut 0-3@50-").stderr, "before the cut from step 50")
	expectText(t, succeed(t, "run --algorithm push-pull --n 8,16 --cut 6-9@1-2").stderr, "only the part that fits")
	expectRefusal(t, "run --algorithm push-pull --n 8,16 --cut 6-16@1-2", "there is no node 16")
}
