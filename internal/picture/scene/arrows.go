package scene

import (
	"math"
	"math/bits"

	"github.com/gossiplab/gossiplab/internal/picture/film"
	"github.com/gossiplab/gossiplab/internal/sim/calls"
)

// This file draws the calls (pulses) of a close-up, the large picture of a small run, as arrows with packets.

// route is the curve of a call in a close-up, from the caller's centre to the callee's.
type route struct {
	points [routeSegments + 1]point
	// lengths has the length of the curve up to each point.
	lengths [routeSegments + 1]float32
}

const routeSegments = 14

// routeOf returns a call's route. It is offset to one side, so that two nodes that call each other get an arrow each,
// and bends no more than it must to pass clear of the other nodes.
func (p *Pane) routeOf(pulse *film.Pulse) (best route) {
	from, to := p.places[pulse.Caller], p.places[pulse.Callee]
	middle, direction, centre := from.towards(to, 0.5), from.headingTo(to), p.onScreen(0, 0)
	side := point{-direction.y, direction.x}
	inwards, bestClearance := float32(1), float32(-1)
	if side.x*(centre.x-middle.x)+side.y*(centre.y-middle.y) < -0.01 {
		inwards = -1
	}
	from, to = from.along(side, 0.16*p.radius), to.along(side, 0.16*p.radius)
	for bend := float32(0); bend < 5 && bestClearance < 1.35*p.radius; bend += 0.5 {
		r := curve(from, from.towards(to, 0.5).along(side, inwards*bend*p.radius), to)
		if clearance := p.clearance(&r, pulse); clearance > bestClearance {
			best, bestClearance = r, clearance
		}
	}
	return best
}

// curve returns a quadratic Bézier curve.
func curve(from, control, to point) (r route) {
	for i := range r.points {
		share := float32(i) / routeSegments
		r.points[i] = from.towards(control, share).towards(control.towards(to, share), share)
		if i > 0 {
			r.lengths[i] = r.lengths[i-1] + r.points[i].distance(r.points[i-1])
		}
	}
	return r
}

// clearance is how near a route comes to a node that is neither of its ends.
func (p *Pane) clearance(r *route, pulse *film.Pulse) float32 {
	least := float32(math.MaxFloat32)
	for slot, place := range p.places {
		for i := 1; i < routeSegments && slot != int(pulse.Caller) && slot != int(pulse.Callee); i++ {
			least = min(least, place.distance(r.points[i]))
		}
	}
	return least
}

func (r *route) length() float32 { return r.lengths[routeSegments] }

func (r *route) at(distance float32) point {
	i := 1
	for i < routeSegments && r.lengths[i] < distance {
		i++
	}
	return r.points[i-1].towards(r.points[i], (distance-r.lengths[i-1])/max(0.01, r.lengths[i]-r.lengths[i-1]))
}

func (p *Pane) packetRadius() float32 { return 0.42 * p.radius }

func (p *Pane) arrowLength() float32 { return max(7*p.Pixel, 0.32*p.radius) }

// highlightedCall returns the index of the call to emphasise while a step plays, preferring long calls that deliver
// many new messages. It returns −1 between steps.
func (p *Pane) highlightedCall() int32 {
	best, bestScore, known := int32(-1), float32(-1), p.contentsAfter(max(0, p.step-1))
	for i, end := p.currentPulses(); i < end && p.progress < 1; i++ {
		pulse, sent := &p.Film.Pulses[i], p.Film.CloseUp.Pulses[i]
		news := bits.OnesCount32(sent[0]&^known[pulse.Callee]) + bits.OnesCount32(sent[1]&^known[pulse.Caller])
		// Its packets need room.
		room := min(p.places[pulse.Caller].distance(p.places[pulse.Callee]), 1.5*p.unit)
		if score := float32(1+news) * room * room; score > bestScore && !pulse.IsLost && pulse.Payload != film.Nothing {
			best, bestScore = i, score
		}
	}
	return best
}

