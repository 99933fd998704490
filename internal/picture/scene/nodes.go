package scene

import (
	"math"

	"github.com/gossiplab/gossiplab/internal/picture/film"
	"github.com/gossiplab/gossiplab/internal/sim/calls"
)

// This file draws the network view, and the nodes and marks that other views share. A slot is a drawn node's index.

// drawNetwork draws the nodes by what they know, and the calls of the running step.
func (p *Pane) drawNetwork() {
	switch {
	case p.Film.HasBeliefs() && p.isCloseUp():
		p.drawBeliefsCloseUp()
	case p.Film.HasBeliefs():
		p.drawBeliefsOverview()
	case p.isCloseUp():
		p.drawCloseUp()
	default:
		p.drawEdges()
		p.drawTokenTrees()
		p.backdropTo = len(p.vertices)
		p.drawPulses(func(*film.Pulse) bool { return true })
		p.nodesFrom = len(p.vertices)
		p.drawKnowledge()
		p.nodesTo = len(p.vertices)
		p.drawSelectedCalls()
		p.drawWalkers()
		p.drawOverlays()
	}
}

// drawOverlays adds what lies on top of the nodes in every view that places them.
func (p *Pane) drawOverlays() {
	p.drawLinks()
	p.drawMarks()
	p.drawTrail()
	p.labelNodes()
}

// arrivalProgress runs from 0 to 1 as nodes change their look. That is late in a step, once the calls have arrived.
func (p *Pane) arrivalProgress() float32 { return ease((p.progress - 0.55) / 0.45) }

func (p *Pane) hasFailed(slot int) bool { return int(p.Film.FailsAt[slot]) <= p.step }

// tint blends a share of the pane's colour into the background.
func (p *Pane) tint(share float32) Colour { return p.Palette.Surface.towards(p.Colour, share) }

// nodeStyle gives a node's colour and its share of the full radius. It grows and takes on
// the pane's hue as it learns, and knowing everything is a jump in both.
func (p *Pane) nodeStyle(level film.Level) (Colour, float32) {
	share := float32(level) / 255
	switch {
	case level == film.Full:
		return p.Colour, 1.08
	case p.Film.IsSigned: // too high is larger than too low
		return p.Palette.Signed[level], 0.62 + 0.36*share
	}
	return p.Palette.Unaware.towards(p.tint(0.62), min(1, 1.3*share)), 0.46 + 0.34*share
}

// shownStep returns the step whose state is shown for things that cannot be animated, such as marks.
func (p *Pane) shownStep() int {
	if p.arrivalProgress() < 0.5 {
		return p.step - 1
	}
	return p.step
}

func (p *Pane) shownMarks() []calls.Mark {
	_, marks := p.Film.After(p.shownStep())
	return marks
}

// drawKnowledge draws each node with a size and a colour that show how much it knows.
func (p *Pane) drawKnowledge() {
	before, _ := p.Film.After(max(0, p.step-1))
	levels, _ := p.Film.After(p.step)
	arrival, marks := p.arrivalProgress(), p.shownMarks()
	for slot, at := range p.places {
		switch {
		case p.hasFailed(slot), marks[slot]&calls.Triangle != 0:
		case marks[slot]&calls.Hollow != 0:
			p.disc(at, 0.8*p.radius, p.Palette.Surface)
			p.ring(at, 0.8*p.radius, max(p.Pixel, 0.3*p.radius), p.tint(0.4))
		default:
			colour, size := p.nodeStyle(before[slot])
			if arrival > 0 && levels[slot] != before[slot] {
				newColour, newSize := p.nodeStyle(levels[slot])
				colour, size = colour.towards(newColour, arrival), mix(size, newSize, arrival)
			}
			p.disc(at, p.radius*size, colour)
		}
	}
	for slot, at := range p.places {
		if marks[slot]&calls.Triangle != 0 && !p.hasFailed(slot) {
			p.drawToken(at, 0.9*p.radius+0.2*p.Pixel)
		}
	}
}

