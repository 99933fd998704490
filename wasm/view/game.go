//go:build js

package main

import (
	_ "embed"
	"image"
	"unsafe"

	"github.com/hajimehoshi/ebiten/v2"

	"github.com/gossiplab/gossiplab/internal/picture/scene"
)

//go:embed shape.kage
var shapeSource []byte

//go:embed plain.kage
var plainSource []byte

// maxQuads is the number of quads that 16-bit indexes can address.
const maxQuads = 1 << 14

// game is what ebiten runs.
type game struct {
	look  scene.Look
	panes []*pane

	anyShape, plain *ebiten.Shader
	indexes         []uint16
}

// pane is the picture of one run, with the images that are cached for it.
type pane struct {
	scene.Pane
	cells           *ebiten.Image
	backdrop, nodes layer
	// sentLabels has the labels that were last sent to the page.
	sentLabels []scene.Label
}

func compile(source []byte) *ebiten.Shader {
	shader, err := ebiten.NewShader(source)
	if err != nil {
		panic(err)
	}
	return shader
}

func newGame() *game {
	g := &game{anyShape: compile(shapeSource), plain: compile(plainSource)}
	for quad := range uint16(maxQuads) {
		g.indexes = append(g.indexes, 4*quad, 4*quad+1, 4*quad+2, 4*quad+1, 4*quad+3, 4*quad+2)
	}
	return g
}

func (g *game) Update() error { return nil }

// Layout and Draw leave ebiten's offscreen image at one pixel. Drawing straight to
// a transparent screen spares a fill and a copy in every frame, which are dear without a GPU.
func (g *game) Layout(int, int) (int, int) { return 1, 1 }
func (g *game) Draw(*ebiten.Image)         {}

func (g *game) DrawFinalScreen(final ebiten.FinalScreen, _ *ebiten.Image, _ ebiten.GeoM) {
	screen := final.(*ebiten.Image)
	for _, p := range g.panes {
		target := clip(screen, p.Box)
		p.drawCells(target, &g.look)
		p.drawShapes(g, target)
	}
}

func (g *game) draw(target *ebiten.Image, vertices []scene.Vertex) {
	for len(vertices) > 0 {
		quads, isPlain := scene.Batch(vertices[:min(len(vertices), 4*maxQuads)])
		shader := g.anyShape
		if isPlain {
			shader = g.plain
		}
		target.DrawTrianglesShader(asEbiten(vertices[:4*quads]), g.indexes[:6*quads], shader, nil)
		vertices = vertices[4*quads:]
	}
}

// clip keeps a zoomed pane within its box. On the final screen, ebiten 2.8 counts a
// clipping rectangle from the bottom, as OpenGL does, and vertices from the top.
func clip(screen *ebiten.Image, box scene.Box) *ebiten.Image {
	top := screen.Bounds().Dy() - int(box.Y+box.Height)
	return screen.SubImage(image.Rect(int(box.X), top, int(box.X+box.Width), top+int(box.Height))).(*ebiten.Image)
}

func asEbiten(vertices []scene.Vertex) []ebiten.Vertex {
	first := (*ebiten.Vertex)(unsafe.SliceData(vertices)) // compiles only while the layouts are equal
	return unsafe.Slice(first, len(vertices))
}

func (p *pane) drawCells(target *ebiten.Image, look *scene.Look) {
	pixels, size, box := p.Cells(look)
	if pixels == nil {
		return
	}
	if p.cells == nil || p.cells.Bounds().Dx() != size {
		p.freeCells()
		p.cells = ebiten.NewImage(size, size)
	}
	p.cells.WritePixels(pixels)
	var options ebiten.DrawImageOptions
	options.GeoM.Scale(float64(box.Width)/float64(size), float64(box.Height)/float64(size))
	options.GeoM.Translate(float64(box.X), float64(box.Y))
	target.DrawImage(p.cells, &options)
}

func (p *pane) freeCells() {
	if p.cells != nil {
		p.cells.Deallocate()
	}
}
