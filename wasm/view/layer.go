//go:build js

package main

import (
	"bytes"
	"image"

	"github.com/gossiplab/gossiplab/internal/picture/scene"
	"github.com/gossiplab/gossiplab/internal/sim/bigarray"
	"github.com/hajimehoshi/ebiten/v2"
)

// From these numbers of quads, copying a picture of them is quicker than drawing them without a GPU. The backdrop has
// long lines, which cover many more pixels than nodes do.
const (
	minCachedQuads = 1500
	minCachedLines = 200
)

// drawShapes draws the pane's shapes. Large groups of them that seldom change come from its layers.
func (p *pane) drawShapes(g *game, target *ebiten.Image) {
	shapes, drawn := p.Shapes(&g.look), 0
	if backdrop := p.Backdrop(); len(backdrop) >= 4*minCachedLines {
		p.backdrop.draw(g, target, backdrop, p.Box)
		drawn = len(backdrop)
	}
	if below, nodes, _ := p.Layers(); len(nodes) >= 4*minCachedQuads {
		g.draw(target, below[drawn:])
		p.nodes.draw(g, target, nodes, p.Box)
		drawn = len(below) + len(nodes)
	}
	g.draw(target, shapes[drawn:])
}

// layer caches an image of some shapes for as long as they stay the same.
type layer struct {
	image  *ebiten.Image
	shapes []scene.Vertex
}

func (l *layer) draw(g *game, target *ebiten.Image, shapes []scene.Vertex, box scene.Box) {
	bounds := image.Rect(int(box.X), int(box.Y), int(box.X+box.Width)+1, int(box.Y+box.Height)+1)
	if l.image == nil || l.image.Bounds() != bounds {
		l.free()
		l.image = ebiten.NewImageWithOptions(bounds, &ebiten.NewImageOptions{Unmanaged: true})
	}
	if !bytes.Equal(bigarray.Bytes(shapes), bigarray.Bytes(l.shapes)) {
		l.shapes = append(l.shapes[:0], shapes...)
		l.image.Clear()
		g.draw(l.image, shapes)
	}
	var options ebiten.DrawImageOptions
	options.GeoM.Translate(float64(bounds.Min.X), float64(bounds.Min.Y))
	target.DrawImage(l.image, &options)
}

func (l *layer) free() {
	if l.image != nil {
		l.image.Deallocate()
	}
	*l = layer{}
}
