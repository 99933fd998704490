package rng

import (
	"math"
	"slices"
	"testing"
)

func TestJumpsAreGeometricIntoTheTail(t *testing.T) {
	const p = 0.002
	successes := NewTrials(p).Append(nil, New(1, Graph), 0, 2_000_000_000)
	// 4,000 trials are 8 means, past the start of the ziggurat's tail.
	for _, length := range []int32{1, 10, 100, 500, 1500, 3000, 4000, 5000} {
		longer := 0.0
		for i := 1; i < len(successes); i++ {
			if successes[i]-successes[i-1] > length {
				longer++
			}
		}
		count, share := float64(len(successes)-1), math.Pow(1-p, float64(length))
		if z := (longer - count*share) / math.Sqrt(count*share*(1-share)); math.Abs(z) > 3.5 {
			t.Errorf("jumps longer than %d are %.1f standard errors off", length, z)
		}
	}
}

func TestTrialsThatCannotSucceed(t *testing.T) {
	if got := NewTrials(0).Append(nil, New(1, Graph), 0, math.MaxInt32); got != nil {
		t.Errorf("got %v", got)
	}
}

func TestASmallerSampleIsAPrefixOfALargerOne(t *testing.T) {
	all := New(4, Failure).Sample(50, 50)
	if few := New(4, Failure).Sample(50, 9); !slices.Equal(few, all[:9]) {
		t.Errorf("%v does not start %v", few, all)
	}
	if slices.Sort(all); len(slices.Compact(all)) != 50 {
		t.Error("the sample repeats a number")
	}
}
