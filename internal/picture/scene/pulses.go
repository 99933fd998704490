package scene

import "github.com/gossiplab/gossiplab/internal/picture/film"

// This file draws the edges, and the calls (pulses) of a run that is too large for a close-up.

// drawEdges draws the edges faintly, so that the calls along them stand out.
func (p *Pane) drawEdges() {
	n, edges := len(p.places), len(p.Film.Edges)
	if n > 2 && 2*edges == n*(n-1) {
		return // a complete graph's edges tell nothing, and would hide the calls
	}
	// The more edges a node has, the less each says.
	opacity := 0.26 * max(0.4, crowdingFactor(edges, 50)) * min(1, 3*float32(n)/float32(max(1, edges)))
	colour, width := p.Palette.Ink.faded(opacity), p.Pixel
	if len(p.Film.Edges) < 4 && len(p.places) > film.MaxInCloseUp { // such as a barbell's bridge
		colour, width = p.Palette.Ink, 2*p.Pixel
	}
	for _, edge := range p.Film.Edges {
		p.line(p.places[edge.A], p.places[edge.B], width, colour)
	}
	// Emphasise the selected node's edges, unless nodes remember links, which drawLinks shows instead.
	if slot, drawn := p.selectedSlot(); drawn && p.Focus != nil && p.View == Network && len(p.Film.Links) == 0 {
		colour = p.Palette.Ink.faded(0.3 * crowdingFactor(len(p.Focus.Neighbours), 6))
		for _, neighbour := range p.Focus.Neighbours {
			p.line(p.places[slot], p.places[neighbour], p.Pixel, colour)
		}
	}
}

// currentPulses returns the range of Film.Pulses for the running step, or between steps for the step just ended.
func (p *Pane) currentPulses() (from, to int32) {
	if p.step == 0 || p.isFinished() {
		return 0, 0
	}
	return p.Film.PulsesEnd[p.step-1], p.Film.PulsesEnd[p.step]
}

// travelProgress runs from 0 to 1 as packets move from sender to receiver.
func (p *Pane) travelProgress() float32 { return ease(p.progress / 0.8) }

// callOpacity depends on the sizes of the run and the pane and never on the step, so that every
// call takes the same ink and ten times the calls take ten times as much.
func (p *Pane) callOpacity() float32 {
	if p.View == Tree { // calls follow the branches there, and do not pile up
		return 0.8
	}
	room := min(1, p.unit/(140*p.Pixel)) // a small pane fills up sooner
	return 0.6 * crowdingFactor(int(p.Film.PulsesPerFullStep), int(45*room*room)+1)
}

func (p *Pane) drawPulses(shown func(*film.Pulse) bool) {
	from, to := p.currentPulses()
	pulses, opacity := p.Film.Pulses[from:to], p.callOpacity()
	for i := range pulses {
		if shown(&pulses[i]) {
			p.drawPulse(&pulses[i], opacity)
		}
	}
}

// drawSelectedCalls draws the selected node's calls as arrows.
func (p *Pane) drawSelectedCalls() {
	from, to := p.currentPulses()
	pulses := p.Film.Pulses[from:to]
	selected, isDrawn := p.selectedSlot()
	for i := 0; isDrawn && i < len(pulses); i++ {
		if pulse := &pulses[i]; !pulse.IsLost && (int(pulse.Caller) == selected || int(pulse.Callee) == selected) {
			caller, callee := p.places[pulse.Caller], p.places[pulse.Callee]
			// The halo is drawn twice, which makes it almost opaque.
			p.arrow(caller, callee, p.radius, 2.5*p.Pixel, p.Palette.Surface.faded(0.8))
			p.arrow(caller, callee, p.radius, 2.5*p.Pixel, p.Palette.Surface.faded(0.8))
			p.arrow(caller, callee, p.radius, 1.8*p.Pixel, p.Palette.Ink)
		}
	}
}

// drawPulse draws a call as a line of neutral ink that darkens towards the callee.
func (p *Pane) drawPulse(pulse *film.Pulse, opacity float32) {
	caller, callee, width := p.places[pulse.Caller], p.places[pulse.Callee], max(p.Pixel, 0.18*p.radius)
	if p.View == Tree {
		width *= 1.5
	}
	if pulse.IsLost {
		share, isCut := p.lossPoint(pulse, func(share float32) point { return caller.towards(callee, share) })
		if end := caller.towards(callee, share); isCut { // no cross, since many of them would hide the cut
			tip := caller.towards(end, min(1, 2*p.travelProgress()))
			p.fadingLine(caller, tip, width, p.Palette.Warning.faded(0.8*opacity), 0.1)
		} else {
			p.drawLoss(caller, end, width, min(1, 2*opacity))
		}
		return
	}
	p.fadingLine(caller, callee, width, p.Palette.Ink.faded(opacity), 0.5)
}

// drawLoss draws a call that gets as far as a point, and dies there.
func (p *Pane) drawLoss(from, to point, width, opacity float32) {
	p.fadingLine(from, from.towards(to, min(1, 2*p.travelProgress())), width, p.Palette.Warning.faded(opacity), 0.4)
	if p.travelProgress() >= 0.5 {
		arm := max(2*p.Pixel, 0.5*p.radius)
		p.cross(to, arm, max(p.Pixel, 0.35*arm), p.Palette.Warning)
	}
}

// walkSize returns the relative size of a walk that holds this much, from about a third to 1.
func walkSize(level film.Level) float32 { return 0.32 + 0.68*float32(level)/float32(film.Full) }
