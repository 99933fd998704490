package setting

import (
	"strings"
	"testing"
)

func TestPercentages(t *testing.T) {
	for _, c := range [][3]string{
		{Failures, "5%", "5%"}, {Failures, "2.50 %,0%,7", "2.5%,0,7"}, {Failures, "0..30%:10%", "0,10%,20%,30%"}, {Failures, "1%..4%:x2", "1%,2%,4%"},
		{Loss, "7%,0.2,20%", "0.07,0.2"}, {Loss, "0%..20%:10%", "0,0.1,0.2"},
	} {
		if list, err := Named(c[0]).ParseList(c[1]); err != nil || Format(list) != c[2] {
			t.Errorf("%s=%s gives %s and %v, want %s", c[0], c[1], Format(list), err, c[2])
		}
	}
	for _, c := range [][3]string{
		{Failures, "101%", "0% to 100%"}, {Failures, "0.05", "0% to 100%"}, {Failures, "%5", "0% to 100%"}, {Failures, "5%%", "0% to 100%"},
		{Failures, "9%..1%", "rising"}, {Loss, "1", "below 1"}, {Loss, "100%", "below 1"}, {Loss, "0..100%:50%", "below 1"}, {N, "5%", "whole number"},
	} {
		if _, err := Named(c[0]).ParseList(c[1]); err == nil || !strings.Contains(err.Error(), c[2]) {
			t.Errorf("%s=%s gives %v, want %q in an error", c[0], c[1], err, c[2])
		}
	}
}

func TestAShareOfFailuresIsRoundedToTheNearestNode(t *testing.T) {
	for query, want := range map[string]int{"n=1000&failures=5%": 50, "n=50&failures=29%25": 15, "n=10&failures=4%": 0, "n=7&failures=100%": 7} {
		config, err := ParseQuery("algorithm=fast&" + query)
		if err != nil || config.FailureCount(config.Int(N)) != want {
			t.Errorf("%s: want %d failures, and got %v, %v", query, want, config, err)
		}
	}
}
