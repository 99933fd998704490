package scene

import (
	"math"

	"github.com/gossiplab/gossiplab/internal/picture/film"
)

// This file draws cuts (network partitions) as dashed outlines, and finds where a call that crosses one is lost.

// cutShape is a cut as it is drawn: a line, a circle, or else a ring around each of its nodes.
type cutShape struct {
	sides        []int8
	isSingleNode bool
	// A line passes through at, and normal points to the cut's nodes. A circle has a radius and its centre in at.
	at, normal point
	radius     float32
	// ringRadius is the radius of the rings around single nodes.
	ringRadius float32
	// visibility runs from 0 to 1 as the cut appears.
	visibility float32
}

func (p point) dot(q point) float32 { return p.x*q.x + p.y*q.y }

// arrangeCuts finds the shape of each active cut, and moves nodes aside to open a gap along each line.
func (p *Pane) arrangeCuts() {
	for _, cut := range p.Film.Cuts {
		if step := int32(max(1, p.step)); step < cut.First || cut.Last < step {
			continue
		}
		f := p.cutShapeFor(cut.Sides)
		f.ringRadius = 1.15*p.radius + 5*p.Pixel
		if f.isSingleNode { // a single node must stand out among thousands
			f.ringRadius = max(f.ringRadius, 12*p.Pixel)
		} else if !p.isCloseUp() {
			f.ringRadius = p.radius + 1.5*p.Pixel
		}
		f.visibility = 1
		if p.step == int(cut.First) && p.step > 1 {
			f.visibility = ease(p.progress / 0.3)
		}
		p.cutShapes = append(p.cutShapes, f)
	}
	for _, f := range p.cutShapes {
		for slot, at := range p.places {
			// Only nodes near the line give way, so that none leaves the pane.
			off := f.signedDistance(at)
			shift := f.visibility * (p.radius + 5*p.Pixel) * max(0, 1-max(off, -off)/(0.4*p.unit))
			if f.normal != (point{}) && !p.isCloseUp() {
				p.places[slot] = at.along(f.normal, float32(math.Copysign(float64(shift), float64(off))))
			}
		}
	}
}

// cutShapeFor returns a line that separates the two sides if there is one, or else a circle, or else rings.
func (p *Pane) cutShapeFor(sides []int8) cutShape {
	var sum [3]point
	var count [3]float32
	for slot, side := range sides {
		sum[side+1] = sum[side+1].along(p.places[slot], 1)
		count[side+1]++
	}
	if count[0] == 0 || count[2] < 2 {
		return cutShape{sides: sides, isSingleNode: count[2] == 1}
	}
	inner, outer := point{}.along(sum[2], 1/count[2]), point{}.along(sum[0], 1/count[0])

	// The normal of a separating line is within a quarter turn of the direction between the sides' centres. Bisecting
	// that range finds the line with the widest gap.
	ahead, turns := outer.headingTo(inner), float32(0)
	f := cutShape{sides: sides}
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
	for _, f := range [2]cutShape{f, {sides: sides, at: inner}} {
		in, out := f.closest(p.places)
		if f.signedDistance(in) <= f.signedDistance(out) {
			continue
		}
		if f.normal == (point{}) {
			f.radius = (in.distance(inner) + out.distance(inner)) / 2
		} else {
			f.at = in.towards(out, 0.5)
		}
		return f
	}
	return cutShape{sides: sides}
}

// signedDistance returns a point's distance from the line or circle. It is positive on the side of the cut's nodes.
func (f *cutShape) signedDistance(at point) float32 {
	if f.normal == (point{}) {
		return f.radius - at.distance(f.at)
	}
	return at.along(f.at, -1).dot(f.normal)
}

// closest returns the node of each side that lies furthest towards the other.
func (f *cutShape) closest(places []point) (in, out point) {
	least, most := float32(math.MaxFloat32), float32(-math.MaxFloat32)
	for slot, at := range places {
		if off := f.signedDistance(at); f.sides[slot] > 0 && off < least {
			in, least = at, off
		} else if f.sides[slot] < 0 && off > most {
			out, most = at, off
		}
	}
	return in, out
}

// lossPoint returns the share of its way after which a lost call ends: at the first cut that it meets, or else
// halfway.
func (p *Pane) lossPoint(pulse *film.Pulse, way func(share float32) point) (share float32, isCut bool) {
	caller, callee, share := pulse.Caller, pulse.Callee, float32(1)
	for _, f := range p.cutShapes {
		isInside := f.sides[caller] > 0
		if isInside == (f.sides[callee] > 0) {
			continue
		}
		if f.radius == 0 && f.normal == (point{}) {
			f.radius, f.at = f.ringRadius, p.places[callee]
			if isInside {
				f.at = p.places[caller]
			}
		}
		crossing := float32(0)
		for by := float32(0.5); by > 1e-3; by /= 2 {
			if f.signedDistance(way(crossing+by)) > 0 == isInside {
				crossing += by
			}
		}
		share, isCut = min(share, crossing), true
	}
	if !isCut {
		return 0.5, false
	}
	return share, true
}

func (p *Pane) drawCuts() {
	for _, f := range p.cutShapes {
		colour, width := p.Palette.Warning.faded(f.visibility), 2.2*p.Pixel
		switch {
		case f.radius > 0:
			p.dashCircle(f.at, f.radius, width, colour)
		case f.normal != (point{}):
			p.drawCutLine(&f, width, colour)
		default:
			for slot, side := range f.sides {
				if side > 0 {
					p.dashCircle(p.places[slot], f.ringRadius, min(width, 0.22*f.ringRadius), colour)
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

// drawCutLine draws a cut's dashed line up to the edge of the pane, or a little past the nodes.
func (p *Pane) drawCutLine(f *cutShape, width float32, colour Colour) {
	centre, along, dash := p.onScreen(0, 0), point{-f.normal.y, f.normal.x}, 7*p.Pixel
	middle, reach := centre.along(f.normal, -f.signedDistance(centre)), float32(0)
	for _, at := range p.places {
		if off := f.signedDistance(at); max(off, -off) < 0.7*p.unit {
			ahead := at.along(middle, -1).dot(along)
			reach = max(reach, ahead, -ahead)
		}
	}
	reach += p.radius + 0.1*p.unit
	for from := -reach; from < reach; from += 2 * dash {
		at := middle.along(along, from)
		if at.x > p.low.x && at.x < p.high.x && at.y > p.low.y && at.y < p.high.y {
			if !p.isCloseUp() {
				p.line(at, at.along(along, 2*dash), 3*width, p.Palette.Surface.faded(f.visibility))
			}
			p.line(at, at.along(along, dash), width, colour)
		}
	}
}
