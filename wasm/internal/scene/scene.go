// Package scene turns a moment of a film into shapes. It knows nothing of ebiten or
// the browser, and the same moment always gives the same shapes.
package scene

import (
	"math"
	"slices"

	"github.com/gossiplab/gossiplab/wasm/internal/film"
)

// The views.
const (
	Network = "network"
	Follow  = "follow"
	Tree    = "tree"
	Matrix  = "matrix"
)

// Box is a rectangle in device pixels.
type Box struct{ X, Y, Width, Height float32 }

// Camera magnifies about the layout point X, Y.
type Camera struct{ Zoom, X, Y float32 }

// Palette has the colours of a theme.
type Palette struct {
	Surface, Ink, Faint, Warning Colour
	// Knowledge runs from little to much, and Time from early to late.
	Knowledge, Time Ramp
}

// Ramp is a row of colours, indexed by level.
type Ramp [256]Colour

// NewRamp blends evenly between the stops.
func NewRamp(stops []Colour) (ramp Ramp) {
	for i := range ramp {
		at := float32(i) / 255 * float32(len(stops)-1)
		stop := min(int(at), len(stops)-2)
		ramp[i] = stops[stop].towards(stops[stop+1], at-float32(stop))
	}
	return ramp
}

// Look is what all panes share.
type Look struct {
	View    string
	Camera  Camera
	Palette Palette
	// Selected is a node, or −1.
	Selected int32
	// Pixel is the device pixels in a CSS pixel.
	Pixel float32
}

// Pane is one run and where it stands. Parts that have not arrived are nil.
type Pane struct {
	Film   *film.Film
	Focus  *film.Focus
	Trees  *film.Trees
	Matrix *film.Matrix

	Box    Box
	Colour Colour
	// Time is in steps: 2.5 is halfway through step 3.
	Time float64

	// The rest is worked out by arrange, in memory that is used again.
	*Look
	mesh
	// step is the one running or just ended, and progress how far it has come.
	step     int
	progress float32
	places   []point
	radius   float32
	spread   *film.Spread
	pixels   []byte
}

// mostWidening is also how far web/src/picture/camera.ts lets the camera go sideways.
const mostWidening = 1.5

// arrange finds the moment and the nodes' places. It is false if data is missing.
func (p *Pane) arrange(look *Look) bool {
	p.Look = look
	p.low, p.high = point{p.Box.X, p.Box.Y}, point{p.Box.X + p.Box.Width, p.Box.Y + p.Box.Height}
	if p.Film == nil || p.View == Matrix && p.Matrix == nil || p.View == Follow && p.Focus == nil || p.View == Tree && (p.Focus == nil || p.Trees == nil) {
		return false
	}
	time := max(0, min(p.Time, float64(p.Film.Steps())))
	p.step = int(math.Ceil(time))
	p.progress = float32(1 - (float64(p.step) - time))

	layout, earlier := &p.Film.Layout, &p.Film.Layout
	switch {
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
	if layout.Pliable {
		widening = max(1, min(mostWidening, p.Box.Width/p.Box.Height))
	}
	natural := 0.47 * (1 + widening) / 2 * layout.Spacing * min(p.Box.Width, p.Box.Height) / 2.1
	p.radius = min(max(natural, 1.5*p.Pixel), 10*p.Pixel)
	p.places = p.places[:0]
	shift := ease(p.progress)
	for slot, at := range layout.Points {
		was := earlier.Points[slot]
		p.places = append(p.places, p.onScreen(widening*mix(was.X, at.X, shift), mix(was.Y, at.Y, shift)))
	}
	p.radius *= float32(math.Pow(float64(p.Camera.Zoom), 0.7))
	return true
}

// scale is the device pixels in one unit of a layout.
func (p *Pane) scale() float32 {
	return p.Camera.Zoom * max(1, min(p.Box.Width, p.Box.Height)/2-12*p.Pixel)
}

func (p *Pane) onScreen(x, y float32) point {
	scale := p.scale()
	return point{p.Box.X + p.Box.Width/2 + (x-p.Camera.X)*scale, p.Box.Y + p.Box.Height/2 + (y-p.Camera.Y)*scale}
}

func ease(share float32) float32 {
	share = max(0, min(1, share))
	return share * share * (3 - 2*share)
}

// Shapes returns the pane's quads, valid until the next call.
func (p *Pane) Shapes(look *Look) []Vertex {
	p.vertices = p.vertices[:0]
	if !p.arrange(look) {
		return nil
	}
	switch p.View {
	case Matrix:
		p.drawMatrixFrame()
		return p.vertices
	case Follow:
		p.drawEdges()
		p.drawFollowed()
	case Tree:
		p.drawTree()
	default:
		p.drawEdges()
		p.drawKnowledge()
		p.drawPulses(func(film.Pulse) bool { return true })
	}
	p.drawMarks()
	return p.vertices
}

// selectedSlot is false if no node is selected, or it is not drawn.
func (p *Pane) selectedSlot() (int, bool) { return slices.BinarySearch(p.Film.Nodes, p.Selected) }

// Pick returns the node at a place in device pixels, or −1.
func (p *Pane) Pick(look *Look, x, y float32) int32 {
	if !p.arrange(look) {
		return -1
	}
	if p.View == Matrix {
		box := p.matrixBox()
		row := int32(math.Floor(float64((y - box.Y) / box.Height * float32(p.Matrix.Size))))
		if slot := slices.Index(p.Matrix.RowOf, row); row >= 0 && slot >= 0 {
			return p.Film.Nodes[slot]
		}
		return -1
	}
	node, nearest := int32(-1), p.radius+12*p.Pixel
	for slot, at := range p.places {
		if distance := at.distance(point{x, y}); distance < nearest {
			node, nearest = p.Film.Nodes[slot], distance
		}
	}
	return node
}

// Locate returns where the camera must look to have a node in the middle.
func (p *Pane) Locate(look *Look, node int32) (x, y float32, found bool) {
	if !p.arrange(look) || p.View == Matrix {
		return 0, 0, false
	}
	slot, found := slices.BinarySearch(p.Film.Nodes, node)
	if !found {
		return 0, 0, false
	}
	origin := p.onScreen(0, 0)
	return (p.places[slot].x - origin.x) / p.scale(), (p.places[slot].y - origin.y) / p.scale(), true
}

// Places returns x and y of each node, and last their radius, in CSS pixels within the pane.
func (p *Pane) Places(look *Look) (numbers []float32) {
	if !p.arrange(look) || p.View == Matrix {
		return nil
	}
	for _, at := range p.places {
		numbers = append(numbers, (at.x-p.Box.X)/p.Pixel, (at.y-p.Box.Y)/p.Pixel)
	}
	return append(numbers, p.radius/p.Pixel)
}
