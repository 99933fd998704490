package scene

import (
	"sort"

	"github.com/gossiplab/gossiplab/internal/picture/film"
	"github.com/gossiplab/gossiplab/internal/sim/calls"
)

func (p *Pane) isRemembered(link *film.Link) bool {
	return int(link.Since) <= p.stepShown() && p.stepShown() < int(link.Until)
}

// mostBranches is where they have become a mere haze, which looks like calls and is slow without a GPU.
const mostBranches = 1000

// drawGrowingTree draws the links along which the token went, until their nodes know all.
// They pale as they multiply, so that the first branches stand out and the last hide nothing.
func (p *Pane) drawGrowingTree() {
	levels, _ := p.Film.After(p.stepShown())
	isBranch := func(link *film.Link) bool {
		if !p.isRemembered(link) || levels[link.Of] == film.Full {
			return false
		}
		_, marks := p.Film.After(int(link.Since))
		return marks[link.Of]&calls.Triangle != 0
	}
	count := 0
	for i := range p.Film.Links {
		if isBranch(&p.Film.Links[i]) {
			count++
		}
	}
	if count >= mostBranches {
		return
	}
	room, fading := min(1, p.unit/(140*p.Pixel)), min(1, 3*(1-float32(count)/mostBranches))
	colour := p.Colour.faded(0.6 * fading * thinned(count, int(16*room*room)+1))
	for i := range p.Film.Links {
		if link := &p.Film.Links[i]; isBranch(link) && !p.isOver() {
			p.line(p.places[link.Of], p.places[link.To], p.Pixel*(1+thinned(count, 16)/2), colour)
		}
	}
}

// drawLinks draws what the selected node remembers, and its way to the leader.
func (p *Pane) drawLinks() {
	slot, isDrawn := p.selectedSlot()
	if !isDrawn || p.follows() {
		return
	}
	links := p.Film.Links
	for i := sort.Search(len(links), func(i int) bool { return int(links[i].Of) >= slot }); i < len(links) && int(links[i].Of) == slot; i++ {
		if !p.isRemembered(&links[i]) {
			continue
		}
		from, to := p.places[slot], p.places[links[i].To]
		p.boldLine(from, to, p.Colour)
		if !p.isCloseUp() {
			p.ring(to, p.radius+4*p.Pixel, 2*p.Pixel, p.Colour)
		}
	}
	if p.Trees == nil || len(p.Trees.Way) == 0 || p.Trees.Way[p.step] < 0 {
		return
	}
	tree := &p.Trees.Spreads[p.Trees.Way[p.step]]
	for ; int(tree.Heard[slot]) <= p.step && tree.From[slot] >= 0; slot = int(tree.From[slot]) {
		p.arrow(p.places[slot], p.places[tree.From[slot]], p.radius+2*p.Pixel, 2.2*p.Pixel, p.Palette.Ink)
	}
}

// boldLine runs from rim to rim, and stands clear of whatever lies under it.
func (p *Pane) boldLine(from, to point, colour Colour) {
	direction := from.headingTo(to)
	from, to = from.along(direction, p.radius+2*p.Pixel), to.along(direction, -p.radius-2*p.Pixel)
	p.line(from, to, 6*p.Pixel, p.Palette.Surface)
	p.line(from, to, 3*p.Pixel, colour)
}
