package verdict

import (
	"cmp"
	"math"
	"slices"

	"github.com/gossiplab/gossiplab/internal/sim/run"
)

// Trial is the result of a run with one seed.
type Trial struct {
	Seed  uint64 `json:"seed"`
	N     int    `json:"n"`
	Steps int    `json:"steps"`
	// Cost is in the unit that was asked for. For the task membership it counts the mistakes.
	Cost     float64 `json:"cost"`
	Complete bool    `json:"complete"`
	// IsWhole is true also for a run that fell short, if it ended by its own rules.
	IsWhole bool `json:"isWhole"`
	// Uninformed counts the nodes that a broadcast did not reach.
	Uninformed *int `json:"uninformed,omitempty"`
}

// Succeeded reports whether a run completed its task. A run that is complete only because every node failed did not.
func Succeeded(r run.Record) bool { return r.Complete && !allFailed(r) }

// estimate is a measure's mean over complete trials, and the variance of that mean.
type estimate struct {
	name           string
	mean, variance float64
	isOneRun       bool
}

func estimateOf(name string, trials []Trial, measure func(Trial) float64) estimate {
	e, count := estimate{name: name, isOneRun: len(trials) == 1}, float64(len(trials))
	for _, t := range trials {
		e.mean += measure(t) / count
	}
	for _, t := range trials {
		e.variance += (measure(t) - e.mean) * (measure(t) - e.mean) / max(1, count-1) / count
	}
	return e
}

// tiesWith reports whether the difference is within the noise: three standard errors
// or one per cent, and a tenth where one run is all that is known.
func (e estimate) tiesWith(other estimate) bool {
	noise := max(3*math.Sqrt(e.variance+other.variance), 0.01*max(e.mean, other.mean))
	if e.isOneRun || other.isOneRun {
		noise = max(noise, 0.1*max(e.mean, other.mean))
	}
	return math.Abs(e.mean-other.mean) <= noise
}

func byMean(a, b estimate) int { return cmp.Compare(a.mean, b.mean) }

// ranks sorts estimates, and groups those that tie with the first of a group.
func ranks(estimates []estimate) (groups [][]estimate) {
	for _, e := range slices.SortedStableFunc(slices.Values(estimates), byMean) {
		if last := len(groups) - 1; last >= 0 && groups[last][0].tiesWith(e) {
			groups[last] = append(groups[last], e)
		} else {
			groups = append(groups, []estimate{e})
		}
	}
	return groups
}
