package scene

import (
	"math"

	"github.com/gossiplab/gossiplab/internal/sim/calls"
	"github.com/gossiplab/gossiplab/wasm/internal/film"
)

// arrival is how far nodes have changed: they wait for the pulses to come.
func (p *Pane) arrival() float32 { return ease((p.progress - 0.55) / 0.45) }

func (p *Pane) hasFailed(slot int) bool { return int(p.Film.FailsAt[slot]) <= p.step }

// nodeStyle gives a node's colour and its share of the full radius. Size repeats what
// colour says, and knowing everything is a jump in both.
func (p *Pane) nodeStyle(level film.Level, mark calls.Mark) (Colour, float32) {
	switch {
	case level == film.Full:
		return p.Colour, 1
	case mark&calls.Triangle != 0:
		return p.Palette.Surface.towards(p.Colour, 0.62), 0.74
	}
	return p.Palette.Knowledge[level], 0.55 + 0.27*float32(level)/255
}

func (p *Pane) drawKnowledge() {
	levelsBefore, marksBefore := p.Film.After(max(0, p.step-1))
	levels, marks := p.Film.After(p.step)
	arrival := p.arrival()
	for slot, at := range p.places {
		if p.hasFailed(slot) {
			continue
		}
		colour, size := p.nodeStyle(levelsBefore[slot], marksBefore[slot])
		if arrival > 0 {
			newColour, newSize := p.nodeStyle(levels[slot], marks[slot])
			colour, size = colour.towards(newColour, arrival), mix(size, newSize, arrival)
		}
		p.disc(at, p.radius*size, colour)
	}
}

// drawHeard colours the nodes by when the spread reached them.
func (p *Pane) drawHeard() {
	last := int32(1)
	for _, heard := range p.spread.Heard {
		if heard != film.Never {
			last = max(last, heard)
		}
	}
	for slot, at := range p.places {
		if p.hasFailed(slot) {
			continue
		}
		colour, size := p.Palette.Knowledge[0], float32(0.42)
		if heard := p.spread.Heard[slot]; int(heard) <= p.step {
			share := float32(1)
			if int(heard) == p.step {
				share = p.arrival()
			}
			colour, size = colour.towards(p.Palette.Time[255*heard/last], share), mix(size, 1, share)
		}
		p.disc(at, p.radius*size, colour)
	}
}

// follows is true where the picture is about one message, and not about roles.
func (p *Pane) follows() bool {
	return p.View == Follow || p.View == Tree && p.spread == &p.Focus.Message
}

// drawMarks adds the roles, which are shapes so that no colour need be told apart.
func (p *Pane) drawMarks() {
	if !p.follows() {
		p.drawRoleMarks()
	}
	palette, thin := &p.Palette, max(1.2*p.Pixel, 0.26*p.radius)
	for slot, at := range p.places {
		if int(p.Film.CutAt[slot]) <= p.step {
			p.square(at, p.radius+0.6*p.Pixel, thin, palette.Warning)
		}
	}
	arm := max(p.radius, 5*p.Pixel*thinned(p.count(p.hasFailed), 25))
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

func (p *Pane) count(has func(slot int) bool) (count int) {
	for slot := range p.places {
		if has(slot) {
			count++
		}
	}
	return count
}

func (p *Pane) drawRoleMarks() {
	_, before := p.Film.After(max(0, p.step-1))
	_, marks := p.Film.After(p.step)
	// Rings that would run into each other keep close to their nodes.
	radius, thin := 1.15*p.radius+p.Pixel, max(p.Pixel, 0.2*p.radius)
	if p.count(func(slot int) bool { return marks[slot]&calls.Ring != 0 }) > len(marks)/4 {
		radius = p.radius + 0.3*p.Pixel
	}
	hasArrived := p.arrival() >= 0.5
	for slot, at := range p.places {
		switch mark := marks[slot]; {
		case p.hasFailed(slot):
		case mark&calls.Diamond != 0 && p.progress == 1: // before that, the pulse is the walk
			p.drawWalk(at)
		case mark&calls.Ring != 0 && (hasArrived || before[slot]&calls.Ring != 0):
			p.ring(at, radius, thin, p.Colour.towards(p.Palette.Ink, 0.25))
		}
	}
}

// drawWalk is hollow, unlike a node that knows everything.
func (p *Pane) drawWalk(at point) {
	radius := max(1.65*p.radius, 3.6*p.Pixel)
	p.diamond(at, radius+1.2*p.Pixel, p.Palette.Surface)
	p.diamond(at, radius, p.Colour)
	p.diamond(at, 0.4*radius, p.Palette.Surface)
}

func (p *Pane) drawStars() {
	_, marks := p.Film.After(p.step)
	isStar := func(slot int) bool {
		if p.follows() {
			return p.spread.Heard[slot] == 0
		}
		return marks[slot]&calls.Star != 0
	}
	radius := max(1.7*p.radius, 9*p.Pixel*max(0.55, thinned(p.count(isStar), 6)))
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

// thinned is an opacity for count lines, so that many together are no darker than enough.
func thinned(count, enough int) float32 {
	return float32(min(1, math.Sqrt(float64(enough)/float64(max(1, count)))))
}
