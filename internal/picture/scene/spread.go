package scene

import "github.com/gossiplab/gossiplab/internal/picture/film"

// This file draws the follow and tree views, which show how one message spread. A slot is a drawn node's index.

// followsMessage reports whether the picture is about one message, and not about the nodes' roles.
func (p *Pane) followsMessage() bool {
	return p.View == Follow || p.View == Tree && (p.Film.HasBeliefs() || p.spread == &p.Focus.Message)
}

// drawFollowed draws the calls that bring the spread further, and colours the nodes by when it reached them.
// The colours span the pane's own steps, so that a quick run is as easy to read as a slow one beside it.
func (p *Pane) drawFollowed() {
	for slot, from := range p.spread.From {
		if int(p.spread.ReachedAt[slot]) == p.step && from >= 0 && !p.isFinished() {
			p.drawPulse(&film.Pulse{Caller: uint16(from), Callee: uint16(slot)}, min(0.8, 2*p.callOpacity()))
		}
	}
	for slot, at := range p.places {
		if p.hasFailed(slot) {
			continue
		}
		colour, size := p.Palette.Unaware, float32(0.46)
		if heard := p.spread.ReachedAt[slot]; int(heard) <= p.step {
			share := float32(1)
			if int(heard) == p.step {
				share = p.arrivalProgress()
			}
			colour = colour.towards(p.Palette.Time[min(255, 255*heard/max(1, p.spread.LastArrival))], share)
			size = mix(size, 1.1, share)
		}
		p.disc(at, p.radius*size, colour)
	}
}

// drawFollow draws one message's way through the network.
func (p *Pane) drawFollow() {
	if p.Film.HasBeliefs() {
		p.drawBeliefsAboutSubject()
		return
	}
	p.drawEdges()
	p.drawFollowed()
	p.drawCarriers()
	p.drawOverlays()
}

// drawTree draws who told whom, with a ring for each step. News of a failure grows no tree, and is drawn as in Follow.
func (p *Pane) drawTree() {
	if p.Film.HasBeliefs() {
		p.drawBeliefsAboutSubject()
		return
	}
	defer p.drawOverlays()
	palette, centre := &p.Palette, p.onScreen(0, 0)
	for i := 0; i < len(p.spread.Rings); i += 1 + len(p.spread.Rings)/24 {
		p.circle(centre, p.spread.Rings[i]*p.unit, p.Pixel, palette.Surface.towards(palette.Ink, 0.06))
	}
	branch := palette.Ink.faded(0.45 * max(0.3, crowdingFactor(len(p.places), 150)))
	for slot, from := range p.spread.From {
		heard := int(p.spread.ReachedAt[slot])
		switch {
		case from < 0 || heard > p.step || heard == p.step && p.progress < 0.8:
		case int(p.Film.LeftOutAt[slot]) <= p.step:
			p.line(p.places[from], p.places[slot], 1.6*p.Pixel, palette.Warning.faded(0.85))
		default:
			p.line(p.places[from], p.places[slot], p.Pixel, branch)
		}
	}
	if p.followsMessage() {
		p.drawFollowed()
		return
	}
	p.drawPulses(func(pulse *film.Pulse) bool {
		isBranch := p.spread.From[pulse.Caller] == int32(pulse.Callee) ||
			p.spread.From[pulse.Callee] == int32(pulse.Caller)
		return pulse.Payload != film.Nothing && isBranch
	})
	p.drawKnowledge()
	p.drawSelectedCalls()
}
