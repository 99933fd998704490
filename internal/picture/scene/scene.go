// Package scene turns a moment of a film (the recorded steps of a run) into shapes. It knows nothing of ebiten or the
// browser, and the same moment always gives the same shapes. Package film explains slots, pulses and close-ups.
package scene

import (
	"math"
	"slices"

	"github.com/gossiplab/gossiplab/internal/picture/film"
)

// Box is a rectangle in device pixels.
type Box struct{ X, Y, Width, Height float32 }

// Camera magnifies about the layout point X, Y.
type Camera struct {
	Zoom float32 `json:"zoom"`
	X    float32 `json:"x"`
	Y    float32 `json:"y"`
}

// Look has the display settings that all panes share.
type Look struct {
	View    ViewName
	Camera  Camera
	Palette Palette
	// Selected is a node, or −1.
	Selected int32
	// Pixel is the number of device pixels in a CSS pixel.
	Pixel float32
	// TextScale is how much larger than usual the page's text is.
	TextScale float32
	// Scale is the largest of the panes' scales in the calls view.
	Scale film.CallScale
}

// Pane is the picture of one run. The page shows several side by side to compare runs.
type Pane struct {
	film.Parts

	Box    Box
	Colour Colour
	// Time is in steps: 2.5 is halfway through step 3.
	Time float64
	// IsFirst is true for the first pane, which in a stacked view draws the axis for all.
	IsFirst bool

	// The remaining fields are set by arrange and Shapes, which reuse their memory from frame to frame.
	*Look
	mesh
	// view is the row of Views that the look names.
	view *View
	// step is the step that is running or has just ended, and progress runs from 0 to 1 within it.
	step     int
	progress float32
	// places has each slot's position on the screen, and radius is the radius of a node.
	places []point
	radius float32
	// spread is what the follow and tree views show.
	spread *film.Spread
	// pixels is the buffer that Cells returns.
	pixels []byte
	// unit is the device pixels in one unit of the layout.
	unit   float32
	labels []Label
	// wedges has the direction of each slot's wedge in a close-up.
	wedges    []point
	cutShapes []cutShape
	// nodesFrom and nodesTo bound the vertices of the nodes in the network view.
	nodesFrom, nodesTo int
	// backdropTo ends the vertices of the network view's edges and trees, which come first.
	backdropTo int
}

// maxWidening limits how far a layout is stretched to fill a wide pane. It is also how far web/src/picture/camera.ts
// lets the camera go sideways.
const maxWidening = 1.5

// arrange works out the current step and the nodes' positions. It returns false if a part of the data is missing.
func (p *Pane) arrange(look *Look) bool {
	p.Look, p.view = look, ViewNamed(look.View)
	p.low, p.high = point{p.Box.X, p.Box.Y}, point{p.Box.X + p.Box.Width, p.Box.Y + p.Box.Height}
	isMissing := func(part film.PartName) bool { return !p.Has(part) }
	if p.Film == nil || slices.ContainsFunc(p.view.Parts, isMissing) {
		return false
	}
	time := max(0, min(p.Time, float64(p.Film.Steps())))
	p.step = int(math.Ceil(time))
	p.progress = float32(1 - (float64(p.step) - time))

	layout, earlier := &p.Film.Layout, &p.Film.Layout
	switch {
	case p.Film.HasBeliefs():
	case p.View == Tree && len(p.Trees.Shown) > 0:
		p.spread = &p.Trees.Spreads[p.Trees.Shown[p.step]]
		layout, earlier = &p.spread.Layout, &p.Trees.Spreads[p.Trees.Shown[max(0, p.step-1)]].Layout
	case p.View == Tree:
		p.spread = &p.Focus.Message
		layout, earlier = &p.spread.Layout, &p.spread.Layout
	case p.View == Follow:
		p.spread = &p.Focus.Message
	}

	widening := float32(1)
	if layout.IsStretchable {
		widening = max(1, min(maxWidening, p.Box.Width/p.Box.Height))
	}
	p.fitIn(layout, widening)
	p.places = p.places[:0]
	shift := ease(p.progress)
	for slot, at := range layout.Points {
		was := earlier.Points[slot]
		p.places = append(p.places, p.onScreen(widening*mix(was.X, at.X, shift), mix(was.Y, at.Y, shift)))
	}
	return true
}

func (p *Pane) isCloseUp() bool { return p.View == Network && p.Film.CloseUp.WedgeCount > 0 }

// fitIn sizes the layout and the nodes, so that the outermost keep their marks and names in the pane.
func (p *Pane) fitIn(layout *film.Layout, widening float32) {
	half, zoom := min(p.Box.Width, p.Box.Height)/2, p.Camera.Zoom
	if p.isCloseUp() {
		room := max(1, half-20*p.Pixel*p.TextScale)
		ofSpacing := (1 + widening) / 2 * mix(0.27, 0.42, float32(len(layout.Points))/film.MaxInCloseUp)
		share := min(0.25, layout.Spacing*min(0.46, ofSpacing))
		p.unit = zoom * room / (1 + share)
		p.radius = share * p.unit
		return
	}
	natural := 0.42 * (1 + widening) / 2 * layout.Spacing * half
	least := p.Pixel * min(1.4, max(1.05, half/p.Pixel/70))
	p.radius = min(max(natural, least), 9*p.Pixel*p.TextScale)
	if p.View == Tree { // its Spacing is the smallest distance, not the typical one
		p.radius = max(0.85*p.radius, least)
	}
	margin := max(min(10*p.Pixel, half/12), 2*p.radius+2*p.Pixel)
	if !p.view.PlacesNodes { // It needs room for labels.
		margin = 19 * p.Pixel * p.TextScale
	}
	p.unit = zoom * max(1, half-margin)
	p.radius *= float32(math.Pow(float64(zoom), 0.7))
}

func (p *Pane) onScreen(x, y float32) point {
	return point{p.Box.X + p.Box.Width/2 + (x-p.Camera.X)*p.unit, p.Box.Y + p.Box.Height/2 + (y-p.Camera.Y)*p.unit}
}

// isFinished is true once the last step has ended, when the picture is left clear of calls.
func (p *Pane) isFinished() bool { return p.step == p.Film.Steps() && p.progress == 1 }

func ease(share float32) float32 {
	share = max(0, min(1, share))
	return share * share * (3 - 2*share)
}

// Shapes returns the pane's quads, valid until the next call.
func (p *Pane) Shapes(look *Look) []Vertex {
	p.vertices, p.labels = p.vertices[:0], p.labels[:0]
	p.nodesFrom, p.nodesTo, p.cutShapes = 0, 0, p.cutShapes[:0]
	p.backdropTo = 0
	if !p.arrange(look) {
		return nil
	}
	if p.view.PlacesNodes {
		p.arrangeCuts()
	}
	p.view.draw(p)
	p.drawCuts()
	return p.vertices
}

// Layers splits the last Shapes around the network view's nodes, which stand still in most frames.
func (p *Pane) Layers() (below, nodes, above []Vertex) {
	return p.vertices[:p.nodesFrom], p.vertices[p.nodesFrom:p.nodesTo], p.vertices[p.nodesTo:]
}

// Backdrop returns the first of the last Shapes: the network view's edges and trees, which change at most once in a
// step.
func (p *Pane) Backdrop() []Vertex { return p.vertices[:p.backdropTo] }

// selectedSlot returns the selected node's slot, and false if no node is selected or it is not drawn.
func (p *Pane) selectedSlot() (int, bool) { return slices.BinarySearch(p.Film.Nodes, p.Selected) }