// drawCalls draws an arrow from each caller to its callee. The selected node's calls stand out, or else the
// highlighted call. Only these show their packets, which would otherwise hide the arrows.
func (p *Pane) drawCalls() {
	selected, isSelected := p.selectedSlot()
	highlightedCall := p.highlightedCall()
	others := float32(0.68)
	if isSelected || highlightedCall >= 0 {
		others = 0.3
	}
	for _, standOut := range [2]bool{false, true} {
		for i, end := p.currentPulses(); i < end; i++ {
			pulse, isChosen := &p.Film.Pulses[i], i == highlightedCall
			if isSelected {
				isChosen = int(pulse.Caller) == selected || int(pulse.Callee) == selected
			}
			if isChosen != standOut || pulse.Caller == pulse.Callee {
				continue
			}
			r, strength, width := p.routeOf(pulse), others, max(1.3*p.Pixel, 0.04*p.radius)
			if isChosen {
				strength, width = 1, 1.5*width
				p.drawPackets(i, &r)
			}
			if pulse.IsLost {
				p.drawLostCall(pulse, &r, width, p.Palette.Surface.towards(p.Palette.Warning, max(0.6, strength)))
			} else {
				p.drawArrow(&r, width, p.Palette.Surface.towards(p.Palette.Ink, strength))
			}
		}
	}
}

func (p *Pane) drawArrow(r *route, width float32, colour Colour) {
	tip := r.length() - p.radius - 2*p.Pixel
	p.drawRoute(r, tip-p.arrowLength(), width, colour)
	p.arrowhead(r.at(tip), r.at(tip-p.arrowLength()).headingTo(r.at(tip)), p.arrowLength()+p.Pixel, colour)
}

// drawRoute draws from the caller's rim up to a length.
func (p *Pane) drawRoute(r *route, length, width float32, colour Colour) {
	start := p.radius + p.Pixel
	for k := 1; k <= routeSegments && r.lengths[k-1] < length; k++ {
		if r.lengths[k] > start && length > start {
			p.line(r.at(max(r.lengths[k-1], start)), r.at(min(r.lengths[k], length)), width, colour)
		}
	}
}

// drawLostCall draws a call that grows to a cut or to the middle of its route, and dies there.
func (p *Pane) drawLostCall(pulse *film.Pulse, r *route, width float32, colour Colour) {
	share, _ := p.lossPoint(pulse, func(share float32) point { return r.at(share * r.length()) })
	travelled, end := ease(p.progress/0.4), share*r.length()
	p.drawRoute(r, travelled*end, width, colour)
	if arm := max(4*p.Pixel, 0.22*p.radius); travelled == 1 {
		p.disc(r.at(end), 1.2*arm, p.Palette.Surface)
		p.cross(r.at(end), arm, 0.4*arm, colour)
	}
}

// drawPackets sends a call's packets towards their receivers, each on its own side of the arrow.
func (p *Pane) drawPackets(index int32, r *route) {
	pulse, known := &p.Film.Pulses[index], p.contentsAfter(p.step-1)
	_, marks := p.Film.After(p.step)
	radius := p.packetRadius() * mix(0.3, 1, ease(p.progress/0.12))
	margin := min(r.length()/2, p.radius+2*p.packetRadius())
	travelled := mix(margin, r.length()-margin, ease(p.progress/0.7))
	for way, flow := range [2]calls.Flow{calls.Push, calls.Pull} {
		if pulse.Flow&flow == 0 || pulse.Payload == film.Walk || pulse.IsLost {
			continue
		}
		distance, receiver, aside := travelled, pulse.Callee, radius+2*p.Pixel
		if flow == calls.Pull {
			distance, receiver, aside = r.length()-travelled, pulse.Caller, -aside
		}
		direction := r.at(distance - 1).headingTo(r.at(distance + 1))
		at, held := r.at(distance).along(point{-direction.y, direction.x}, aside), p.Film.CloseUp.Pulses[index][way]
		switch {
		case pulse.Payload == film.Token && marks[receiver]&calls.Triangle != 0:
			p.drawToken(at, 0.85*radius)
		case pulse.Payload == film.Token: // a number in an election
			p.triangle(at, 0.85*radius, p.Colour)
		case p.Film.IsSigned:
			colour, _ := p.nodeStyle(pulse.Out)
			p.disc(at, 0.7*radius, colour)
		default: // what the receiver knew already is pale
			p.disc(at, radius, p.Palette.Faint)
			p.disc(at, radius-p.Pixel, p.Palette.Surface)
			p.drawWedges(at, radius-p.Pixel, held&known[receiver], 0.22)
			p.drawWedges(at, radius-p.Pixel, held&^known[receiver], 1)
		}
	}
}
