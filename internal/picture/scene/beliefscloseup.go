package scene

import (
	"math"

	"github.com/gossiplab/gossiplab/internal/picture/film"
)

// This file draws a small membership run as a close-up, in which each node shows its beliefs about all others.

// bodyRadius is the share of a node's radius that its wedges fill. The wedge of a wrong belief sticks out further.
const bodyRadius = 0.86

// drawBeliefsCloseUp draws each node as a disc. Each wedge points towards another node, and shows the belief about it.
func (p *Pane) drawBeliefsCloseUp() {
	n, palette := len(p.places), &p.Palette
	p.wedges = p.wedges[:0]
	for _, place := range p.Film.Layout.Wedge {
		p.wedges = append(p.wedges, heading(float32(place)/float32(n)))
	}
	roles := p.drawMessages()
	for slot, at := range p.places {
		if p.hasFailed(slot) {
			p.ring(at, bodyRadius*p.radius, p.Pixel, palette.Faint)
			p.cross(at, 0.62*p.radius, max(2*p.Pixel, 0.15*p.radius), palette.Ink)
			continue
		}
		p.disc(at, bodyRadius*p.radius, p.beliefColour(film.Alive))
		for of, held := range p.Film.Beliefs.Held[(p.shownStep()*n+slot)*n:][:n] {
			if held != film.Alive {
				p.drawBeliefWedge(at, of, held)
			}
		}
		for i := range n {
			rim := at.along(heading((float32(i)+0.5)/float32(n)), 1.1*p.radius)
			p.line(at, rim, min(1.5*p.Pixel, 0.3*p.radius/float32(n)), palette.Surface)
		}
	}
	if slot, isDrawn := p.selectedSlot(); isDrawn {
		p.ring(p.places[slot], p.radius+2*p.Pixel, 2*p.Pixel, palette.Ink)
	}
	p.labelMembers(roles)
}

// drawBeliefWedge draws the belief about the node of. The wedge is hollow for suspect and crossed for dead, and shows
// the node's name if that fits.
func (p *Pane) drawBeliefWedge(at point, of int, held film.Belief) {
	palette, direction, n := &p.Palette, p.wedges[of], float32(len(p.places))
	edge := heading(0.5 / n)
	fill := func(reach float32, colour Colour) {
		p.fan(KindWedge, at, direction, reach*p.radius, point{-edge.y, edge.x}, colour)
	}
	if held&film.Wrong != 0 {
		fill(1.08, palette.Warning)
	}
	colour, name := p.beliefColour(held), p.Film.Names[of]
	if held == film.Alive|film.Wrong {
		colour = p.beliefColour(film.Alive)
	}
	if held != film.Dead|film.Wrong {
		fill(bodyRadius, colour)
	}
	// width returns the wedge's width at a share of the radius.
	width := func(out float32) float32 { return min(0.6, 2*math.Pi*out/n) * p.radius }
	out := float32(0.64)
	if width(0.66) >= (6+7*float32(len(name)))*p.Pixel*p.TextScale && p.radius >= 30*p.Pixel*p.TextScale {
		p.addLabel(name, at.along(direction, 0.66*p.radius), 0.5, colour.contrasting()).IsInside = true
		out = 0.35
	}
	switch arm := min(0.3*width(out), 0.16*p.radius); {
	case held&^film.Wrong == film.Suspect:
		fill(0.46, palette.Surface)
	case held&^film.Wrong == film.Dead && arm >= 1.5*p.Pixel:
		p.cross(at.along(direction, out*p.radius), arm, max(p.Pixel, 0.4*arm), palette.Surface)
	}
}

// maxTagged is the largest number of nodes that get a tag such as "crashed". More tags would be clutter.
const maxTagged = 4

// labelMembers writes the nodes' names, on a belief symbol if the node is wrongly suspected or believed dead. It also
// tags nodes with their state, or with their role in the selected node's probe.
func (p *Pane) labelMembers(roles map[int]string) {
	accused, palette, centre := p.shownRow(p.Film.Beliefs.WorstBelief), &p.Palette, p.onScreen(0, 0)
	affected := p.countSlots(func(slot int) bool { return accused[slot] != film.Alive || p.hasFailed(slot) })
	crashed := p.countSlots(p.hasFailed)
	for slot, at := range p.places {
		out, size := centre.headingTo(at), p.Pixel*p.TextScale
		place, ink := at.along(out, 1.06*p.radius+10*size), palette.Ink
		tag, colour := roles[slot], palette.Ink
		switch held := accused[slot]; {
		case held != film.Alive:
			p.drawBeliefSymbol(place, 9.5*size, held, p.beliefColour(held|film.Wrong))
			ink = p.beliefColour(held | film.Wrong).contrasting()
			if affected <= maxTagged {
				tag, colour = [...]string{film.Suspect: "wrongly suspected", film.Dead: "buried alive"}[held], palette.Warning
			}
		case p.hasFailed(slot) && crashed <= maxTagged:
			tag = "crashed"
		}
		p.addLabel(p.Film.Names[slot], place, 0.5, ink).IsInside = accused[slot] != film.Alive
		if tag != "" && p.radius >= 13*size {
			p.addTag(tag, at, place, out, colour)
		}
	}
}

// addTag writes words on the outer side of a node, or elsewhere near it to keep them in the pane.
func (p *Pane) addTag(text string, node, name, out point, colour Colour) {
	size := p.Pixel * p.TextScale
	half := 3.6 * size * float32(len(text))
	away := func(of float32) float32 { return float32(math.Copysign(1, float64(of)+0.01)) }
	at := point{name.x + away(out.x)*(15*size+half), name.y}
	if at.x-half < p.Box.X || at.x+half > p.Box.X+p.Box.Width {
		at = point{node.x + out.x*p.radius, node.y + away(out.y)*(1.1*p.radius+12*size)}
		if max(out.x, -out.x) > 0.9 { // its neighbours are above and below it
			at = point{node.x - away(out.x)*(p.radius+4*size+half), node.y}
		}
		if p.Camera.Zoom == 1 {
			at.x = max(p.Box.X+half, min(p.Box.X+p.Box.Width-half, at.x))
		}
	}
	p.addLabel(text, at, 0.5, colour)
}
