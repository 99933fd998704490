package scene

import (
	"math"

	"github.com/gossiplab/gossiplab/internal/picture/film"
)

// fence is a cut as it is drawn: a line, a circle, or else a ring around each of its nodes.
type fence struct {
	sides   []int8
	isAlone bool
	// A line has the cut's nodes where normal points from at. A circle has a radius, and at is its centre.
	at, normal point
	radius     float32
	// ring is the radius of the rings.
	ring float32
	// grown runs from 0 to 1 as the cut appears.
	grown float32
}

func (p point) dot(q point) float32 { return p.x*q.x + p.y*q.y }

// raiseFences finds the shape of each cut that holds, and opens a gap along the lines.
func (p *Pane) raiseFences() {
	for _, cut := range p.Film.Cuts {
		if step := int32(max(1, p.step)); step < cut.First || cut.Last < step {
			continue
		}
		f := p.fenceAround(cut.Sides)
		if f.ring = 1.15*p.radius + 5*p.Pixel; f.isAlone { // one alone must be found among thousands
			f.ring = max(f.ring, 12*p.Pixel)
		} else if !p.isCloseUp() {
			f.ring = p.radius + 1.5*p.Pixel
		}
		if f.grown = 1; p.step == int(cut.First) && p.step > 1 {
			f.grown = ease(p.progress / 0.3)
		}
		p.fences = append(p.fences, f)
	}
	for _, f := range p.fences {
		for slot, at := range p.places {
			// Only nodes near the line give way, so that none leaves the pane.
			off := f.beyond(at)
			give := f.grown * (p.radius + 5*p.Pixel) * max(0, 1-max(off, -off)/(0.4*p.unit))
			if f.normal != (point{}) && !p.isCloseUp() {
				p.places[slot] = at.along(f.normal, float32(math.Copysign(float64(give), float64(off))))
			}
		}
	}
}

func (p *Pane) fenceAround(sides []int8) fence {
	var sum [3]point
	var count [3]float32
	for slot, side := range sides {
		sum[side+1] = sum[side+1].along(p.places[slot], 1)
		count[side+1]++
	}
	if count[0] == 0 || count[2] < 2 {
		return fence{sides: sides, isAlone: count[2] == 1}
	}
	inner, outer := point{}.along(sum[2], 1/count[2]), point{}.along(sum[0], 1/count[0])

	// A line that parts them faces within a quarter turn of the way between their centres.
	// Halving that range finds the one with the widest gap.
	ahead, turns := outer.headingTo(inner), float32(0)
	f := fence{sides: sides}
	for by := float32(0.125); by > 1e-6; by /= 2 {
		turned := heading(turns)
		f.normal = point{}.along(ahead, -turned.y).along(point{-ahead.y, ahead.x}, turned.x)
		in, out := f.closest(p.places)
		if across := in.along(out, -1); across.dot(point{-f.normal.y, f.normal.x}) > 0 {
			turns += by
		} else {
			turns -= by
		}
	}
	for _, f := range [2]fence{f, {sides: sides, at: inner}} {
		in, out := f.closest(p.places)
		if f.beyond(in) <= f.beyond(out) {
			continue
		}
		if f.normal == (point{}) {
			f.radius = (in.distance(inner) + out.distance(inner)) / 2
		} else {
			f.at = in.towards(out, 0.5)
		}
		return f
	}
	return fence{sides: sides}
}

// beyond is how far a point lies on the side of the cut's nodes.
func (f *fence) beyond(at point) float32 {
	if f.normal == (point{}) {
		return f.radius - at.distance(f.at)
	}
	return at.along(f.at, -1).dot(f.normal)
}

// closest returns the node of each side that lies furthest towards the other.
func (f *fence) closest(places []point) (in, out point) {
	least, most := float32(math.MaxFloat32), float32(-math.MaxFloat32)
	for slot, at := range places {
		if off := f.beyond(at); f.sides[slot] > 0 && off < least {
			in, least = at, off
		} else if f.sides[slot] < 0 && off > most {
			out, most = at, off
		}
	}
	return in, out
}

// meetsFence returns how far along its way a lost call dies: at the first cut that it meets, or else halfway.
func (p *Pane) meetsFence(pulse *film.Pulse, way func(share float32) point) (share float32, isCut bool) {
	caller, callee, share := pulse.Caller, pulse.Callee, float32(1)
	for _, f := range p.fences {
		isInside := f.sides[caller] > 0
		if isInside == (f.sides[callee] > 0) {
			continue
		}
		if f.radius == 0 && f.normal == (point{}) {
			if f.radius, f.at = f.ring, p.places[callee]; isInside {
				f.at = p.places[caller]
			}
		}
		own := float32(0)
		for by := float32(0.5); by > 1e-3; by /= 2 {
			if f.beyond(way(own+by)) > 0 == isInside {
				own += by
			}
		}
		share, isCut = min(share, own), true
	}
	if !isCut {
		return 0.5, false
	}
	return share, true
}

func (p *Pane) drawFences() {
	for _, f := range p.fences {
		colour, width := p.Palette.Warning.faded(f.grown), 2.2*p.Pixel
		switch {
		case f.radius > 0:
			p.dashCircle(f.at, f.radius, width, colour)
		case f.normal != (point{}):
			p.drawDashes(&f, width, colour)
		default:
			for slot, side := range f.sides {
				if side > 0 {
					p.dashCircle(p.places[slot], f.ring, min(width, 0.22*f.ring), colour)
				}
			}
		}
	}
}

func (p *Pane) dashCircle(centre point, radius, width float32, colour Colour) {
	dashes := max(4, int(radius/(2*p.Pixel)))
	for i := range dashes {
		at := func(share float32) point { return centre.along(heading((float32(i)+share)/float32(dashes)), radius) }
		p.line(at(0), at(0.5), width, colour)
	}
}

// drawDashes draws a line as far as the pane goes, or a little past the layout.
func (p *Pane) drawDashes(f *fence, width float32, colour Colour) {
	centre, along, dash := p.onScreen(0, 0), point{-f.normal.y, f.normal.x}, 7*p.Pixel
	middle, reach := centre.along(f.normal, -f.beyond(centre)), float32(0)
	for _, at := range p.places {
		if off := f.beyond(at); max(off, -off) < 0.7*p.unit {
			ahead := at.along(middle, -1).dot(along)
			reach = max(reach, ahead, -ahead)
		}
	}
	reach += p.radius + 0.1*p.unit
	for from := -reach; from < reach; from += 2 * dash {
		at := middle.along(along, from)
		if at.x > p.low.x && at.x < p.high.x && at.y > p.low.y && at.y < p.high.y {
			if !p.isCloseUp() {
				p.line(at, at.along(along, 2*dash), 3*width, p.Palette.Surface.faded(f.grown))
			}
			p.line(at, at.along(along, dash), width, colour)
		}
	}
}
