package scene

import (
	"slices"
)

// This file does hit testing: it finds the nodes or the walk that a click or a stroke refers to.

// Picked is the node or the walk at a position. A field is −1 if there is none.
type Picked struct {
	Node int32 `json:"node"`
	Walk int32 `json:"walk"`
}

// Pick returns what lies at a place in device pixels.
func (p *Pane) Pick(look *Look, x, y float32) Picked {
	switch {
	case !p.arrange(look):
		return Picked{-1, -1}
	case p.view.PlacesNodes:
		return p.nearest(point{x, y})
	case p.view.pick != nil:
		return Picked{p.view.pick(p, point{x, y}), -1}
	}
	return Picked{p.Selected, -1}
}

// nearestNode returns −1 if no node is within reach.
func (p *Pane) nearestNode(to point, reach float32) int32 {
	node := int32(-1)
	for slot, at := range p.places {
		if distance := at.distance(to); distance < reach {
			node, reach = p.Film.Nodes[slot], distance
		}
	}
	return node
}

func (p *Pane) nearest(to point) Picked {
	picked := Picked{p.nearestNode(to, p.radius+12*p.Pixel), -1}
	if p.View != Network {
		return picked
	}
	// A walk lies on top of its node, so a click on it means the walk.
	least := p.walkRadius() + 2*p.Pixel
	for i, end := p.Film.WalkersAfter(p.step); i < end; i++ {
		walker := &p.Film.Walkers[i]
		if distance := p.placeOfWalker(walker).distance(to); distance < least {
			picked, least = Picked{-1, walker.ID}, distance
		}
	}
	return picked
}

// Locate returns where the camera must look to have a node in the middle.
func (p *Pane) Locate(look *Look, node int32) (x, y float32, found bool) {
	if !p.arrange(look) || !p.view.PlacesNodes {
		return 0, 0, false
	}
	slot, found := slices.BinarySearch(p.Film.Nodes, node)
	if !found {
		return 0, 0, false
	}
	origin := p.onScreen(0, 0)
	return (p.places[slot].x - origin.x) / p.unit, (p.places[slot].y - origin.y) / p.unit, true
}

// A stroke that is shorter than shortestLine is a tap, which takes the nearest node within tapReach. Both are in CSS
// pixels.
const (
	shortestLine = 12
	tapReach     = 32
)

// Split finds the nodes that a stroke through the picture cuts off. A line cuts off its smaller side, and inside then
// says for each slot whether it is on that side. A tap cuts off the node tapped, which is otherwise −1.
func (p *Pane) Split(look *Look, stroke [2][2]float32) (inside []bool, tapped int32) {
	from, to := point{stroke[0][0], stroke[0][1]}, point{stroke[1][0], stroke[1][1]}
	if !p.arrange(look) || !p.view.PlacesNodes {
		return nil, -1
	}
	if from.distance(to) < shortestLine*p.Pixel {
		return nil, p.nearestNode(to, tapReach*p.Pixel)
	}
	isRight := func(slot int) bool {
		at := p.places[slot]
		return (to.x-from.x)*(at.y-from.y) > (to.y-from.y)*(at.x-from.x)
	}
	isRightSmaller := 2*p.countSlots(isRight) <= len(p.places)
	for slot := range p.places {
		inside = append(inside, isRight(slot) == isRightSmaller)
	}
	return inside, -1
}
