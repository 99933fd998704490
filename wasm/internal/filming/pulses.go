package filming

import (
	"github.com/gossiplab/gossiplab/internal/sim/calls"
	"github.com/gossiplab/gossiplab/wasm/internal/film"
)

// pulses adds the calls among drawn nodes, and returns the limit per step if it cut any.
func (r *Run) pulses(made *film.Film) (limited int) {
	most := min(1000, max(100, 2_000_000/r.frames().Count()))
	made.PulsesEnd = []int32{0}
	var all []film.Pulse
	for _, step := range r.Steps[:r.steps] {
		all = all[:0]
		// Most calls of a large run are not drawn, so they are passed over before they become values.
		for flow, group := range step.ByFlow {
			for i, caller := range group.Caller {
				if from := r.slots[caller]; from >= 0 && r.slots[group.Callee[i]] >= 0 {
					all = append(all, pulseOf(step.Cargo, calls.Flow(flow), uint16(from), uint16(r.slots[group.Callee[i]])))
				}
			}
		}
		if len(all) > most {
			limited = most
		}
		for i := range min(most, len(all)) {
			made.Pulses = append(made.Pulses, all[i*len(all)/min(most, len(all))])
		}
		made.PulsesEnd = append(made.PulsesEnd, int32(len(made.Pulses)))
	}
	return limited
}

func pulseOf(cargo calls.Cargo, flow calls.Flow, caller, callee uint16) film.Pulse {
	pulse := film.Pulse{From: caller, To: callee, Load: film.Messages, TwoWay: flow == calls.Both}
	if flow == calls.Pull {
		pulse.From, pulse.To = callee, caller
	}
	switch {
	case flow == calls.None:
		pulse.Load = film.Nothing
	case cargo == calls.NewWalks || cargo == calls.Walks:
		pulse.Load = film.Walk
	case cargo == calls.Token:
		pulse.Load = film.Token
	}
	return pulse
}
