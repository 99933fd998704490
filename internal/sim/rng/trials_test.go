package rng

import (
	"slices"
	"testing"
)

func TestTheWideKernelEqualsThePortableOne(t *testing.T) {
	if !hasWide {
		t.Skip("this processor has no AVX-512")
	}
	for i, p := range []float64{0, 1e-17, 1e-6, 0.001, 0.1, 0.5, 0.999} {
		trials := NewTrials(p)
		for row := range 2000 {
			key := New(uint64(i), Graph).At(row)
			from, had := key.At(-1).Below(1<<30), key.At(-2).Below(10)
			to, room := from+key.At(-3).Below(3000)>>(row%12), key.At(-4).Below(4000)>>(row%7)
			memory := slices.Repeat([]int32{-1}, had+room)
			want := trials.appendPortable(slices.Clone(memory[:had]), key, from, to)
			if got := trials.appendWide(memory[:had:len(memory)], key, from, to); !slices.Equal(got, want) {
				t.Fatalf("p = %v: row %d is %v, want %v", p, row, got, want)
			}
			if slices.ContainsFunc(memory[min(len(want), len(memory)):], func(value int32) bool { return value != -1 }) {
				t.Fatalf("p = %v: row %d has written past its end", p, row)
			}
		}
	}
}
