package scene

import (
	"strconv"

	"github.com/gossiplab/gossiplab/internal/picture/film"
)

// This file draws random walks (walkers), the walks that carry a followed message, and the trail of the walk that the
// user follows.

// walkRadius returns the radius of a walk that holds every message.
func (p *Pane) walkRadius() float32 {
	if p.isCloseUp() {
		return 1.45 * p.packetRadius()
	}
	return max(1.45*p.radius, min(3.4*p.Pixel, p.unit/26))
}

// placeInQueue is where a walk waits. The walks at a node line up, so that they can be counted.
func (p *Pane) placeInQueue(slot uint16, place uint8) point {
	at := p.places[slot]
	if p.isCloseUp() {
		return at.along(
			at.headingTo(p.onScreen(0, 0)),
			p.radius+p.arrowLength()+p.walkRadius()*(0.7+1.6*float32(place)),
		)
	}
	return at.along(horizontal, float32(place)*p.walkRadius())
}

func (p *Pane) placeOfWalker(w *film.Walker) point {
	return p.placeInQueue(w.From, w.FromQueueIndex).towards(p.placeInQueue(w.At, w.QueueIndex), p.travelProgress())
}

// drawWalkers draws the walks as diamonds, whose size shows how much they hold.
func (p *Pane) drawWalkers() {
	for i, end := p.Film.WalkersAfter(p.step); i < end && !p.isFinished(); i++ {
		w := &p.Film.Walkers[i]
		load := mix(walkSize(w.LevelBefore), walkSize(w.Level), p.arrivalProgress())
		p.drawWalk(p.placeOfWalker(w), p.walkRadius()*mix(0.5, 1, load))
	}
}

func (p *Pane) drawWalk(at point, radius float32) {
	p.diamond(at, radius+p.Pixel, p.Palette.Surface)
	p.diamond(at, radius, p.Palette.Ink)
}

// drawCarriers draws the walks that hold the followed message. An amber core sets them off from the nodes that have it.
// A walk appears at the node where it picks the message up. The first few are larger, so that they are easy to find.
func (p *Pane) drawCarriers() {
	if len(p.Focus.Carriers) == 0 || p.isFinished() {
		return
	}
	carriers := p.Focus.Carriers[p.Film.Frame[p.step]]
	radius := p.walkRadius() * mix(0.9, 1.7, crowdingFactor(len(carriers), 4))
	radius = min(radius, max(9*p.Pixel*p.TextScale, p.radius)) // a large node's colour shows around it
	for _, carrier := range carriers {
		at, size := p.places[carrier.From].towards(p.places[carrier.At], p.travelProgress()), radius
		if carrier.IsNew {
			at, size = p.places[carrier.At], radius*p.arrivalProgress()
		}
		if size > 0 {
			p.drawWalk(at, size)
			p.diamond(at, 0.5*size, p.Palette.Suspect)
		}
	}
}

// drawTrail draws the way of the followed walk so far, and how many messages it held at each stop.
func (p *Pane) drawTrail() {
	if p.Trail == nil || p.View != Network {
		return
	}
	stops := p.Trail.Stops
	for len(stops) > 0 && int(stops[len(stops)-1].Step) > p.step {
		stops = stops[:len(stops)-1]
	}
	// A long walk would scribble over its own numbers.
	const maxStops = 12
	stops = stops[max(0, len(stops)-maxStops):]
	if len(stops) > 0 && !p.isCloseUp() { // dim the rest of the picture
		p.square(p.low.towards(p.high, 0.5), p.low.distance(p.high)/2, 0, p.Palette.Surface.faded(0.6))
	}
	for i, stop := range stops {
		if stop.Slot < 0 {
			continue
		}
		at, isUnderWay := p.places[stop.Slot], i > 0 && int(stop.Step) == p.step && p.progress < 1
		if i > 0 && stops[i-1].Slot >= 0 {
			from, to := p.places[stops[i-1].Slot], at
			if isUnderWay {
				to = from.towards(to, p.travelProgress())
			}
			p.arrow(from, to, p.radius, 2.2*p.Pixel, p.Palette.Ink)
		}
		if isUnderWay {
			continue
		}
		if !p.isCloseUp() {
			radius := 5*p.Pixel + p.radius*0.5
			p.diamond(at, radius+2*p.Pixel, p.Palette.Ink)
			p.diamond(at, radius, p.tint(float32(i+1)/float32(len(stops))))
			top := max(p.Box.Y+8*p.Pixel, at.y-radius-9*p.Pixel*p.TextScale)
			p.addLabel(strconv.Itoa(int(stop.MessageCount)), point{at.x, top}, 0.5, p.Palette.Ink).Size *= 1.1
		}
	}
}
