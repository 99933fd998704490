package scene

import (
	"math"
	"math/bits"
	"strconv"

	"github.com/gossiplab/gossiplab/internal/picture/film"
	"github.com/gossiplab/gossiplab/internal/sim/calls"
)

// This file draws the close-up, which is the network view of a run of at most film.MaxInCloseUp nodes.

// drawCloseUp draws nodes, packets and walks as discs with a wedge for each message that they hold.
func (p *Pane) drawCloseUp() {
	p.wedges = p.wedges[:0]
	for _, place := range p.Film.Layout.Wedge {
		p.wedges = append(p.wedges, heading(float32(place)/float32(len(p.places))))
	}
	p.drawEdges()
	p.drawTokenTrees()
	p.drawLinks()
	p.drawTrail()
	before, after := p.contentsAfter(max(0, p.step-1)), p.contentsAfter(p.step)
	levels, _ := p.Film.After(p.shownStep())
	for slot, at := range p.places {
		rim, width := p.Palette.Faint, p.Pixel
		if levels[slot] == film.Full && p.Film.CloseUp.WedgeCount > 1 {
			rim, width = p.Colour, max(2*p.Pixel, 0.1*p.radius)
		}
		p.disc(at, p.radius+width/2, rim)
		p.disc(at, p.radius-width/2, p.Palette.Surface)
		opacity, inner := float32(1), p.radius-width/2-p.Pixel
		if p.hasFailed(slot) {
			opacity = 0.2
		} else if p.shownMarks()[slot]&calls.Hollow != 0 {
			p.ring(at, 0.8*inner, 0.3*inner, p.tint(0.4))
			continue
		}
		if p.Film.IsSigned {
			p.drawValue(slot, inner, opacity)
			continue
		}
		p.drawWedges(at, inner, before[slot], opacity)
		p.drawWedges(at, inner*p.arrivalProgress(), after[slot]&^before[slot], opacity)
		if selected, isSelected := p.selectedSlot(); isSelected && slot == selected {
			p.numberWedges(slot, p.contentsAfter(p.shownStep())[slot])
		}
	}
	p.drawCalls()
	p.drawBadges()
	p.drawWalkersCloseUp()
}

// drawValue fills a node with the colour of its number, and writes as many digits of it as fit.
func (p *Pane) drawValue(slot int, radius, opacity float32) {
	levels, _ := p.Film.After(p.shownStep())
	fill, _ := p.nodeStyle(levels[slot])
	fill = p.Palette.Surface.towards(fill, opacity)
	p.disc(p.places[slot], radius, fill)
	if p.hasFailed(slot) {
		return
	}
	value := float64(p.Film.CloseUp.Values[int(p.Film.Frame[p.shownStep()])*len(p.places)+slot])
	width := max(2, min(5, int(radius/p.Pixel/p.TextScale/4.5)))
	text := strconv.FormatFloat(value, 'f', max(0, width-1-len(strconv.Itoa(int(value)))), 64)
	if value == math.Trunc(value) {
		text = strconv.Itoa(int(value))
	}
	if size := min(18*p.TextScale, 3.3*radius/p.Pixel/float32(width)); size >= minTextSize {
		label := p.addLabel(text, p.places[slot], 0.5, fill.contrasting())
		label.Size, label.IsInside = size, true
	}
}

// contentsAfter returns, for each slot, the mask of the messages that it holds after a step.
func (p *Pane) contentsAfter(step int) []uint32 {
	return p.Film.CloseUp.Nodes[int(p.Film.Frame[step])*len(p.places):][:len(p.places)]
}

// hue returns the colour of a node and its message. If the run has only one message, that is the algorithm's colour.
func (p *Pane) hue(slot int) Colour {
	if p.Film.CloseUp.WedgeCount == 1 {
		return p.Colour
	}
	return p.Palette.Hues[255*int(p.Film.Layout.Wedge[slot])/len(p.places)]
}

func (p *Pane) drawWedges(at point, radius float32, held uint32, opacity float32) {
	if radius <= 0 || held == 0 {
		return
	}
	if p.Film.CloseUp.WedgeCount == 1 {
		p.disc(at, radius, p.Colour.faded(opacity))
		return
	}
	edge := heading(0.5 / float32(len(p.places)))
	for ; held != 0; held &= held - 1 {
		slot := bits.TrailingZeros32(held)
		p.fan(KindWedge, at, p.wedges[slot], radius, point{-edge.y, edge.x}, p.hue(slot).faded(opacity))
	}
}

