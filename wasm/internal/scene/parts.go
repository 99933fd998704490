package scene

import "github.com/gossiplab/gossiplab/wasm/internal/film"

// Load takes a part of the pane's picture by the page's name for it, or drops that
// part if there are no bytes. A film, or no film, drops the other parts.
func (p *Pane) Load(part string, data []byte) {
	switch part {
	case "film":
		p.Film, p.Focus, p.Trees, p.Matrix, p.Spokes, p.Trail = decode[film.Film](data), nil, nil, nil, nil, nil
	case "focus":
		p.Focus = decode[film.Focus](data)
	case "trees":
		p.Trees = decode[film.Trees](data)
	case "spokes":
		p.Spokes = decode[film.Spokes](data)
	case "trail":
		p.Trail = decode[film.Trail](data)
	case "matrix":
		p.Matrix = decode[film.Matrix](data)
	}
}

func decode[T any, Part interface {
	*T
	film.Part
}](data []byte) *T {
	if len(data) == 0 {
		return nil
	}
	part := Part(new(T))
	film.Decode(data, part)
	return part
}
