package scene

import (
	"math"

	"github.com/gossiplab/gossiplab/internal/sim/calls"
	"github.com/gossiplab/gossiplab/wasm/internal/film"
)

// route is the curve of a call in a close-up, from the caller's centre to the callee's.
type route struct {
	points [routePieces + 1]point
	// reach is the length up to each point.
	reach [routePieces + 1]float32
}

const routePieces = 14

// routeOf bends a short call inwards, to give its packets room, and every call a
// little to one side, so that two nodes that call each other get an arrow each.
func (p *Pane) routeOf(pulse *film.Pulse) (r route) {
	from, to := p.places[pulse.Caller], p.places[pulse.Callee]
	middle, direction, centre := from.towards(to, 0.5), from.headingTo(to), p.onScreen(0, 0)
	side, bend := point{-direction.y, direction.x}, min(max(0, 6.2*p.radius-0.62*from.distance(to)), 1.3*p.unit)
	if side.x*(centre.x-middle.x)+side.y*(centre.y-middle.y) < -0.01 {
		bend = -bend
	}
	control := middle.along(side, bend+0.45*p.radius+0.2*float32(math.Abs(float64(bend))))
	for i := range r.points {
		share := float32(i) / routePieces
		if r.points[i] = from.towards(control, share).towards(control.towards(to, share), share); i > 0 {
			r.reach[i] = r.reach[i-1] + r.points[i].distance(r.points[i-1])
		}
	}
	return r
}

func (r *route) length() float32 { return r.reach[routePieces] }

func (r *route) at(distance float32) point {
	i := 1
	for i < routePieces && r.reach[i] < distance {
		i++
	}
	return r.points[i-1].towards(r.points[i], (distance-r.reach[i-1])/max(0.01, r.reach[i]-r.reach[i-1]))
}

func (p *Pane) packetRadius() float32 { return 0.42 * p.radius }

func (p *Pane) arrowLength() float32 { return max(6*p.Pixel, 0.48*p.radius) }

// isAside is true for a call that recedes, because it does not concern the selected node.
func (p *Pane) isAside(pulse *film.Pulse) bool {
	slot, isSelected := p.selectedSlot()
	return isSelected && int(pulse.Caller) != slot && int(pulse.Callee) != slot
}

// drawCalls draws an arrow from each caller, in its colour, to its callee.
func (p *Pane) drawCalls() {
	p.docks, p.heads = p.docks[:0], p.heads[:0]
	for _, isAside := range [2]bool{true, false} {
		for i, end := p.pulsesNow(); i < end; i++ {
			pulse := &p.Film.Pulses[i]
			if p.isAside(pulse) != isAside || pulse.Caller == pulse.Callee {
				continue
			}
			colour, width := p.hue(int(pulse.Caller)), max(1.5*p.Pixel, 0.07*p.radius)
			if pulse.Load == film.Nothing {
				colour = p.Palette.Faint
			}
			if isAside {
				colour = p.Palette.Surface.towards(colour, 0.3)
			}
			r := p.routeOf(pulse)
			if pulse.IsLost {
				p.drawLostCall(&r, width, isAside)
				continue
			}
			tip := r.length() - p.radius - p.Pixel
			base := r.at(tip - p.arrowLength())
			p.drawRoute(&r, tip-p.arrowLength(), width, colour)
			head := arrowhead{r.at(tip), base.headingTo(r.at(tip)), colour}
			if isAside {
				p.drawArrowhead(head)
			} else {
				p.heads, p.docks = append(p.heads, head), append(p.docks, head.tip)
			}
		}
	}
}

func (p *Pane) drawRoute(r *route, length, width float32, colour Colour) {
	for k := 1; k <= routePieces && r.reach[k-1] < length; k++ {
		p.line(r.points[k-1], r.at(min(r.reach[k], length)), width, colour)
	}
}

// drawLostCall draws a call that grows to the middle of its route, and dies there.
func (p *Pane) drawLostCall(r *route, width float32, isAside bool) {
	colour, come := p.Palette.Warning, ease(p.progress/0.4)
	if isAside {
		colour = p.Palette.Surface.towards(colour, 0.3)
	}
	p.drawRoute(r, come*r.length()/2, width, colour)
	if arm := max(4*p.Pixel, 0.26*p.radius); come == 1 {
		p.disc(r.at(r.length()/2), 1.2*arm, p.Palette.Surface)
		p.cross(r.at(r.length()/2), arm, 0.4*arm, colour)
	}
}

// arrowhead is kept to be drawn last, since no packet may hide who is called.
type arrowhead struct {
	tip, direction point
	colour         Colour
}

func (p *Pane) drawArrowhead(head arrowhead) {
	p.arrowhead(head.tip, head.direction, p.arrowLength()+p.Pixel, head.colour)
}

// drawPackets sends each packet along its call, up to the receiver.
func (p *Pane) drawPackets() {
	for i, end := p.pulsesNow(); i < end; i++ {
		pulse := &p.Film.Pulses[i]
		if pulse.Load == film.Walk || pulse.Caller == pulse.Callee || p.isAside(pulse) {
			continue
		}
		r, known := p.routeOf(pulse), p.contentsAfter(p.step-1)
		if p.Film.IsSigned && pulse.Flow == calls.Push {
			p.disc(p.travelAlong(&r, true), 0.7*p.packetRadius(), p.packetColour(pulse.Out))
			continue
		}
		if pulse.Flow&calls.Push != 0 {
			p.drawContents(p.travelAlong(&r, true), pulse.Load, p.Film.CloseUp.Pulses[i][0], known[pulse.Callee])
		}
		if pulse.Flow&calls.Pull != 0 {
			p.drawContents(p.travelAlong(&r, false), pulse.Load, p.Film.CloseUp.Pulses[i][1], known[pulse.Caller])
		}
	}
}

// travelAlong returns where a packet is. It stops as near its receiver as arrowheads and the packets before it allow.
func (p *Pane) travelAlong(r *route, isOutward bool) point {
	radius := p.packetRadius()
	fromReceiver := func(distance float32) point {
		if isOutward {
			return r.at(r.length() - distance)
		}
		return r.at(distance)
	}
	stop := 1.25*p.radius + radius
	if isOutward {
		stop += p.arrowLength() - 0.1*p.radius
	}
	best, most := stop, float32(-1)
	for ; stop < max(best+1, r.length()-p.radius-radius) && most < 2*radius; stop += radius / 3 {
		clearance := 2 * radius
		for _, dock := range p.docks {
			clearance = min(clearance, dock.distance(fromReceiver(stop)))
		}
		if clearance > most {
			best, most = stop, clearance
		}
	}
	stop = best
	p.docks = append(p.docks, fromReceiver(stop))
	return fromReceiver(mix(r.length()-p.radius-radius/2, stop, ease(p.progress/0.65)))
}

// drawContents draws a packet, with what its receiver knew already in pale.
func (p *Pane) drawContents(at point, load film.Load, held, known uint32) {
	radius := p.packetRadius() * mix(0.3, 1, ease(p.progress/0.12))
	if load == film.Token {
		p.triangle(at, 0.85*radius+2*p.Pixel, p.Palette.Surface)
		p.triangle(at, 0.85*radius, p.Palette.Token)
		return
	}
	p.disc(at, radius, p.Palette.Faint)
	p.disc(at, radius-p.Pixel, p.Palette.Surface)
	p.drawWedges(at, radius-p.Pixel, held&known, 0.22)
	p.drawWedges(at, radius-p.Pixel, held&^known, 1)
}
