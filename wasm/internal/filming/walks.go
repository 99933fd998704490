package filming

import (
	"math"
	"slices"

	"github.com/gossiplab/gossiplab/internal/picture/film"
	"github.com/gossiplab/gossiplab/internal/sim/calls"
	"github.com/gossiplab/gossiplab/internal/sim/knowledge"
)

// This file tracks random walks, for the film's walkers (the walks as they are drawn), for the walks that carry a
// followed message, and for the trail of one walk.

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

// carriers lists, for each frame, the walks at drawn nodes that hold a message. Unlike the film's walkers they are not
// thinned, since at first a single walk may be all that moves the message. It returns nil if the run has no walks.
func (r *Run) carriers(message int32) [][]film.Carrier {
	if !slices.ContainsFunc(r.Steps[:r.steps], func(step *calls.Step) bool { return step.Payload == calls.NewWalks }) {
		return nil
	}
	pickups, carriers := r.pickups(message), make([][]film.Carrier, r.frames().Count())
	for step, walks := range r.walkPositions {
		if !r.frames().IsNew(step) {
			continue
		}
		for _, s := range walks {
			pickup, isPickedUp := pickups[s.walk]
			if !isPickedUp || pickup > step || r.slots[s.node] < 0 {
				continue
			}
			slot := uint16(r.slots[s.node])
			carrier := film.Carrier{At: slot, From: slot, IsNew: pickup == step}
			if s.since == step && r.slots[s.from] >= 0 {
				carrier.From = uint16(r.slots[s.from])
			}
			carriers[r.frame[step]] = append(carriers[r.frame[step]], carrier)
		}
	}
	return carriers
}

// pickups maps each walk that ever holds a message to the first step after which it does. A walk that starts with the
// message counts as holding it after the step before its start.
func (r *Run) pickups(message int32) map[int32]int {
	pickups := map[int32]int{}
	r.History.Watch([]int32{message}, r.steps, func(step int, rows []knowledge.Row) {
		note := func(walk, cell int32) {
			if _, isKnown := pickups[walk]; !isKnown && rows[cell][0] != 0 {
				pickups[walk] = step
			}
		}
		if step > 0 {
			for _, walk := range r.Steps[step-1].ByFlow[calls.Push].Walk {
				note(walk, r.History.WalkCell(step, walk))
			}
		}
		if step < r.steps && r.Steps[step].Payload == calls.NewWalks {
			starting := r.Steps[step].ByFlow[calls.Push]
			for i, walk := range starting.Walk {
				note(walk, starting.Caller[i])
			}
		}
	})
	return pickups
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
