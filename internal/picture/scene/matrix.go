package scene

import (
	"math"
	"slices"
	"unicode/utf8"

	"github.com/gossiplab/gossiplab/internal/picture/film"
)

// This file draws the matrix view, which has a row for each node and a column for each message.

func (p *Pane) matrixBox() Box {
	corner, side := p.onScreen(-1, -1), 2*p.unit
	return Box{corner.x, corner.y, side, side}
}

// Cells returns the matrix as size × size RGBA pixels and where they go, or nil in
// other views. The pixels are valid until the next call.
func (p *Pane) Cells(look *Look) (pixels []byte, size int, box Box) {
	if look.View != Matrix || !p.arrange(look) {
		return nil, 0, Box{}
	}
	size = int(p.Matrix.Size)
	var colours [256][4]byte
	for cell := range colours {
		for i, share := range p.cellColour(uint8(cell)) {
			colours[cell][i] = byte(255*share + 0.5)
		}
	}
	p.pixels = p.pixels[:0]
	for _, cell := range p.Matrix.Cells[int(p.Film.Frame[p.shownStep()])*size*size:][:size*size] {
		c := &colours[cell]
		p.pixels = append(p.pixels, c[0], c[1], c[2], c[3])
	}
	return p.pixels, size, p.matrixBox()
}

func (p *Pane) cellColour(cell uint8) Colour {
	if p.Film.HasBeliefs() {
		return p.beliefCellColour(cell)
	}
	switch cell {
	case film.Empty:
		return p.Palette.Surface.towards(p.Palette.Ink, 0.04)
	case film.Absent:
		return p.Palette.Surface
	}
	return p.tint(float32(cell) / float32(film.Full))
}

// pickRow returns the first node of the row at a point.
func (p *Pane) pickRow(at point) int32 {
	box := p.matrixBox()
	row := int32(math.Floor(float64((at.y - box.Y) / box.Height * float32(p.Matrix.Size))))
	if slot := slices.Index(p.Matrix.RowOf, row); row >= 0 && slot >= 0 {
		return p.Film.Nodes[slot]
	}
	return -1
}

// drawMatrix draws what lies on top of the cells: the outline of the matrix and of the selected node's row, and the
// axes.
func (p *Pane) drawMatrix() {
	if p.Film.HasBeliefs() {
		p.drawBeliefShapes()
	}
	box := p.matrixBox()
	outline := func(top, bottom, width float32, colour Colour) {
		corners := [4]point{{box.X, top}, {box.X + box.Width, top}, {box.X + box.Width, bottom}, {box.X, bottom}}
		for i, corner := range corners {
			p.line(corner, corners[(i+1)%4], width, colour)
		}
	}
	outline(box.Y, box.Y+box.Height, p.Pixel, p.Palette.Faint)
	p.labelAxes(box)
	if slot, drawn := p.selectedSlot(); drawn && p.Matrix.RowOf[slot] >= 0 {
		height := box.Height / float32(p.Matrix.Size)
		top := box.Y + float32(p.Matrix.RowOf[slot])*height
		outline(top-p.Pixel, top+height+p.Pixel, 1.5*p.Pixel, p.Palette.Ink)
	}
}

func (p *Pane) labelAxes(box Box) {
	const rows = "nodes"
	gap, colour := 9*p.Pixel*p.TextScale, p.Palette.Ink.towards(p.Palette.Surface, 0.25)
	first, last := p.Matrix.First, p.Matrix.Last
	p.addLabel(p.Matrix.Columns, point{box.X + box.Width/2, box.Y + box.Height + gap}, 0.5, p.Palette.Ink)
	p.addLabel(rows, point{box.X - gap, box.Y + box.Height/2}, 0.5, p.Palette.Ink).IsRotated = true
	// The ends of an axis are named only where they keep clear of its title.
	end := max(utf8.RuneCountInString(first), utf8.RuneCountInString(last))
	hasRoom := func(title string) bool { return box.Width >= (0.8*float32(len(title))+float32(4+2*end))*gap }
	if !hasRoom(rows) {
		return
	}
	if p.Matrix.IsPerNode && hasRoom(p.Matrix.Columns) {
		p.addLabel(first, point{box.X, box.Y + box.Height + gap}, 0, colour)
		p.addLabel(last, point{box.X + box.Width, box.Y + box.Height + gap}, 1, colour)
	}
	p.addLabel(first, point{box.X - gap, box.Y}, 1, colour).IsRotated = true
	p.addLabel(last, point{box.X - gap, box.Y + box.Height}, 0, colour).IsRotated = true
}
