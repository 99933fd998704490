package grade

import (
	"context"
	"maps"

	"github.com/gossiplab/gossiplab/internal/sim/graph"
	"github.com/gossiplab/gossiplab/internal/sim/run"
	"github.com/gossiplab/gossiplab/internal/sim/setting"
)

// recheckSets is how many further sets of seeds Recheck tries.
const recheckSets = 10

// Margin says how often a script passes on other sets of seeds: in Held of Sets. Each set has as many runs as
// the rules ask for.
type Margin struct {
	Held int `json:"held"`
	Sets int `json:"sets"`
	// Failing is the settings of the worst run of the first set that fails, if one does.
	Failing string `json:"failing_run,omitempty"`
}

// Recheck grades a script on other seeds, to show whether it passed by luck. It takes the arguments of Judge.
func (r Rules) Recheck(
	ctx context.Context, source string, own *graph.UserGraph, limits run.Limits, progress func(float64),
) (Margin, error) {
	c, err := r.parse(own, limits)
	if err != nil {
		return Margin{}, err
	}
	margin := Margin{Sets: recheckSets}
	for set := range recheckSets {
		verdict, err := c.withSeedsFrom((set+1)*MaxRuns).Grade(ctx, source, own, limits, nil)
		if err != nil {
			return Margin{}, err
		}
		if verdict.Passed {
			margin.Held++
		} else if margin.Failing == "" {
			margin.Failing = verdict.Failing
		}
		if progress != nil {
			progress(float64(set+1) / recheckSets)
		}
	}
	return margin, nil
}

// withSeedsFrom returns the same rules with the first seed moved on by offset.
func (c parsedRules) withSeedsFrom(offset int) Rules {
	rules, first := c.Rules, int64(c.sweep.At(0).Get(setting.Seed).Number)
	rules.Runs, rules.Settings = c.sweep.Seeds(), map[string]string{}
	maps.Copy(rules.Settings, c.Settings)
	seed := (first + int64(offset)) % (setting.MaxSeed - MaxRuns)
	rules.Settings[setting.Seed] = setting.Value{Number: float64(seed)}.String()
	return rules
}
