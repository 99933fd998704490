package setting

import (
	"strings"
	"testing"

	"github.com/gossiplab/gossiplab/internal/sim/graph"
)

func TestCutsHaveOneSpelling(t *testing.T) {
	for text, want := range map[string]string{
		"0-7@31-120": "0-7@31-120", "5@10-": "5@10-", "5@3-3 6@1-": "5@3-3+6@1-", "NONE,5-5@1-2": "none,5@1-2",
		"9/0-4/2-3/5/7@1-": "0-5/7/9@1-", "10xG1@2-": "10xg1@2-",
	} {
		if list, err := Named(Cut).ParseList(text); err != nil || Format(list) != want {
			t.Errorf("%s: got %s and %v, want %s", text, Format(list), err, want)
		}
	}
}

func TestAMalformedCutIsToldItsOwnFault(t *testing.T) {
	for want, texts := range map[string][]string{
		"is empty":                {""},
		"has no steps":            {"5", "5@", "1@1-2+5"},
		"write @3- if":            {"5@3"},
		"names no nodes":          {"@1-2"},
		"is not a span of steps":  {"5@0-2", "5@1-2-3", "5@1-1000001", "5@-4", "5@soon"},
		"before it begins":        {"5@4-3"},
		"7-5 falls; write 5-7":    {"7-5@1-", "1/7-5@1-"},
		"is not a list of nodes":  {"5/@1-", "-5@1-", "a@1-", "x1@1-"},
		"is damaged":              {"10x00@1-", "10xg11@1-", "10xw1@1-", "10x@1-"},
		"101 cuts, and the limit": {strings.Repeat("1@1-2+", maxCuts+1)},
	} {
		for _, text := range texts {
			if _, err := Named(Cut).Parse(text); err == nil || !strings.Contains(err.Error(), want) {
				t.Errorf("%q: got %v, want %q", text, err, want)
			}
		}
	}
}

func TestASmallerSizeHasThePartOfACutThatFits(t *testing.T) {
	sweep, err := Parse(map[string]string{Algorithm: "fast", N: "4,10,12", Cut: "7-15@2-"}, 1)
	if err != nil || !sweep.NarrowsCuts() {
		t.Fatalf("got %v, or no narrowing", err)
	}
	// The largest keeps the whole, so that a node which no run has is still refused.
	for i, want := range []string{"none", "7-9@2-", "7-15@2-"} {
		if got := sweep.At(i).Get(Cut).Word; got != want {
			t.Errorf("run %d has %s, want %s", i, got, want)
		}
	}
}

func TestPackedNodesAreSingleOrInBlocks(t *testing.T) {
	for packed, listed := range map[string]string{"10xg1": "0/9", "7x1o": "4-6", "1003xh": "0-199/802-1002"} {
		got, want := parseCuts(packed + "@1-")[0].Nodes, parseCuts(listed + "@1-")[0].Nodes
		for v := range int32(1010) {
			if got.Has(v) != want.Has(v) || got.Count() != want.Count() {
				t.Fatalf("%s and %s differ in their counts, or at node %d", packed, listed, v)
			}
		}
	}
}

func TestCutsNameNodesOfTheUsersGraph(t *testing.T) {
	userGraph := &graph.UserGraph{Names: []string{"Ada L", "a/b", "x@y+z", "0", "8x4g"}}
	for text, want := range map[string]string{
		"Ada L@1-5": "0@1-5", "a/b@2-": "1@2-", "x@y+z/ada l/3-4@1-2+0@4-": "2/0/3-4@1-2+0@4-", `"0"@1-`: "3@1-",
		"none, 8x4g@1-,none": "none,4@1-,none", "5xg@1-": "5xg@1-", "Bo/1@1-": `cut: the graph has no node named "Bo"`,
	} {
		given, err := ResolveNodeNames(map[string]string{Cut: text}, userGraph)
		if err != nil && err.Error() != want || err == nil && given[Cut] != want {
			t.Errorf("%s: got %q and %v, want %s", text, given[Cut], err, want)
		}
	}
}

func TestEditingCuts(t *testing.T) {
	for _, c := range []struct{ got, want string }{
		{AddCut("none", "0-3", 4), "0-3@5-"},
		{AddCut("1@1-2+2@5-+3@9-", "Ada", 5), "1@1-2+2@5-+Ada@6-"},
		{AddCut("none,1@9-,2@1-", "7", 3), "7@4-,2@1-+7@4-"},
		{HealCuts("1@1-2+2@3-+3@9-", "", 5), "1@1-2+2@3-5+3@9-"},
		{HealCuts("2@3-+4@3-", "4", 5), "2@3-+4@3-5"},
		{HealCuts("2@6-,none", "", 5), "none"},
		{TypedNodes(" 0 – 7, 12 15,"), "0-7/12/15"},
		{TypedNodes("Ada L, x-ray, 3-4"), "Ada L/x-ray/3-4"},
		{TypedNodes("0-3/7"), "0-3/7"},
		{TypedNodes("10xg1"), "10xg1"},
	} {
		if c.got != c.want {
			t.Errorf("got %s, want %s", c.got, c.want)
		}
	}
}
