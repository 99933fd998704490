package scene

import "github.com/gossiplab/gossiplab/internal/sim/words"

// This file draws the density view: one node (the hub) with its edges around it as spokes.

// maxSpokes is enough spokes to fill the disc; more would look the same.
const maxSpokes = 1500

// drawSpokes draws one node with all its edges, and lights those that have carried a call.
func (p *Pane) drawSpokes() {
	hub, count, palette := p.onScreen(0, -0.06), int(p.Spokes.Count), &p.Palette
	end := func(spoke, of int) point { return hub.along(heading(float32(spoke)/float32(of)), p.unit) }
	dot := max(1.6*p.Pixel, min(4*p.Pixel, 2.4*p.unit/float32(max(1, count))))
	idle := palette.Ink.faded(0.3 * crowdingFactor(min(count, maxSpokes), 110))
	for spoke := range min(count, maxSpokes) {
		tip := end(spoke, min(count, maxSpokes))
		p.line(hub, tip, p.Pixel, idle)
		if count <= 250 {
			p.disc(tip, dot, palette.Faint)
		}
	}
	used := 0
	for _, use := range p.Spokes.Calls {
		if int(use.Step) > p.step {
			break
		}
		from, to, travel := end(int(use.Spoke), count), hub, float32(1)
		tip, isNow := from, int(use.Step) == p.step && !p.isFinished()
		if use.IsOutward {
			from, to = to, from
		}
		if isNow {
			travel = p.travelProgress()
		}
		if use.IsFirst {
			used++
			p.line(from, from.towards(to, travel), 2.2*p.Pixel, p.Colour)
			p.disc(tip, max(dot, 3*p.Pixel), p.Colour)
		}
		if isNow {
			at := from.towards(to, mix(0.2, 0.85, travel))
			p.arrowhead(at, from.headingTo(to), 12*p.Pixel, p.Colour.towards(palette.Ink, 0.4))
		}
	}
	p.disc(hub, 9*p.Pixel, palette.Surface)
	p.disc(hub, 7*p.Pixel, palette.Ink)
	caption := words.Count(used) + " of " + words.Count(count) + " used"
	if p.Box.Width > 230*p.Pixel*p.TextScale {
		caption = p.Spokes.Hub + ": " + words.Count(used) + " of " + words.Counted(count, "edge") + " used"
	}
	bottom := point{p.Box.X + p.Box.Width/2, p.Box.Y + p.Box.Height - 10*p.Pixel*p.TextScale}
	p.addLabel(caption, bottom, 0.5, palette.Ink)
}
