package scene

import (
	"math"
	"sort"

	"github.com/gossiplab/gossiplab/internal/picture/film"
)

// This file draws links, which are the neighbours that nodes remember, and the trees that they form.

// maxWaitingBranches is the number of branches that a tree shows while it waits for other trees. Several whole trees
// would hide the one that is in use.
const maxWaitingBranches = 24

// drawTokenTrees draws each branch from the step in which the token passed along it until it has been used for
// gathering. The shapes change only once in a step, so that the view can cache them.
func (p *Pane) drawTokenTrees() {
	step := p.shownStep()
	for _, tree := range p.Film.TokenTrees {
		branches, opacity := tree.Branches, float32(1)
		if int(tree.GrownAt) < p.step && p.step < int(tree.GatherAt) {
			branches, opacity = branches[:min(len(branches), maxWaitingBranches)], 0.55
		}
		for _, branch := range branches {
			if branch.ExistsAfter(step) && !p.isFinished() {
				p.drawBranch(branch, len(tree.Branches), opacity)
			}
		}
	}
}

// drawBranch draws one of a tree's count branches. The more nodes a branch leads to, the bolder it is. Otherwise a
// thousand lines between random places would be an even haze, with no trunk to follow.
func (p *Pane) drawBranch(branch film.Branch, count int, opacity float32) {
	weight := min(1, float32(math.Sqrt(4*float64(branch.Load-1)/float64(len(p.places)))))
	if p.isCloseUp() { // It bends around other nodes as a call does, or it would seem to join them.
		r := p.routeOf(&film.Pulse{Caller: branch.From, Callee: branch.To})
		p.drawRoute(&r, r.length(), p.Pixel*mix(1.5, 3, weight), p.tint(opacity*mix(0.5, 0.8, weight)))
		return
	}
	room := min(1, p.unit/(140*p.Pixel)) // a small pane fills up sooner
	// The outermost branches together take about the same ink in a tree of any size.
	faintest := min(0.5, 45*room/float32(count))
	opacity *= mix(faintest, 0.85, weight*mix(weight, 1, room/2))
	p.line(p.places[branch.From], p.places[branch.To], p.Pixel*(1+2*room*weight), p.Colour.faded(opacity))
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
		if !links[i].ExistsAfter(p.shownStep()) {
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
