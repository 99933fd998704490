package experiment

import (
	"fmt"

	"github.com/gossiplab/gossiplab/internal/sim/run"
	"github.com/gossiplab/gossiplab/internal/study/interval"
)

// This file defines the quantities that charts show on their y axis.

var (
	callsPerNode   = always(func(r run.Record) float64 { return r.CallsPerNode })
	packetsPerNode = always(func(r run.Record) float64 { return r.PacketsPerNode })

	ungatheredPerFailure = mean(func(r run.Record) (float64, bool) {
		if !gatheredAfterFailures(r) {
			return 0, false
		}
		return float64(*r.Ungathered) / float64(r.Failures), true
	})
)

// mean measures the mean of a quantity that some records may lack.
func mean(of func(run.Record) (float64, bool)) []measure {
	return []measure{{of: of, interval: interval.Student}}
}

// always measures the mean of a quantity that every record has.
func always(of func(run.Record) float64) []measure {
	return mean(func(r run.Record) (float64, bool) { return of(r), true })
}

// meanOf measures the mean of an optional field of the records.
func meanOf(field string) []measure {
	return mean(func(r run.Record) (float64, bool) {
		value, has := r.Optional()[field]
		return value, has
	})
}

func suffixed(suffix string, one []measure) []measure {
	one[0].suffix = suffix
	return one
}

// moreThan measures the share of runs that leave more than threshold messages ungathered.
func moreThan(threshold int) measure {
	return measure{
		suffix: fmt.Sprint(", T = ", threshold), interval: interval.Wilson,
		of: func(r run.Record) (float64, bool) {
			if gatheredAfterFailures(r) && *r.Ungathered > threshold {
				return 1, true
			}
			return 0, gatheredAfterFailures(r)
		},
	}
}

func gatheredAfterFailures(r run.Record) bool { return r.Ungathered != nil && r.Failures > 0 }
