package still

import (
	"math"
	"slices"
	"strconv"
	"strings"

	"github.com/gossiplab/gossiplab/internal/picture/scene"
)

// This file converts the scene's quads to SVG paths.

// shape is a quad of the scene, read back as wasm/view/shape.kage reads it.
type shape struct {
	// centre and axis place the quad's own coordinates.
	centre, axis [2]float32
	// custom has the quad's Custom values.
	custom [4]float32
	colour scene.Colour
}

func shapeOf(quad []scene.Vertex) shape {
	tail, head, opposite := quad[0], quad[1], quad[3]
	length := head.SrcX - tail.SrcX
	s := shape{
		centre: [2]float32{(tail.DstX + opposite.DstX) / 2, (tail.DstY + opposite.DstY) / 2},
		axis:   [2]float32{(head.DstX - tail.DstX) / length, (head.DstY - tail.DstY) / length},
		custom: [4]float32{head.Custom0, head.Custom1, head.Custom2, head.Custom3},
	}
	// A line that fades along its length gets its mean opacity.
	if opacity := head.ColorA; opacity > 0 {
		s.colour = scene.Colour{
			head.ColorR / opacity, head.ColorG / opacity, head.ColorB / opacity, (opacity + tail.ColorA) / 2,
		}
	}
	return s
}

// at transforms a point from the shape's own coordinates, and formats it for a path.
func (s shape) at(x, y float32) string {
	return number(s.centre[0]+x*s.axis[0]-y*s.axis[1]) + " " + number(s.centre[1]+x*s.axis[1]+y*s.axis[0])
}

func (s shape) polygon(corners ...[2]float32) string {
	points := make([]string, len(corners))
	for i, corner := range corners {
		points[i] = s.at(corner[0], corner[1])
	}
	return "M" + strings.Join(points, " ") + "z"
}

func number(value float32) string {
	return strconv.FormatFloat(math.Round(float64(value)*10)/10+0, 'f', -1, 32) // + 0 turns −0 into 0
}

// style is a fill or, with a width, a stroke.
type style struct {
	colour scene.Colour
	width  float32
}

// drawing gathers a run of discs, lines and rectangles into one path for each style, which keeps
// a picture of thousands of them to a few hundred elements.
type drawing struct {
	strings.Builder
	order   []style
	batches map[style][]string
}

func (d *drawing) write(texts ...string) {
	for _, text := range texts {
		d.WriteString(text)
	}
}

func (d *drawing) addToBatch(s style, path string) {
	if d.batches == nil {
		d.batches = map[style][]string{}
	}
	if d.batches[s] == nil {
		d.order = append(d.order, s)
	}
	d.batches[s] = append(d.batches[s], path)
}

func (d *drawing) flush() {
	for _, s := range d.order {
		together := len(d.batches[s])
		if s.colour[3] < 1 { // the parts of one path do not darken where they cross
			together = 1 + together/150
		}
		for paths := range slices.Chunk(d.batches[s], together) {
			d.path(s, strings.Join(paths, ""))
		}
	}
	d.order, d.batches = nil, nil
}

func (d *drawing) path(s style, path string) {
	d.write(`<path d="`, path)
	if s.width > 0 {
		d.write(`" stroke="`, s.colour.Hex(), `" stroke-width="`, strconv.FormatFloat(float64(s.width), 'f', 2, 32))
	} else {
		d.write(`" fill="`, s.colour.Hex())
	}
	if s.colour[3] < 1 {
		d.write(`" opacity="`, strconv.FormatFloat(float64(s.colour[3]), 'f', 2, 32))
	}
	d.write(`"/>`)
}

func (d *drawing) shape(s shape) {
	width, height, radius, outline := s.custom[0], s.custom[1], s.custom[2], s.custom[3]
	if outline == 0 && height == 0 { // a line, or with no length a disc
		d.addToBatch(
			style{s.colour, 2 * radius},
			"M"+s.at(-width, 0)+"l"+number(2*width*s.axis[0])+" "+number(2*width*s.axis[1]),
		)
		return
	}
	if outline == 0 && radius == 0 && s.axis[1] == 0 { // a rectangle
		d.addToBatch(
			style{colour: s.colour},
			"M"+s.at(-width, -height)+"h"+number(2*width)+"v"+number(2*height)+"h"+number(-2*width)+"z",
		)
		return
	}
	d.flush()
	switch filled := (style{colour: s.colour}); {
	case outline == scene.KindStar:
		corners := make([][2]float32, 10)
		for i := range corners {
			sin, cos := math.Sincos(math.Pi * float64(i) / 5)
			reach := radius * [2]float32{1, 0.455}[i%2]
			corners[i] = [2]float32{reach * float32(sin), -reach * float32(cos)}
		}
		d.path(filled, s.polygon(corners...))
	case outline == scene.KindWedge:
		length, sin, cos := s.custom[0], s.custom[1], s.custom[2]
		arc := "A" + number(length) + " " + number(length) + " 0 0 1 "
		d.path(filled, "M"+s.at(-length/2, 0)+"L"+s.at(length*(cos-0.5), -length*sin)+
			arc+s.at(length/2, 0)+arc+s.at(length*(cos-0.5), length*sin)+"z")
	case outline == scene.KindTriangle:
		length, side := s.custom[0], s.custom[0]*s.custom[1]/s.custom[2]
		d.path(
			filled,
			s.polygon([2]float32{-length / 2, 0}, [2]float32{length / 2, -side}, [2]float32{length / 2, side}),
		)
	case width == 0: // a ring
		middle := radius - outline/2
		arc := "A" + number(middle) + " " + number(middle) + " 0 0 1 "
		d.path(style{s.colour, outline}, "M"+s.at(-middle, 0)+arc+s.at(middle, 0)+arc+s.at(-middle, 0))
	default:
		x, y := width+radius-outline/2, height+radius-outline/2
		d.path(
			style{s.colour, outline},
			s.polygon([2]float32{-x, -y}, [2]float32{x, -y}, [2]float32{x, y}, [2]float32{-x, y}),
		)
	}
}
