package scene

import "github.com/gossiplab/gossiplab/wasm/internal/film"

func (p *Pane) drawEdges() {
	colour, width := p.Palette.Ink.faded(0.42*max(0.2, thinned(len(p.Film.Edges), 100))), p.Pixel
	if len(p.Film.Edges) < 4 { // such as a barbell's bridge
		colour, width = p.Palette.Ink, 2*p.Pixel
	}
	for _, edge := range p.Film.Edges {
		p.line(p.places[edge.A], p.places[edge.B], width, colour)
	}
	if slot, drawn := p.selectedSlot(); drawn && p.Focus != nil && p.View == Network {
		colour = p.Palette.Ink.faded(0.8 * thinned(len(p.Focus.Neighbours), 6))
		for _, neighbour := range p.Focus.Neighbours {
			p.line(p.places[slot], p.places[neighbour], 1.1*p.Pixel, colour)
		}
	}
}

// drawPulses draws the running step's calls, or between steps those just made.
// The finished run is left clear.
func (p *Pane) drawPulses(shown func(film.Pulse) bool) {
	if p.step == 0 || p.step == p.Film.Steps() && p.progress == 1 {
		return
	}
	pulses, count := p.Film.Pulses[p.Film.PulsesEnd[p.step-1]:p.Film.PulsesEnd[p.step]], 0
	for _, pulse := range pulses {
		if shown(pulse) {
			count++
		}
	}
	selected, isDrawn := p.selectedSlot()
	for _, pulse := range pulses {
		switch {
		case isDrawn && (int(pulse.From) == selected || int(pulse.To) == selected):
			p.line(p.places[pulse.From], p.places[pulse.To], 2*p.Pixel, p.Colour)
			p.drawPulse(pulse, 1)
		case shown(pulse):
			p.drawPulse(pulse, count)
		}
	}
}

// fewPulses are as many as can each show their whole path.
const fewPulses = 120

// drawPulse draws one of count calls as a comet, whose head is where the load is.
func (p *Pane) drawPulse(pulse film.Pulse, count int) {
	from, to := p.places[pulse.From], p.places[pulse.To]
	length := from.distance(to)
	if length < 1 {
		return
	}
	unit := max(0.55*p.Pixel, min(1.4*p.Pixel, min(p.Box.Width, p.Box.Height)/330))
	colour, width := p.Colour.faded(max(0.6, thinned(count, 120))), unit*(1.1+1.3*thinned(count, 25))
	switch pulse.Load {
	case film.Nothing:
		colour, width = p.Palette.Faint.faded(0.75), 0.8*width
	case film.Token:
		width *= 0.85
	}

	// The head stops at the rim of its node, and the tail catches up with it.
	rim := max(0.5, 1-(p.radius+width)/length)
	head, tail := min(rim, ease(p.progress/0.8)), min(1, unit*(8+40*thinned(count, 25))/length)
	start := max(0, min(head, ease(p.progress/0.8)*(1+tail*max(0, p.progress-0.6)*2.5)-tail))
	if p.progress == 1 {
		start = max(0, head-tail)
	}
	if count <= fewPulses {
		p.line(from, to, p.Pixel, colour.faded(0.45*thinned(count, 15)))
	}
	p.streak(from.towards(to, start), from.towards(to, head), width, colour, 0.05)
	if pulse.TwoWay && count <= 4*fewPulses {
		p.streak(to.towards(from, start), to.towards(from, head), width, colour, 0.05)
	}
	if pulse.Load == film.Walk && p.progress < 1 && p.View != Follow {
		p.drawWalk(from.towards(to, ease(p.progress/0.8)))
	}
}

// delivers reports whether a call joins a node to the one that it first heard from.
func (p *Pane) delivers(pulse film.Pulse) bool {
	return p.spread.From[pulse.To] == int32(pulse.From) || p.spread.From[pulse.From] == int32(pulse.To)
}

// drawDeliveries draws the calls that bring the spread to new nodes in this step.
func (p *Pane) drawDeliveries() {
	if p.step == p.Film.Steps() && p.progress == 1 {
		return
	}
	isNew := func(slot int) bool { return int(p.spread.Heard[slot]) == p.step && p.spread.From[slot] >= 0 }
	count := p.count(isNew)
	for slot := range p.places {
		if isNew(slot) {
			p.drawPulse(film.Pulse{From: uint16(p.spread.From[slot]), To: uint16(slot), Load: film.Messages}, count)
		}
	}
}

func (p *Pane) drawFollowed() {
	p.drawHeard()
	p.drawDeliveries()
}

func (p *Pane) drawTree() {
	palette, centre := &p.Palette, p.onScreen(0, 0)
	for i := 0; i < len(p.spread.Rings); i += 1 + len(p.spread.Rings)/24 {
		p.circle(centre, p.spread.Rings[i]*p.scale(), p.Pixel, palette.Surface.towards(palette.Ink, 0.06))
	}
	branch := palette.Ink.faded(0.45 * max(0.3, thinned(len(p.places), 150)))
	for slot, from := range p.spread.From {
		heard := int(p.spread.Heard[slot])
		switch {
		case from < 0 || heard > p.step || heard == p.step && p.progress < 0.8:
		case int(p.Film.CutAt[slot]) <= p.step:
			p.line(p.places[from], p.places[slot], 1.6*p.Pixel, palette.Warning.faded(0.85))
		default:
			p.line(p.places[from], p.places[slot], p.Pixel, branch)
		}
	}
	if p.follows() {
		p.drawFollowed()
		return
	}
	p.drawKnowledge()
	p.drawPulses(func(pulse film.Pulse) bool { return pulse.Load != film.Nothing && p.delivers(pulse) })
}
