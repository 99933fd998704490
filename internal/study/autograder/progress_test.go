package autograder

import (
	"testing"
	"time"
)

func TestProgressEstimatesTheTimeLeft(t *testing.T) {
	p := progress{total: 500}
	for _, want := range []string{"Judging: 0 of 500 done.", "Judging: 100 of 500 done, about 1m20s left."} {
		if got := p.describe(20 * time.Second); got != want {
			t.Errorf("got %q, want %q", got, want)
		}
		p.done.Add(100)
	}
}
