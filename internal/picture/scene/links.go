package scene

import (
	"sort"

	"github.com/gossiplab/gossiplab/internal/picture/film"
	"github.com/gossiplab/gossiplab/internal/sim/calls"
)

// This file draws links, which are the neighbours that nodes remember, and the tree that they form.

func (p *Pane) isRemembered(link *film.Link) bool {
	return int(link.Since) <= p.shownStep() && p.shownStep() < int(link.Until)
}

// maxBranches is the number of branches from which the tree is hidden. So many would be a haze that looks like calls,
// and slow to draw without a GPU.
const maxBranches = 1000

// drawGrowingTree draws the links along which the token went, until their nodes know all.
// They pale as they multiply, so that the first branches stand out and the last hide nothing.
func (p *Pane) drawGrowingTree() {
	levels, _ := p.Film.After(p.shownStep())
	isBranch := func(link *film.Link) bool {
		if !p.isRemembered(link) || levels[link.From] == film.Full {
			return false
		}
		_, marks := p.Film.After(int(link.Since))
		return marks[link.From]&calls.Triangle != 0
	}
	count := 0
	for i := range p.Film.Links {
		if isBranch(&p.Film.Links[i]) {
			count++
		}
	}
	if count >= maxBranches {
		return
	}
	room, fading := min(1, p.unit/(140*p.Pixel)), min(1, 3*(1-float32(count)/maxBranches))
	colour := p.Colour.faded(0.6 * fading * crowdingFactor(count, int(16*room*room)+1))
	for i := range p.Film.Links {
		if link := &p.Film.Links[i]; isBranch(link) && !p.isFinished() {
			p.line(p.places[link.From], p.places[link.To], p.Pixel*(1+crowdingFactor(count, 16)/2), colour)
		}
	}
}

// drawLinks draws the selected node's links, and its path to the leader.
func (p *Pane) drawLinks() {
	slot, isDrawn := p.selectedSlot()
	if !isDrawn || p.followsMessage() {
		return
	}
	links := p.Film.Links
	first := sort.Search(len(links), func(i int) bool { return int(links[i].From) >= slot })
	for i := first; i < len(links) && int(links[i].From) == slot; i++ {
		if !p.isRemembered(&links[i]) {
			continue
		}
		from, to := p.places[slot], p.places[links[i].To]
		p.boldLine(from, to, p.Colour)
		if !p.isCloseUp() {
			p.ring(to, p.radius+4*p.Pixel, 2*p.Pixel, p.Colour)
		}
	}
	if p.Trees == nil || len(p.Trees.Gathering) == 0 || p.Trees.Gathering[p.step] < 0 {
		return
	}
	tree := &p.Trees.Spreads[p.Trees.Gathering[p.step]]
	for ; int(tree.ReachedAt[slot]) <= p.step && tree.From[slot] >= 0; slot = int(tree.From[slot]) {
		p.arrow(p.places[slot], p.places[tree.From[slot]], p.radius+2*p.Pixel, 2.2*p.Pixel, p.Palette.Ink)
	}
}

// boldLine draws a line between the rims of two nodes, with a halo that sets it off from the shapes under it.
func (p *Pane) boldLine(from, to point, colour Colour) {
	direction := from.headingTo(to)
	from, to = from.along(direction, p.radius+2*p.Pixel), to.along(direction, -p.radius-2*p.Pixel)
	p.line(from, to, 6*p.Pixel, p.Palette.Surface)
	p.line(from, to, 3*p.Pixel, colour)
}
