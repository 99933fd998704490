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

// This file splits a plan into shards, so that --shard i/k can run one sweep on k machines.

// An assignment maps a run's position in the whole sweep to its shard, counted from 1. Users' unfinished result
// files depend on the assignments here, so they must never change.
type assignment func(position int32) int

// combination returns a run's query without its seed.
func combination(config setting.Config) string {
	name, _, _ := strings.Cut(config.Query(), "&seed=")
	return name
}

// assignBySettings assigns runs to k shards by a hash of their own settings, so a run stays in its shard when the
// sweep grows. Seeds 1 to k go to different shards, and so does each further block of k seeds.
func (p Plan) assignBySettings(k int) assignment {
	return func(position int32) int {
		config, shards := p.at(int(position)), uint64(k)
		seed := uint64(config.Get(setting.Seed).Number)
		hash := sha256.Sum256(fmt.Appendf(nil, "%s %d", combination(config), (seed+shards-1)/shards))
		return 1 + int((binary.BigEndian.Uint64(hash[:])%shards+seed)%shards)
	}
}

// assignRoundRobin returns the assignment that the first release made, as a function of the --runs that it was
// given. It sorted the runs by falling size and assigned them round-robin, starting each round one shard
// later. Seeds beyond that --runs are assigned by their settings.
func (p Plan) assignRoundRobin(k int) func(runs int) assignment {
	repeats := int32(p.repeats)
	bySize := graph.Identity(p.Len() / p.repeats)
	nodes, place := make([]int, len(bySize)), make([]int, len(bySize))
	for i := range nodes {
		nodes[i] = p.at(i * p.repeats).Int(setting.N)
	}
	slices.SortStableFunc(bySize, func(a, b int32) int { return cmp.Compare(nodes[b], nodes[a]) })
	for at, i := range bySize {
		place[i] = at
	}
	beyond := p.assignBySettings(k)
	return func(runs int) assignment {
		return func(position int32) int {
			repeat := int(position % repeats)
			if repeat >= runs {
				return beyond(position)
			}
			at := place[position/repeats]*runs + repeat
			return 1 + (at+at/k)%k
		}
	}
}

// Shard returns the runs of shard i of k, counted from 1.
func (p Plan) Shard(i, k int) Plan { return p.filterShard(p.assignBySettings(k), i) }

// filterShard returns the plan with only the runs that are assigned to the shard.
func (p Plan) filterShard(assign assignment, shard int) Plan {
	isElsewhere := func(position int32) bool { return assign(position) != shard }
	p.positions = slices.DeleteFunc(slices.Clone(p.positions), isElsewhere)
	return p
}
