package sweep

import (
	"cmp"
	"crypto/sha256"
	"encoding/binary"
	"fmt"
	"slices"
	"strings"

	"github.com/gossiplab/gossiplab/internal/sim/graph"
	"github.com/gossiplab/gossiplab/internal/sim/setting"
)

// A deal gives the run of a pick to a shard, counted from 1. Saved files depend on
// the deals here, so they never change.
type deal func(pick int32) int

// combination names a run's settings apart from its seed.
func combination(config setting.Config) string {
	name, _, _ := strings.Cut(config.Query(), "&seed=")
	return name
}

// bySettings looks at nothing but the run, which so stays in its shard however the sweep
// grows. Seeds 1 to k go to one shard each, and so do the next k.
func (p Plan) bySettings(k int) deal {
	return func(pick int32) int {
		config, shards := p.at(int(pick)), uint64(k)
		seed := uint64(config.Get(setting.Seed).Number)
		hash := sha256.Sum256(fmt.Appendf(nil, "%s %d", combination(config), (seed+shards-1)/shards))
		return 1 + int((binary.BigEndian.Uint64(hash[:])%shards+seed)%shards)
	}
}

// byPosition returns the first release's deal of the sweep with any --runs up to its own.
// That dealt runs like cards in order of size, and started each round one shard later.
// The seeds beyond go by their settings.
func (p Plan) byPosition(k int) func(runs int) deal {
	repeats := int32(p.repeats)
	deck := graph.Identity(p.Len() / p.repeats)
	nodes, place := make([]int, len(deck)), make([]int, len(deck))
	for i := range nodes {
		nodes[i] = p.at(i * p.repeats).Int(setting.N)
	}
	slices.SortStableFunc(deck, func(a, b int32) int { return cmp.Compare(nodes[b], nodes[a]) })
	for at, i := range deck {
		place[i] = at
	}
	beyond := p.bySettings(k)
	return func(runs int) deal {
		return func(pick int32) int {
			repeat := int(pick % repeats)
			if repeat >= runs {
				return beyond(pick)
			}
			at := place[pick/repeats]*runs + repeat
			return 1 + (at+at/k)%k
		}
	}
}

// Shard returns share i of k, counted from 1.
func (p Plan) Shard(i, k int) Plan { return p.dealt(p.bySettings(k), i) }

func (p Plan) dealt(to deal, shard int) Plan {
	p.picks = slices.DeleteFunc(slices.Clone(p.picks), func(pick int32) bool { return to(pick) != shard })
	return p
}
