package filming

import (
	"math"
	"slices"

	"github.com/gossiplab/gossiplab/internal/picture/film"
	"github.com/gossiplab/gossiplab/internal/sim/calls"
)

// mostPulses bounds the pulses of a step, and mostPulsesInAll those of a film.
const (
	mostPulses      = 1000
	mostPulsesInAll = 1_500_000
)

// amongDrawn is about the share of all calls that join two drawn nodes.
func (r *Run) amongDrawn() float64 {
	share := float64(len(r.drawn)) / float64(r.Params.N)
	return share * share
}

// fullStep is about how many calls join drawn nodes in a step in which every node makes all that it may.
func (r *Run) fullStep() float64 {
	return r.amongDrawn() * float64(r.Params.N*min(r.Algorithm.MaxCalls(r.Params), r.Params.N-1))
}

// oneIn says how sparsely calls are drawn. It is the same for every step, since
// filling each step up to a limit would make a quiet one look as busy as a full one.
func (r *Run) oneIn() int {
	all := r.amongDrawn() * float64(r.Costs(r.steps).Calls)
	return int(math.Ceil(max(r.fullStep()/mostPulses, all/mostPulsesInAll, 1)))
}

// wantedCells lists, for the start and each step, the cells whose contents a film shows:
// the drawn nodes if the frame is new, and then those that pulses and walkers refer to.
type wantedCells struct {
	cells           [][]int32
	pulses, walkers [][2]cellAt
}

// cellAt is an index into wantedCells.cells. The zero value is as good as any for what is never shown.
type cellAt struct{ step, index int32 }

func (w *wantedCells) add(step int, cell int32) cellAt {
	w.cells[step] = append(w.cells[step], cell)
	return cellAt{int32(step), int32(len(w.cells[step]) - 1)}
}

// deal hands what was measured of the wanted cells to each pulse and walker, and returns the nodes' rows.
func deal[T any](
	r *Run,
	wanted wantedCells,
	measured [][]T,
	toPulse, toWalker func(i int, first, second T),
) (nodes []T) {
	for step, values := range measured {
		if r.frames().IsNew(step) {
			nodes = append(nodes, values[:len(r.drawn)]...)
		}
	}
	for i, at := range wanted.pulses {
		toPulse(i, measured[at[0].step][at[0].index], measured[at[1].step][at[1].index])
	}
	for i, at := range wanted.walkers {
		toWalker(i, measured[at[0].step][at[0].index], measured[at[1].step][at[1].index])
	}
	return nodes
}

// addMovers adds the pulses and the walkers, all but their loads.
func (r *Run) addMovers(made *film.Film, oneIn int) wantedCells {
	wanted := wantedCells{cells: make([][]int32, r.steps+1)}
	for step := range wanted.cells {
		if r.frames().IsNew(step) {
			wanted.cells[step] = slices.Clip(r.drawn)
		}
	}
	made.FullStep = float32(r.fullStep() / float64(oneIn))
	expected := int(r.amongDrawn() * float64(r.Costs(r.steps).Calls) / float64(oneIn))
	made.Pulses, wanted.pulses = make([]film.Pulse, 0, expected), make([][2]cellAt, 0, expected)
	made.PulsesEnd = []int32{0}
	for step := 1; step <= r.steps; step++ {
		r.addPulses(made, &wanted, step, oneIn)
		made.PulsesEnd = append(made.PulsesEnd, int32(len(made.Pulses)))
	}
	r.addWalkers(made, &wanted, oneIn)
	return wanted
}

func (r *Run) addPulses(made *film.Film, wanted *wantedCells, step, oneIn int) {
	seen := step // so that no call is always the one left out
	// Most calls of a large run are not drawn, so they are passed over before they become values.
	for flow, group := range r.Steps[step-1].ByFlow {
		for i, caller := range group.Caller {
			callee, walk := group.Callee[i], int32(-1)
			if r.slots[caller] < 0 || r.slots[callee] < 0 {
				continue
			}
			seen++
			turn := seen
			if len(group.Walk) > 0 {
				walk, turn = group.Walk[i], int(group.Walk[i])
			}
			if turn%oneIn != 0 {
				continue
			}
			pulse := film.Pulse{
				Caller: uint16(r.slots[caller]),
				Callee: uint16(r.slots[callee]),
				Flow:   calls.Flow(flow),
			}
			pulse.Load = loadOf(r.Steps[step-1].Cargo, pulse.Flow)
			pulse.IsLost = r.isLost(step, caller, callee, pulse.Flow)
			var cells [2]cellAt
			if pulse.Flow&calls.Push != 0 {
				cells[0] = wanted.add(step-1, r.History.PacketCell(step, caller, walk))
			}
			if pulse.Flow&calls.Pull != 0 {
				cells[1] = wanted.add(step-1, r.History.PacketCell(step, callee, walk))
			}
			if len(group.Prober) > 0 {
				made.Beliefs.Probers = append(made.Beliefs.Probers, uint16(group.Prober[i]))
			}
			made.Pulses, wanted.pulses = append(made.Pulses, pulse), append(wanted.pulses, cells)
		}
	}
}

func loadOf(cargo calls.Cargo, flow calls.Flow) film.Load {
	switch {
	case flow == calls.None:
		return film.Nothing
	case cargo == calls.NewWalks || cargo == calls.Walks:
		return film.Walk
	case cargo == calls.Token:
		return film.Token
	}
	return film.Messages
}

// isLost tells whether a call died on the way. A failure detector may call one node twice in a step, with two fates.
func (r *Run) isLost(step int, caller, callee int32, flow calls.Flow) bool {
	if r.beliefs != nil && r.Failures.Alive(callee, step) {
		return flow == calls.None
	}
	return r.Failures.Drops(step, caller, callee)
}
