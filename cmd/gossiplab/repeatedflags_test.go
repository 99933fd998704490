package main

import "testing"

func TestARepeatedFlagSaysWhatItDrops(t *testing.T) {
	got := succeed(t, "run --n 20 --n=30 --n 40 --format csv --format json")
	expectText(
		t,
		got.stderr,
		`--n is repeated: using "40" and dropping "20" and "30". For several`,
		`--format is repeated: using "json" and dropping "csv".`+"\n",
	)
	if parseRecords(t, got.stdout)[0].N != 40 {
		t.Errorf("got %s", got.stdout)
	}
	expectText(t, succeed(t, "graph --n 20 --n 30").stderr, `dropping "20"`)
	if same := succeed(t, "run --n 20 --n 20"); same.stderr != "" {
		t.Errorf("nothing was dropped, yet: %s", same.stderr)
	}
}
