package scene

import (
	"slices"

	"github.com/gossiplab/gossiplab/internal/picture/film"
)

// ViewName is a value of the parameter view.
type ViewName string

// The names of the views that other code in this package tests for.
const (
	Network ViewName = "network"
	Follow  ViewName = "follow"
	Tree    ViewName = "tree"
	Matrix  ViewName = "matrix"
)

// View is one way to draw a run. Its words for the page are in web/src/compare/views/table.ts.
type View struct {
	Name  ViewName `json:"name"`
	Title string   `json:"title"`
	// Parts lists the data that it needs besides the film.
	Parts []film.PartName `json:"parts,omitempty"`
	// PlacesNodes is true if it draws each node at its place in a layout. Cuts are then drawn between the nodes,
	// and a click picks the nearest node.
	PlacesNodes bool `json:"placesNodes"`
	// IsStacked is true if its pictures are wide, and stand one above the other on a shared axis.
	IsStacked bool `json:"isStacked"`

	// draw adds the shapes of the pane's moment.
	draw func(*Pane)
	// pick returns the node that a click picks, or −1. If it is nil and no nodes are placed, a click changes nothing.
	pick func(*Pane, point) int32
}

// Views lists the views in the order of their buttons. Links, buttons, keys and the page's types follow from it.
var Views = []*View{
	{Name: Network, Title: "Network", PlacesNodes: true, draw: (*Pane).drawNetwork},
	{Name: Follow, Title: "Follow", Parts: []film.PartName{"focus"}, PlacesNodes: true, draw: (*Pane).drawFollow},
	{Name: Tree, Title: "Tree", Parts: []film.PartName{"focus", "trees"}, PlacesNodes: true, draw: (*Pane).drawTree},
	{Name: Matrix, Title: "Matrix", Parts: []film.PartName{"matrix"}, draw: (*Pane).drawMatrix, pick: (*Pane).pickRow},
	{Name: "density", Title: "Density", Parts: []film.PartName{"spokes"}, draw: (*Pane).drawSpokes},
	{
		Name: "calls", Title: "Calls", Parts: []film.PartName{"calls"}, IsStacked: true,
		draw: (*Pane).drawCallGrid, pick: (*Pane).pickCaller,
	},
}

// ViewNamed returns the view of that name, or else the first.
func ViewNamed(name ViewName) *View {
	return Views[max(0, slices.IndexFunc(Views, func(view *View) bool { return view.Name == name }))]
}
