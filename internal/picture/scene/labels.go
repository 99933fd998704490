package scene

// Label is text in the picture. The page writes it, since a font would add a megabyte to the view.
type Label struct {
	Text string
	// X, Y and Size are in CSS pixels, from the pane's corner.
	X, Y, Size float32
	// Anchor is the share of the text's width that lies before X.
	Anchor float32
	Colour Colour
	// IsInside is true on a filled shape, where text needs no halo. IsRotated is true for text that reads upwards.
	IsInside, IsRotated bool
}

// minTextSize is the usual size of a label, in CSS pixels. Text that would have to be smaller is left out.
const minTextSize = 13

// Labels returns the labels made by the last call of Shapes. They are valid until the next call.
func (p *Pane) Labels() []Label { return p.labels }

// addLabel adds a label at the usual size, and returns it to be changed.
func (p *Pane) addLabel(text string, at point, anchor float32, colour Colour) *Label {
	p.labels = append(p.labels, Label{
		Text:   text,
		X:      (at.x - p.Box.X) / p.Pixel,
		Y:      (at.y - p.Box.Y) / p.Pixel,
		Size:   minTextSize * p.TextScale,
		Anchor: anchor,
		Colour: colour,
	})
	return &p.labels[len(p.labels)-1]
}

// labelNodes writes each name beside its node, where the pane has room for all.
func (p *Pane) labelNodes() {
	if room := p.unit / p.Pixel; 4*room*room < 1500*float32(len(p.Film.Names)) {
		return
	}
	for slot, name := range p.Film.Names {
		at, side := p.places[slot], float32(1)
		if at.x > p.Box.X+0.75*p.Box.Width {
			side = -1
		}
		top := max(p.Box.Y+7*p.Pixel, at.y-0.7*p.radius-6*p.Pixel)
		p.addLabel(name, point{at.x + side*0.8*p.radius, top}, (1-side)/2, p.Palette.Ink)
	}
}
