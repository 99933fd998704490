package main

import (
	"fmt"
	"os"
	"slices"
	"strings"
	"testing"
)

// The first release wrote testdata/v1/shard-* with these settings, in three shards.
const sharded = "run --algorithm fast --n 50,100 --runs 4"

// expectShards resumes k files, named by their shard, and wants each run of the sweep once in them.
func expectShards(t *testing.T, line string, k int, name func(shard int) string) {
	t.Helper()
	var got, want []string
	for i := k; i >= 1; i-- {
		succeed(t, fmt.Sprintf("%s --resume --shard %d/%d --out %s", line, i, k, name(i)))
		for _, record := range parseRecords(t, contentOf(t, name(i))) {
			got = append(got, record.Settings)
		}
	}
	for _, record := range parseRecords(t, succeed(t, line+" --format json").stdout) {
		want = append(want, record.Settings)
	}
	slices.Sort(got)
	slices.Sort(want)
	if !slices.Equal(got, want) {
		t.Errorf("%s: the shards have\n%v, and the sweep\n%v", line, got, want)
	}
}

func numbered(extension string) func(int) string {
	return func(i int) string { return fmt.Sprintf("part-%02d-of-3.%s", i, extension) }
}

// lettered names hide the files from each other, as if they were on separate machines.
func lettered(extension string) func(int) string {
	return func(i int) string { return fmt.Sprintf("%c.%s", 'a'+i, extension) }
}

func TestShardsOfAGrowingSweepHoldEachRunOnce(t *testing.T) {
	for _, name := range []func(int) string{numbered("csv"), lettered("jsonl")} {
		workWith(t, nil)
		for _, line := range []string{sharded, "run --algorithm fast --n 50,100 --runs 5", "run --algorithm memory,fast --n 20,100,70,50 --runs 7"} {
			expectShards(t, line, 3, name)
		}
	}
}

func TestAnotherNumberOfShardsRepeatsNoRun(t *testing.T) {
	const line = "run --algorithm fast --n 20,30 --runs 12"
	workWith(t, nil)
	expectShards(t, line, 3, numbered("csv"))
	expectShards(t, line+"0", 4, numbered("csv"))
	expectShards(t, line, 3, lettered("csv"))
	expectRefusal(t, line+" --resume --shard 1/4 --out b.csv", "split by another --shard")
}

func TestShardsCanTakeTurnsAtOneFile(t *testing.T) {
	workWith(t, nil)
	for _, shard := range []string{"1/3", "2/3", "3/3", "1/3"} {
		succeed(t, sharded+" --resume --out all.csv --shard "+shard)
	}
	got := contentOf(t, "all.csv")
	if !slices.Equal(sortedLines(got), sortedLines(succeed(t, sharded+" --format csv").stdout)) {
		t.Errorf("got\n%s", got)
	}
}

// releasedShards returns the released files, cut after so many records. Below 0 a file is missing.
func releasedShards(t *testing.T, extension string, name func(int) string, kept ...int) map[string]string {
	files := map[string]string{}
	for i, count := range kept {
		lines := slices.Collect(strings.Lines(saved(t, fmt.Sprintf("testdata/v1/shard-%d.%s", i+1, extension))))
		if count >= 0 && extension == "csv" {
			count++
		}
		if count >= 0 {
			files[name(i+1)] = strings.Join(lines[:min(count, len(lines))], "")
		}
	}
	return files
}

func TestReleasedShardsFinishRight(t *testing.T) {
	grown := []string{"run --algorithm fast --n 50,100 --runs 5", "run --algorithm fast --n 50,70,100 --runs 6"}
	for _, extension := range []string{"csv", "jsonl"} {
		for _, c := range []struct {
			name  func(int) string
			kept  []int
			lines []string
		}{
			{lettered(extension), []int{1, 2, 1}, []string{sharded}},
			{lettered(extension), []int{9, 9, 9}, []string{sharded, grown[0]}},
			{numbered(extension), []int{1, 0, -1}, append([]string{sharded}, grown...)},
			{numbered(extension), []int{2, 9, 1}, grown},
			{numbered(extension), []int{9, 1, -1}, grown[1:]},
		} {
			t.Run(fmt.Sprint(c.name(1), c.kept), func(t *testing.T) {
				workWith(t, releasedShards(t, extension, c.name, c.kept...))
				for _, line := range c.lines {
					expectShards(t, line, 3, c.name)
				}
			})
		}
	}
}

func TestAShardBegunBesideReleasedOnesKeepsTheirSplitWhenMoved(t *testing.T) {
	want := saved(t, "testdata/v1/shard-2.jsonl")
	workWith(t, releasedShards(t, "jsonl", numbered("jsonl"), 1))
	succeed(t, sharded+" --shard 2/3 --out part-02-of-3.jsonl")
	if err := os.Rename("part-02-of-3.jsonl", "moved.jsonl"); err != nil {
		t.Fatal(err)
	}
	succeed(t, sharded+" --shard 2/3 --resume --out moved.jsonl")
	if contentOf(t, "moved.jsonl") != want {
		t.Errorf("got\n%swant\n%s", contentOf(t, "moved.jsonl"), want)
	}
}
