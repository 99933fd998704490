package scene

import (
	"math"
	"slices"
)

// Picked is what lies at a place: a node, a walk, or neither. Each is −1 if not.
type Picked struct {
	Node int32 `json:"node"`
	Walk int32 `json:"walk"`
}

// Pick returns what lies at a place in device pixels.
func (p *Pane) Pick(look *Look, x, y float32) Picked {
	picked := Picked{-1, -1}
	switch {
	case !p.arrange(look):
	case p.View == Density:
		picked.Node = p.Selected
	case p.View == Matrix:
		box := p.matrixBox()
		row := int32(math.Floor(float64((y - box.Y) / box.Height * float32(p.Matrix.Size))))
		if slot := slices.Index(p.Matrix.RowOf, row); row >= 0 && slot >= 0 {
			picked.Node = p.Film.Nodes[slot]
		}
	default:
		picked = p.nearest(point{x, y})
	}
	return picked
}

func (p *Pane) nearest(to point) Picked {
	picked, least := Picked{-1, -1}, p.radius+12*p.Pixel
	for slot, at := range p.places {
		if distance := at.distance(to); distance < least {
			picked.Node, least = p.Film.Nodes[slot], distance
		}
	}
	if p.View != Network {
		return picked
	}
	// A walk lies on top of its node, so a click on it means the walk.
	least = p.walkRadius() + 2*p.Pixel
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
	if !p.arrange(look) || !p.showsNodes() {
		return 0, 0, false
	}
	slot, found := slices.BinarySearch(p.Film.Nodes, node)
	if !found {
		return 0, 0, false
	}
	origin := p.onScreen(0, 0)
	return (p.places[slot].x - origin.x) / p.unit, (p.places[slot].y - origin.y) / p.unit, true
}
