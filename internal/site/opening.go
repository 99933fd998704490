package site

import (
	"context"
	"maps"
	"strconv"

	"github.com/gossiplab/gossiplab/internal/sim/setting"
	"github.com/gossiplab/gossiplab/internal/site/link"
	"github.com/gossiplab/gossiplab/internal/study/experiment"
)

// opening is what the bare address plays: what a call does, and then the race.
var opening = []map[string]string{
	{"algorithm": "push-pull", "n": "8", "speed": "0.5"},
	{"algorithm": "push-pull,fast,memory", "n": "1000", "speed": "1.5"},
}

// openingScenes gives each scene of the opening its typical seed.
func openingScenes(ctx context.Context) ([]map[string]string, error) {
	var scenes []map[string]string
	for _, params := range opening {
		jobs, _, err := link.Panes(params, nil, nil)
		if err != nil {
			return nil, err
		}
		seed, err := experiment.TypicalSeed(ctx, jobs, link.ManySeeds)
		if err != nil {
			return nil, err
		}
		scene := maps.Clone(params)
		scene[setting.Seed] = strconv.Itoa(seed)
		scenes = append(scenes, scene)
	}
	return scenes, nil
}
