//go:build js

package main

import (
	"bytes"
	"image"

	"github.com/gossiplab/gossiplab/internal/picture/scene"
	"github.com/gossiplab/gossiplab/internal/sim/bigarray"
	"github.com/hajimehoshi/ebiten/v2"
)

// minCachedQuads is the number of quads from which copying a picture of them is quicker than drawing them without a
// GPU.
const minCachedQuads = 1500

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
