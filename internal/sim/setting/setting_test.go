package setting

import (
	"fmt"
	"strings"
	"testing"
)

func TestListsAndRanges(t *testing.T) {
	for _, c := range [][3]string{
		{"n", "10000", "[10000]"}, {"n", "10 000", "[10000]"}, {"n", "10\u202f000", "[10000]"}, {"n", "10k", "[10000]"},
		{"n", "1e4", "[10000]"}, {"n", "1.1K", "[1100]"}, {"n", "1M", "[1000000]"}, {"n", "10_000", "[10000]"},
		{"n", "100,200", "[100 200]"}, {"n", " 5 , 7,5", "[5 7]"}, {"n", "2..5", "[2 3 4 5]"},
		{"n", "256..2k:x2", "[256 512 1024]"}, {"failures", "0..250:100,999", "[0 100 200 999]"},
		{"walk-chance", "0.1..0.3:0.1", "[0.1 0.2 0.3]"}, {"degree", "16,auto,Complete", "[16 auto complete]"},
		{"fail-nodes", "17@5 3@9", "[17@5+3@9]"}, {"failures", "-0", "[0]"}, {"seed", "9007199254740991", "[9007199254740991]"},
	} {
		list, err := Named(c[0]).ParseList(c[1])
		if got := fmt.Sprint(list); err != nil || got != c[2] {
			t.Errorf("%s=%s gives %s, %v; want %s", c[0], c[1], got, err, c[2])
		}
	}
}

func TestARefusalNamesTheSettingAndWhatIsAllowed(t *testing.T) {
	const nodes = "use a whole number from 2 to 5,000,000"
	for _, c := range [][3]string{
		{"n", "abc", nodes}, {"n", "0", nodes}, {"n", "1e12", nodes}, {"n", "2.5", nodes}, {"n", "", nodes},
		{"n", "NaN", nodes}, {"n", "0x10", nodes}, {"n", "1 0", nodes}, {"n", "5,,6", nodes}, {"n", "2..9:0.5", nodes},
		{"n", "10,000", "for one number, write 10000"}, {"n", "1,500", "write 1500"}, {"n", "500, 10,000", "such as 10000"},
		{"n", "9..3", "is not a range"}, {"n", "2..9:x1", "is not a range"}, {"seed", "0..1e15", "too long"},
		{"seed", "9007199254740993", "9,007,199,254,740,991"}, {"algorithm", "gossip", "push-pull, fast, memory"},
		{"degree", "-1", "auto, complete or a number from 0"}, {"fail-nodes", "3", "17@5"}, {"colour", "red", "no such setting"},
	} {
		_, err := Parse(map[string]string{c[0]: c[1]}, 1)
		if err == nil || !strings.HasPrefix(err.Error(), c[0]+": ") || !strings.Contains(err.Error(), c[2]) {
			t.Errorf("%s=%s gives %v; want %q", c[0], c[1], err, c[2])
		}
	}
}

func TestInAFieldCommasGroupThousands(t *testing.T) {
	for typed, want := range map[string]string{"10,000": "10000", " 1,000,000 ": "1000000", "100, 200": "100, 200", "16,32": "16,32", "1,000, 2,000": "1000, 2000", "8, log² n": "8, auto"} {
		if got := NormalizeTyped(typed); got != want {
			t.Errorf("%q gives %q, want %q", typed, got, want)
		}
	}
}

func TestASweepIsTheCrossProductWithSeedsInnermost(t *testing.T) {
	sweep, err := Parse(
		map[string]string{"algorithm": "fast,memory", "n": "10,20", "seed": "7", "fail-nodes": "1@2+3@4"},
		2,
	)
	if err != nil {
		t.Fatal(err)
	}
	var got []string
	for i := range sweep.Len() {
		config := sweep.At(i)
		got = append(got, fmt.Sprint(config.Get(Algorithm), config.Get(N), config.Get(Seed)))
		if again, err := ParseQuery(config.Query()); err != nil || fmt.Sprint(again) != fmt.Sprint(config) {
			t.Errorf("%s reads back as %v, %v", config.Query(), again, err)
		}
	}
	want := "fast 10 7|fast 10 8|fast 20 7|fast 20 8|memory 10 7|memory 10 8|memory 20 7|memory 20 8"
	if strings.Join(got, "|") != want {
		t.Errorf("got %v", got)
	}
}