// drawToken draws the token, or a node that holds it, as an empty grey triangle. Fill and colour stand for knowledge,
// and the token carries none.
func (p *Pane) drawToken(at point, radius float32) {
	colour, outline := p.Palette.Faint, max(0.9*p.Pixel, 0.16*radius)
	if p.isCloseUp() { // There are few tokens, and each matters.
		colour = colour.towards(p.Palette.Ink, 0.5)
	}
	p.triangle(at, radius, colour)
	// The sides of a triangle are half as far from its centre as the corners are.
	p.triangle(at, max(0.4*radius, radius-2*outline), p.Palette.Surface)
}

// ringColour returns the colour of the ring around a busy node. It is grey while the node only passes on the token.
func (p *Pane) ringColour(marks calls.Mark) Colour {
	if marks&calls.Triangle != 0 {
		return p.Palette.Faint
	}
	return p.Colour
}

// drawMarks marks the nodes' roles, failures and the selection. Marks differ in shape, so they do not rely on colour.
func (p *Pane) drawMarks() {
	if !p.followsMessage() {
		p.drawRings()
	}
	palette, thin := &p.Palette, max(1.2*p.Pixel, 0.26*p.radius)
	for slot, at := range p.places {
		if int(p.Film.LeftOutAt[slot]) <= p.step {
			p.square(at, p.radius+0.6*p.Pixel, thin, palette.Warning)
		}
	}
	arm := max(p.radius, 5*p.Pixel*crowdingFactor(p.countSlots(p.hasFailed), 25))
	for slot, at := range p.places {
		if p.hasFailed(slot) {
			p.cross(at, arm, thin+0.7*arm, palette.Surface)
			p.cross(at, arm, max(thin, 0.4*arm), palette.Ink)
		}
	}
	p.drawStars()
	if slot, drawn := p.selectedSlot(); drawn {
		radius := max(1.5*p.radius, 5*p.Pixel) + 4*p.Pixel
		p.ring(p.places[slot], radius+1.5*p.Pixel, 5*p.Pixel, palette.Surface)
		p.ring(p.places[slot], radius, 2*p.Pixel, palette.Ink)
	}
}

func (p *Pane) countSlots(has func(slot int) bool) (count int) {
	for slot := range p.places {
		if has(slot) {
			count++
		}
	}
	return count
}

// drawRings draws the ring marks faintly, since a ringed node's calls already show that it is busy.
func (p *Pane) drawRings() {
	for slot, marks := range p.shownMarks() {
		if marks&calls.Ring != 0 && !p.hasFailed(slot) {
			colour := p.ringColour(marks).faded(0.6)
			p.ring(p.places[slot], p.radius+0.6*p.Pixel, max(0.8*p.Pixel, 0.16*p.radius), colour)
		}
	}
}

func (p *Pane) drawStars() {
	_, marks := p.Film.After(p.step)
	isStar := func(slot int) bool {
		if p.followsMessage() && p.Film.HasBeliefs() {
			return int32(slot) == p.Focus.News.Subject
		} else if p.followsMessage() {
			return p.spread.ReachedAt[slot] == 0
		}
		return marks[slot]&calls.Star != 0
	}
	crowding := max(0.5, crowdingFactor(p.countSlots(isStar), 6))
	radius := max(1.5*p.radius, 12*p.Pixel*min(1, 0.3+p.unit/(150*p.Pixel))*crowding)
	for slot, at := range p.places {
		if !isStar(slot) {
			continue
		}
		p.star(at, 1.35*radius, p.Palette.Surface)
		p.star(at, radius, p.Palette.Ink)
		if p.hasFailed(slot) {
			p.cross(at, radius*0.8, 2.5*p.Pixel, p.Palette.Warning)
		}
	}
}

// crowdingFactor scales down the opacity or size of count shapes. It is 1 for up to enough shapes, and then falls with
// the square root of their number, so that they do not swamp the picture.
func crowdingFactor(count, enough int) float32 {
	return float32(min(1, math.Sqrt(float64(enough)/float64(max(1, count)))))
}
