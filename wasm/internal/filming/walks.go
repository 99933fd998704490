package filming

import (
	"math"
	"slices"

	"github.com/gossiplab/gossiplab/internal/picture/film"
	"github.com/gossiplab/gossiplab/internal/sim/calls"
	"github.com/gossiplab/gossiplab/internal/sim/knowledge"
)

// This file tracks random walks, for the film's walkers (the walks as they are drawn) and for the trail of one walk.

// walkPosition says at which node a walk is.
type walkPosition struct {
	walk, node int32
	// from is the node that the walk came from, and since the step in which it arrived.
	from  int32
	since int
}

// walkPositions yields the walks after each step that has any, in the order in which they arrived.
func (r *Run) walkPositions(yield func(step int, walks []walkPosition) bool) {
	var walks []walkPosition
	for i, step := range r.Steps[:r.steps] {
		if step.Payload != calls.Walks {
			walks = nil
		}
		if step.Payload != calls.Walks && step.Payload != calls.NewWalks {
			continue
		}
		if step.Count() > 0 {
			left := map[int32]bool{}
			for call := range step.All {
				left[call.Walk] = true
			}
			walks = slices.DeleteFunc(walks, func(s walkPosition) bool { return left[s.walk] })
		}
		moved := step.ByFlow[calls.Push]
		for k, walk := range moved.Walk {
			walks = append(walks, walkPosition{walk, moved.Callee[k], moved.Caller[k], i + 1})
		}
		if !yield(i+1, walks) {
			return
		}
	}
}

func (r *Run) addWalkers(f *film.Film, requests *cellRequests, stride int) {
	f.WalkersEnd = make([]int32, r.frames().Count())
	// A call is drawn only if both its ends are, so walks are thinned to the same share.
	stride *= int(math.Round(float64(r.Params.N) / float64(len(r.drawn))))
	places := map[int32]uint8{}
	for step, walks := range r.walkPositions {
		if !r.frames().IsNew(step) {
			continue
		}
		queued := make([]uint8, len(r.drawn))
		for _, s := range walks {
			slot := r.slots[s.node]
			if slot < 0 || int(s.walk)%stride != 0 {
				continue
			}
			walker := film.Walker{
				ID:             s.walk,
				At:             uint16(slot),
				From:           uint16(slot),
				QueueIndex:     queued[slot],
				FromQueueIndex: places[s.walk],
			}
			queued[slot] = min(queued[slot], math.MaxUint8-1) + 1
			places[s.walk] = walker.QueueIndex
			after := requests.add(step, r.History.WalkCell(step, s.walk))
			before := after
			if s.since == step && r.slots[s.from] >= 0 {
				walker.From = uint16(r.slots[s.from])
				before = requests.add(step-1, r.History.PacketCell(step, s.from, s.walk))
			}
			f.Walkers = append(f.Walkers, walker)
			requests.walkers = append(requests.walkers, [2]cellRef{after, before})
		}
		f.WalkersEnd[r.frame[step]] = int32(len(f.Walkers))
	}
	for frame := 1; frame < len(f.WalkersEnd); frame++ {
		f.WalkersEnd[frame] = max(f.WalkersEnd[frame], f.WalkersEnd[frame-1])
	}
}

// walksAt lists the walks at a node after a step.
func (r *Run) walksAt(node int32, after int) []int32 {
	here := []int32{}
	for step, walks := range r.walkPositions {
		for i := 0; step == after && i < len(walks); i++ {
			if walks[i].node == node {
				here = append(here, walks[i].walk)
			}
		}
		if step >= after {
			break
		}
	}
	return here
}

// Hop is a stop of a followed walk.
type Hop struct {
	Step int `json:"step"`
	// Holds counts the walk's messages after the stop. It is exact even if the picture is a sample.
	Holds int `json:"holds"`
}

// Trail follows one walk. Its first stop is where it started, before that step.
func (r *Run) Trail(walk int32) (*film.Trail, []Hop) {
	trail, hops := &film.Trail{}, []Hop{}
	stop := func(node, cell int32, step int) {
		holds := r.Params.N - r.History.CountAbsent(r.Network.Origins, []knowledge.Place{{Cell: cell, Step: step}})
		trail.Stops = append(trail.Stops, film.Stop{Slot: r.slots[node], Step: int32(step), MessageCount: int32(holds)})
		hops = append(hops, Hop{step, holds})
	}
	for i, step := range r.Steps[:r.steps] {
		moved := step.ByFlow[calls.Push]
		k := slices.Index(moved.Walk, walk)
		if k < 0 {
			continue
		}
		if step.Payload == calls.NewWalks {
			stop(moved.Caller[k], moved.Caller[k], i)
		}
		stop(moved.Callee[k], r.History.WalkCell(i+1, walk), i+1)
	}
	return trail, hops
}
