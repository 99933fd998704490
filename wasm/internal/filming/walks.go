package filming

import (
	"math"
	"slices"

	"github.com/gossiplab/gossiplab/internal/picture/film"
	"github.com/gossiplab/gossiplab/internal/sim/calls"
	"github.com/gossiplab/gossiplab/internal/sim/knowledge"
)

// stay is a walk at a node.
type stay struct {
	walk, node int32
	// from is the node that it came from, in the step since.
	from  int32
	since int
}

// stays yields the walks after each step that has any, in the order in which they arrived.
func (r *Run) stays(yield func(step int, walks []stay) bool) {
	var walks []stay
	for i, step := range r.Steps[:r.steps] {
		if step.Cargo != calls.Walks {
			walks = nil
		}
		if step.Cargo != calls.Walks && step.Cargo != calls.NewWalks {
			continue
		}
		if step.Count() > 0 {
			left := map[int32]bool{}
			for call := range step.All {
				left[call.Walk] = true
			}
			walks = slices.DeleteFunc(walks, func(s stay) bool { return left[s.walk] })
		}
		moved := step.ByFlow[calls.Push]
		for k, walk := range moved.Walk {
			walks = append(walks, stay{walk, moved.Callee[k], moved.Caller[k], i + 1})
		}
		if !yield(i+1, walks) {
			return
		}
	}
}

func (r *Run) addWalkers(made *film.Film, wanted *wantedCells, oneIn int) {
	made.WalkersEnd = make([]int32, r.frames().Count())
	// A call is drawn only if both its ends are, so walks are thinned to the same share.
	oneIn *= int(math.Round(float64(r.Params.N) / float64(len(r.drawn))))
	places := map[int32]uint8{}
	for step, walks := range r.stays {
		if !r.frames().IsNew(step) {
			continue
		}
		queued := make([]uint8, len(r.drawn))
		for _, s := range walks {
			slot := r.slots[s.node]
			if slot < 0 || int(s.walk)%oneIn != 0 {
				continue
			}
			walker := film.Walker{
				ID:       s.walk,
				At:       uint16(slot),
				Was:      uint16(slot),
				Place:    queued[slot],
				WasPlace: places[s.walk],
			}
			queued[slot], places[s.walk] = min(queued[slot], math.MaxUint8-1)+1, walker.Place
			after := wanted.add(step, r.History.WalkCell(step, s.walk))
			before := after
			if s.since == step && r.slots[s.from] >= 0 {
				walker.Was = uint16(r.slots[s.from])
				before = wanted.add(step-1, r.History.PacketCell(step, s.from, s.walk))
			}
			made.Walkers = append(made.Walkers, walker)
			wanted.walkers = append(wanted.walkers, [2]cellAt{after, before})
		}
		made.WalkersEnd[r.frame[step]] = int32(len(made.Walkers))
	}
	for frame := 1; frame < len(made.WalkersEnd); frame++ {
		made.WalkersEnd[frame] = max(made.WalkersEnd[frame], made.WalkersEnd[frame-1])
	}
}

// walksAt lists the walks at a node after a step.
func (r *Run) walksAt(node int32, after int) []int32 {
	here := []int32{}
	for step, walks := range r.stays {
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
	// Holds counts its messages once it is there. It is exact also where the picture is a sample.
	Holds int `json:"holds"`
}

// Trail follows one walk. Its first stop is where it started, before that step.
func (r *Run) Trail(walk int32) (*film.Trail, []Hop) {
	trail, hops := &film.Trail{}, []Hop{}
	stop := func(node, cell int32, step int) {
		holds := r.Params.N - r.History.CountAbsent(r.Network.Origins, []knowledge.Place{{Cell: cell, Step: step}})
		trail.Stops = append(trail.Stops, film.Stop{Slot: r.slots[node], Step: int32(step), Holds: int32(holds)})
		hops = append(hops, Hop{step, holds})
	}
	for i, step := range r.Steps[:r.steps] {
		moved := step.ByFlow[calls.Push]
		k := slices.Index(moved.Walk, walk)
		if k < 0 {
			continue
		}
		if step.Cargo == calls.NewWalks {
			stop(moved.Caller[k], moved.Caller[k], i)
		}
		stop(moved.Callee[k], r.History.WalkCell(i+1, walk), i+1)
	}
	return trail, hops
}
