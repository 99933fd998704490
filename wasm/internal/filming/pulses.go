package filming

import (
	"math"
	"slices"

	"github.com/gossiplab/gossiplab/internal/picture/film"
	"github.com/gossiplab/gossiplab/internal/sim/calls"
)

// This file chooses the calls that are drawn, which a film calls pulses, and finds out what each of them carries.

// Limits on the number of calls that are drawn.
const (
	maxPulsesPerStep = 1000
	maxPulsesPerFilm = 1_500_000
)

// drawnCallShare is about the share of all calls that join two drawn nodes.
func (r *Run) drawnCallShare() float64 {
	share := float64(len(r.drawn)) / float64(r.Params.N)
	return share * share
}

// callsPerFullStep estimates the calls between drawn nodes in a step in which every node makes as many calls as it
// may.
func (r *Run) callsPerFullStep() float64 {
	return r.drawnCallShare() * float64(r.Params.N*min(r.Algorithm.MaxCalls(r.Params), r.Params.N-1))
}

// callStride returns k such that one call in k is drawn. It is the same for every step, since filling each step up to
// a limit would make a quiet step look as busy as a full one.
func (r *Run) callStride() int {
	all := r.drawnCallShare() * float64(r.Costs(r.steps).Calls)
	return int(math.Ceil(max(r.callsPerFullStep()/maxPulsesPerStep, all/maxPulsesPerFilm, 1)))
}

// cellRequests collects the cells whose contents the film shows, so that one pass can measure them all. A cell is a
// place that holds messages, such as a node or a walk.
type cellRequests struct {
	// cells lists, for the start and each step, the drawn nodes if the frame is new, and then the cells that pulses
	// and walkers refer to.
	cells           [][]int32
	pulses, walkers [][2]cellRef
}

// cellRef is an index into cellRequests.cells. A packet that is never shown keeps the zero value.
type cellRef struct{ step, index int32 }

func (w *cellRequests) add(step int, cell int32) cellRef {
	w.cells[step] = append(w.cells[step], cell)
	return cellRef{int32(step), int32(len(w.cells[step]) - 1)}
}

// distribute passes the measured value of each requested cell to its pulse or walker, and returns the nodes' values.
func distribute[T any](
	r *Run,
	requests cellRequests,
	measured [][]T,
	toPulse, toWalker func(i int, first, second T),
) (nodes []T) {
	for step, values := range measured {
		if r.frames().IsNew(step) {
			nodes = append(nodes, values[:len(r.drawn)]...)
		}
	}
	for i, at := range requests.pulses {
		toPulse(i, measured[at[0].step][at[0].index], measured[at[1].step][at[1].index])
	}
	for i, at := range requests.walkers {
		toWalker(i, measured[at[0].step][at[0].index], measured[at[1].step][at[1].index])
	}
	return nodes
}

// addPulsesAndWalkers adds the pulses and the walkers without their levels, and returns the cells to measure for
// those.
func (r *Run) addPulsesAndWalkers(f *film.Film, stride int) cellRequests {
	requests := cellRequests{cells: make([][]int32, r.steps+1)}
	for step := range requests.cells {
		if r.frames().IsNew(step) {
			requests.cells[step] = slices.Clip(r.drawn)
		}
	}
	f.PulsesPerFullStep = float32(r.callsPerFullStep() / float64(stride))
	expected := int(r.drawnCallShare() * float64(r.Costs(r.steps).Calls) / float64(stride))
	f.Pulses, requests.pulses = make([]film.Pulse, 0, expected), make([][2]cellRef, 0, expected)
	f.PulsesEnd = []int32{0}
	for step := 1; step <= r.steps; step++ {
		r.addPulses(f, &requests, step, stride)
		f.PulsesEnd = append(f.PulsesEnd, int32(len(f.Pulses)))
	}
	r.addWalkers(f, &requests, stride)
	return requests
}

func (r *Run) addPulses(f *film.Film, requests *cellRequests, step, stride int) {
	seen := step // an offset, so that different calls are skipped in each step
	// Most calls of a large run are not drawn, so this reads the step's columns and builds no calls.Call.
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
			if turn%stride != 0 {
				continue
			}
			pulse := film.Pulse{
				Caller: uint16(r.slots[caller]),
				Callee: uint16(r.slots[callee]),
				Flow:   calls.Flow(flow),
			}
			pulse.Payload = payloadOf(r.Steps[step-1].Payload, pulse.Flow)
			pulse.IsLost = r.isLost(step, caller, callee, pulse.Flow)
			var cells [2]cellRef
			if pulse.Flow&calls.Push != 0 {
				cells[0] = requests.add(step-1, r.History.PacketCell(step, caller, walk))
			}
			if pulse.Flow&calls.Pull != 0 {
				cells[1] = requests.add(step-1, r.History.PacketCell(step, callee, walk))
			}
			if len(group.Prober) > 0 {
				f.Beliefs.Probers = append(f.Beliefs.Probers, uint16(group.Prober[i]))
			}
			f.Pulses, requests.pulses = append(f.Pulses, pulse), append(requests.pulses, cells)
		}
	}
}

func payloadOf(cargo calls.Payload, flow calls.Flow) film.Payload {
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

// isLost reports whether a call was lost. A failure detector may call one node twice in a step and lose only one call,
// so there the flow decides.
func (r *Run) isLost(step int, caller, callee int32, flow calls.Flow) bool {
	if r.beliefs != nil && r.Failures.Alive(callee, step) {
		return flow == calls.None
	}
	return r.Failures.Drops(step, caller, callee)
}
