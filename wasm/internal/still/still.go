// Package still draws a moment of a pane as SVG, from the same shapes that ebiten draws.
package still

import (
	"slices"
	"strconv"
	"strings"

	"github.com/gossiplab/gossiplab/internal/picture/film"
	"github.com/gossiplab/gossiplab/internal/picture/scene"
)

// Moment says what to draw, and how large in CSS pixels.
type Moment struct {
	View      scene.ViewName `json:"view"`
	Selected  int32          `json:"selected"`
	Camera    scene.Camera   `json:"camera"`
	TextScale float32        `json:"textScale"`
	Scale     film.CallScale `json:"scale"`
	IsFirst   bool           `json:"isFirst"`
	// Theme has the style sheet's variables, and Colour is the algorithm's.
	Theme  map[string]string `json:"theme"`
	Colour string            `json:"colour"`
	Time   float64           `json:"time"`
	Width  float32           `json:"width"`
	Height float32           `json:"height"`
}

// Arrange sets a pane up for the moment.
func (m Moment) Arrange(pane *scene.Pane) *scene.Look {
	pane.Box, pane.Colour, pane.Time = scene.Box{Width: m.Width, Height: m.Height}, scene.ParseColour(m.Colour), m.Time
	pane.IsFirst = m.IsFirst
	return &scene.Look{
		View: m.View, Selected: m.Selected, Camera: m.Camera, Pixel: 1, TextScale: m.TextScale,
		Scale: m.Scale, Palette: scene.NewPalette(func(name string) string { return m.Theme[name] }),
	}
}

// SVG returns the pane as an element that fills whatever it is put in. It is empty
// while the pane lacks a part that the view needs.
func SVG(pane *scene.Pane, m Moment) string {
	look := m.Arrange(pane)
	vertices := pane.Shapes(look)
	if len(vertices) == 0 {
		return ""
	}
	var d drawing
	d.write(`<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 `, number(m.Width), " ", number(m.Height),
		`" fill="none" stroke-linecap="round" font-weight="600">`)
	d.cells(pane.Cells(look))
	for quad := range slices.Chunk(vertices, 4) {
		d.shape(shapeOf(quad))
	}
	d.flush()
	for _, label := range pane.Labels() {
		d.label(label, look.Palette.Surface)
	}
	d.write("</svg>")
	return d.String()
}

// cells draws a matrix, with one path for each of its colours.
func (d *drawing) cells(pixels []byte, size int, box scene.Box) {
	if pixels == nil {
		return
	}
	d.write(`<g transform="translate(`, number(box.X), " ", number(box.Y), ") scale(",
		strconv.FormatFloat(float64(box.Width)/float64(size), 'f', 4, 32), `)" shape-rendering="crispEdges">`)
	for cell := 0; cell < size*size; {
		pixel, first := pixels[4*cell:][:3], cell
		for cell++; cell%size != 0 && slices.Equal(pixels[4*cell:][:3], pixel); {
			cell++
		}
		colour := scene.Colour{float32(pixel[0]) / 255, float32(pixel[1]) / 255, float32(pixel[2]) / 255, 1}
		x, y, run := strconv.Itoa(first%size), strconv.Itoa(first/size), strconv.Itoa(cell-first)
		d.addToBatch(style{colour: colour}, "M"+x+" "+y+"h"+run+"v1h-"+run+"z")
	}
	d.flush()
	d.write("</g>")
}

var escape = strings.NewReplacer("&", "&amp;", "<", "&lt;", ">", "&gt;")

func (d *drawing) label(l scene.Label, halo scene.Colour) {
	d.write(`<text transform="translate(`, number(l.X), " ", number(l.Y), ")")
	if l.IsRotated {
		d.write(" rotate(-90)")
	}
	anchor := [3]string{"start", "middle", "end"}[int(2*l.Anchor)]
	d.write(`" dy=".35em" font-size="`, number(l.Size), `" text-anchor="`, anchor, `" fill="`, l.Colour.Hex())
	if !l.IsInside {
		d.write(`" stroke="`, halo.Hex(), `" stroke-width="3" stroke-linejoin="round" paint-order="stroke`)
	}
	// XML allows no control characters, even escaped.
	text := strings.Map(func(r rune) rune { return max(r, ' ') }, l.Text)
	d.write(`">`, escape.Replace(text), "</text>")
}
