package scene

import "github.com/gossiplab/gossiplab/internal/picture/film"

// This file draws a membership run, in which each node believes every other node to be alive, suspect or dead.

// shownRow returns the shown step's row of a list that is indexed like Film.Levels.
func (p *Pane) shownRow(list []uint8) []uint8 {
	return list[p.shownStep()*len(p.places):][:len(p.places)]
}

func (p *Pane) beliefColour(held film.Belief) Colour {
	switch held {
	case film.Suspect, film.Suspect | film.Wrong:
		return p.Palette.Suspect
	case film.Dead:
		return p.Palette.Ink
	case film.Dead | film.Wrong:
		return p.Palette.Warning
	case film.Alive | film.Wrong:
		return p.Palette.Surface.towards(p.Palette.Warning, 0.3)
	}
	return p.tint(0.24)
}

// drawBeliefSymbol draws a belief as a symbol: a disc for alive, a diamond for suspect, and a square for dead.
func (p *Pane) drawBeliefSymbol(at point, radius float32, held film.Belief, colour Colour) {
	switch held &^ film.Wrong {
	case film.Alive:
		p.disc(at, radius, colour)
	case film.Suspect:
		p.diamond(at, 1.3*radius, colour)
	default:
		p.filledSquare(at, 0.9*radius, colour)
	}
}

func (p *Pane) filledSquare(at point, radius float32, colour Colour) { p.square(at, radius, 0, colour) }

// drawBeliefsOverview draws a run that is too large for a close-up. A node grows as it notices failures. A live node
// that others suspect or believe dead is drawn as that belief's symbol.
func (p *Pane) drawBeliefsOverview() {
	from, to := p.currentPulses()
	for i := from; i < to; i++ {
		p.drawPulse(&p.Film.Pulses[i], 0.5*p.callOpacity())
	}
	accused := p.shownRow(p.Film.Beliefs.WorstBelief)
	for slot, level := range p.shownRow(p.Film.Levels) {
		switch at := p.places[slot]; {
		case p.hasFailed(slot):
		case accused[slot] != film.Alive:
			p.drawBeliefSymbol(at, 1.05*p.radius, accused[slot], p.beliefColour(accused[slot]|film.Wrong))
		case level == film.Full:
			p.disc(at, p.radius, p.tint(0.6))
		default:
			share := float32(level) / 255
			p.disc(at, p.radius*(0.46+0.3*share), p.Palette.Unaware.towards(p.tint(0.45), share))
		}
	}
	p.drawSelectedMessages()
	p.drawMarks()
	p.labelNodes()
}

// drawBeliefsAboutSubject shows what each node believes about the followed node, and the messages that changed a
// node's belief.
func (p *Pane) drawBeliefsAboutSubject() {
	news, n := &p.Focus.News, len(p.places)
	from, to := p.currentPulses()
	for i := from; i < to; i++ {
		pulse := &p.Film.Pulses[i]
		before, after := news.Held[(p.step-1)*n:], news.Held[p.step*n:]
		if told := before[pulse.Caller] &^ film.Wrong; pulse.Payload != film.Nothing &&
			told != before[pulse.Callee]&^film.Wrong && told == after[pulse.Callee]&^film.Wrong {
			p.drawPulse(pulse, min(0.8, 2*p.callOpacity()))
		}
	}
	for slot, held := range p.shownRow(news.Held) {
		switch at := p.places[slot]; {
		case p.hasFailed(slot):
		case held == film.Alive:
			p.disc(at, 0.8*p.radius, p.tint(0.4))
		case held == film.Alive|film.Wrong:
			p.ring(at, 0.7*p.radius, max(p.Pixel, 0.22*p.radius), p.Palette.Warning)
		default:
			p.drawBeliefSymbol(at, p.radius, held, p.beliefColour(held))
		}
	}
	p.drawMarks()
	p.labelNodes()
}

func (p *Pane) beliefCellColour(cell uint8) Colour {
	if cell < film.BeliefShade {
		return p.Palette.Surface
	}
	share := float32(cell/film.BeliefShade) / film.MaxShade
	return p.beliefColour(film.Alive).towards(p.beliefColour(cell%film.BeliefShade), 0.35+0.65*share)
}

// drawBeliefShapes adds grid lines and a symbol for each belief to the matrix, if its cells are large enough.
func (p *Pane) drawBeliefShapes() {
	size, box, palette := int(p.Matrix.Size), p.matrixBox(), &p.Palette
	side := box.Width / float32(size)
	if side < 7*p.Pixel {
		return
	}
	for i := float32(1); int(i) < size; i++ {
		p.line(point{box.X, box.Y + i*side}, point{box.X + box.Width, box.Y + i*side}, p.Pixel, palette.Surface)
		p.line(point{box.X + i*side, box.Y}, point{box.X + i*side, box.Y + box.Height}, p.Pixel, palette.Surface)
	}
	for i, cell := range p.Matrix.Cells[p.shownStep()*size*size:][:size*size] {
		at, held := point{box.X + (float32(i%size)+0.5)*side, box.Y + (float32(i/size)+0.5)*side}, cell%film.BeliefShade
		switch {
		case cell < film.BeliefShade:
			continue
		case held&^film.Wrong == film.Suspect:
			p.diamond(at, 0.26*side, palette.Surface)
		case held&^film.Wrong == film.Dead:
			p.cross(at, 0.22*side, max(p.Pixel, 0.08*side), palette.Surface)
		}
		if held&film.Wrong != 0 {
			p.square(at, side/2-p.Pixel/2, max(p.Pixel, 0.07*side), palette.Warning)
		}
	}
}