// numberWedges writes on each wedge whose message it is, where that fits.
func (p *Pane) numberWedges(slot int, held uint32) {
	const out = 0.68
	size := min(0.9*2*math.Pi*out/float32(len(p.places)), 0.42) * p.radius / p.Pixel
	if len(p.places) > 10 { // two digits
		size *= 0.88
	}
	for ; held != 0 && size >= minTextSize && p.Film.CloseUp.WedgeCount > 1 && !p.hasFailed(slot); held &= held - 1 {
		message := bits.TrailingZeros32(held)
		if number := strconv.Itoa(message); p.Film.Names[message] == number {
			label := p.addLabel(number, p.places[slot].along(p.wedges[message], out*p.radius), 0.5, p.Palette.Surface)
			label.Size, label.IsInside = min(size, 16*p.TextScale), true
		}
	}
}

// drawBadges adds each node's name and roles, around its rim where they hide no wedge.
func (p *Pane) drawBadges() {
	centre, marks, palette := p.onScreen(0, 0), p.shownMarks(), &p.Palette
	selected, isSelected := p.selectedSlot()
	size := max(5*p.Pixel, 0.4*p.radius)
	var lastName point
	for slot, at := range p.places {
		if own := p.Film.Layout.Centres; len(own) > 0 {
			centre = p.onScreen(own[slot].X, own[slot].Y)
		}
		out := centre.headingTo(at)
		turned := func(side float32) point { // by 50° from straight out
			return at.along(point{0.64*out.x - side*0.77*out.y, side*0.77*out.x + 0.64*out.y}, p.radius+0.3*size)
		}
		if marks[slot]&calls.Ring != 0 && !p.hasFailed(slot) {
			p.ring(at, p.radius+4*p.Pixel, 1.5*p.Pixel, p.ringColour(marks[slot]))
		}
		if isSelected && slot == selected {
			p.ring(at, p.radius+4*p.Pixel, 3*p.Pixel, palette.Ink)
		}
		if int(p.Film.LeftOutAt[slot]) <= p.step {
			p.square(at, p.radius+2*p.Pixel, 2*p.Pixel, palette.Warning)
		}
		if marks[slot]&calls.Triangle != 0 {
			p.triangle(turned(1), size+2.5*p.Pixel, palette.Surface)
			p.drawToken(turned(1), size)
		}
		if marks[slot]&calls.Star != 0 {
			p.star(turned(-1), 1.15*size+3*p.Pixel, palette.Surface)
			p.star(turned(-1), 1.15*size, palette.Ink)
		}
		if p.hasFailed(slot) {
			p.cross(at, 0.8*p.radius, max(2*p.Pixel, 0.16*p.radius), palette.Ink)
		}
		colour := palette.Ink
		if p.Film.CloseUp.WedgeCount > 1 {
			colour = p.hue(slot)
		}
		name, place := p.Film.Names[slot], at.along(out, p.radius+11*p.Pixel*p.TextScale)
		if len(name) > 2 { // a word runs less far out of the pane above or below its node
			place = at.along(up, float32(math.Copysign(float64(p.radius+8*p.Pixel*p.TextScale), float64(-out.y))))
		}
		// In a small pane the numbers of neighbours would run together, so only some are written.
		if slot > 0 && place.distance(lastName) < 17*p.Pixel*p.TextScale {
			continue
		}
		lastName = place
		if label := p.addLabel(name, place, 0.5, colour); len(name) <= 2 && p.radius > 16*p.Pixel {
			label.Size *= 1.15
		}
	}
}

func (p *Pane) drawWalkersCloseUp() {
	for i, end := p.Film.WalkersAfter(p.step); i < end && !p.isFinished(); i++ {
		at, held, radius := p.placeOfWalker(&p.Film.Walkers[i]), p.Film.CloseUp.Walkers[i], p.walkRadius()
		p.diamond(at, radius+1.5*p.Pixel, p.Palette.Ink)
		p.diamond(at, radius-p.Pixel, p.Palette.Surface)
		p.drawWedges(at, 0.64*radius, held[1], 1)
		p.drawWedges(at, 0.64*radius*p.arrivalProgress(), held[0]&^held[1], 1)
	}
}
