package setting

import (
	"strings"
	"testing"
)

func TestACountWithAPointIsAmbiguousAndAPowerIsNot(t *testing.T) {
	for _, c := range [][3]string{
		{N, "2^16", "65536"}, {N, "2^3..2^5:x2", "8,16,32"}, {N, "1.5k", "1500"}, {N, "1.250k", "1250"}, {N, "1000..1300:x1.125", "1000,1125,1266"},
		{Degree, "2.500", "2.5"}, {Failures, "0.000", "0"},
		{N, "10.000", "ambiguous"}, {N, "1.000.000", "as in 1000000"}, {Failures, "4.000", "ambiguous"}, {Seed, "1,2.000", "ambiguous"},
		{N, "100..2.000", "ambiguous"}, {Failures, "0..4000:1.000", "ambiguous"}, {N, "2^-1", "not allowed"}, {N, "2^99", "not allowed"}, {N, "^3", "not allowed"},
	} {
		list, err := Named(c[0]).ParseList(c[1])
		if err == nil && Format(list) != c[2] || err != nil && !strings.Contains(err.Error(), c[2]) {
			t.Errorf("%s=%s gives %s, %v; want %s", c[0], c[1], Format(list), err, c[2])
		}
	}
}

func TestFailingNodesMayGoByName(t *testing.T) {
	names := []string{"7", "Ada Lovelace", "a@b.org", "C++", "x, y"}
	for text, want := range map[string]string{
		"ada lovelace@3": "1@3", "a@b.org@2+C++@5": "2@2+3@5", "none, x, y@1": "none,4@1", "3@1 C++@2": "3@1 3@2", "none": "none",
		"Grace@1": `fail-nodes: the graph has no node named "Grace"`, "Ada": "Ada",
	} {
		got, err := naming{names: names}.failures(text)
		if err != nil {
			got = err.Error()
		}
		if got != want {
			t.Errorf("%q gives %q, want %q", text, got, want)
		}
	}
}
