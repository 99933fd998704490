package scene

import "math"

// This file has the drawing primitives. Each shape is one quad, which the shader wasm/view/shape.kage fills in.

// Vertex has the layout of ebiten.Vertex. Src is the place within the shape, and the
// custom values describe the shape to the shader: half the sides of a box, the
// radius that rounds it, and the width of its outline (0 to fill). A negative width
// is a kind of shape instead; a wedge or triangle has its length and the sine and cosine of half its angle.
type Vertex struct {
	DstX, DstY, SrcX, SrcY             float32
	ColorR, ColorG, ColorB, ColorA     float32
	Custom0, Custom1, Custom2, Custom3 float32
}

// The shapes that are not rounded boxes.
const (
	KindStar = -1 - iota
	KindWedge
	KindTriangle
)

// Batch returns how many of the first quads to draw together, and whether all are plain filled boxes, for which there
// is a faster shader. A few plain quads between others are not worth a batch of their own.
func Batch(vertices []Vertex) (quads int, isPlain bool) {
	const minPlainBatch = 48
	plain := 0
	for ; 4*quads < len(vertices); quads++ {
		switch {
		case vertices[4*quads].Custom3 == 0:
			plain++
			if plain == minPlainBatch && plain <= quads {
				return quads + 1 - plain, false
			}
		case plain >= minPlainBatch:
			return quads, true
		default:
			plain = 0
		}
	}
	return quads, plain == quads
}

// Colour is red, green, blue and opacity from 0 to 1.
type Colour [4]float32

func (c Colour) faded(opacity float32) Colour {
	c[3] *= opacity
	return c
}

func (c Colour) towards(d Colour, share float32) Colour {
	return Colour{mix(c[0], d[0], share), mix(c[1], d[1], share), mix(c[2], d[2], share), mix(c[3], d[3], share)}
}

func mix(a, b, share float32) float32 { return a + (b-a)*share }

// point is in device pixels.
type point struct{ x, y float32 }

func (p point) towards(q point, share float32) point {
	return point{mix(p.x, q.x, share), mix(p.y, q.y, share)}
}

func (p point) distance(q point) float32 {
	dx, dy := q.x-p.x, q.y-p.y
	return float32(math.Sqrt(float64(dx*dx + dy*dy)))
}

// along returns the point at a distance from p in a direction, which must have length 1.
func (p point) along(direction point, distance float32) point {
	return point{p.x + direction.x*distance, p.y + direction.y*distance}
}

// headingTo returns the direction to q, or up if the two points coincide.
func (p point) headingTo(q point) point {
	if length := p.distance(q); length > 0.01 {
		return point{(q.x - p.x) / length, (q.y - p.y) / length}
	}
	return up
}

// heading returns a direction, clockwise from the top; turns is a share of the circle.
func heading(turns float32) point {
	sin, cos := math.Sincos(2 * math.Pi * float64(turns))
	return point{float32(sin), float32(-cos)}
}

// mesh collects shapes as quads of four vertices.
type mesh struct {
	vertices []Vertex
	// Shapes wholly outside low and high are left out.
	low, high point
}

// shape is a rounded box about a centre, turned so that its x axis runs along axis.
type shape struct {
	centre, axis, half point
	radius, outline    float32
}

// antialiasMargin is the room around a shape for smoothing its edge, in device pixels.
const antialiasMargin = 0.6

// add appends a shape. Its opacity rises along its axis, from tail times the colour's opacity to all of it.
func (m *mesh) add(s *shape, colour Colour, tail float32) {
	w, h := s.half.x+s.radius+antialiasMargin, s.half.y+s.radius+antialiasMargin
	if reach := w + h; s.centre.x < m.low.x-reach || s.centre.x > m.high.x+reach || s.centre.y < m.low.y-reach ||
		s.centre.y > m.high.y+reach {
		return
	}
	m.vertices = append(m.vertices, make([]Vertex, 4)...)
	quad := (*[4]Vertex)(m.vertices[len(m.vertices)-4:])
	for i := range quad {
		v, x, y, opacity := &quad[i], w, h, colour[3]
		if i&1 == 0 {
			x, opacity = -w, opacity*tail
		}
		if i&2 == 0 {
			y = -h
		}
		v.DstX, v.DstY = s.centre.x+x*s.axis.x-y*s.axis.y, s.centre.y+x*s.axis.y+y*s.axis.x
		v.SrcX, v.SrcY = x, y
		v.ColorR, v.ColorG, v.ColorB, v.ColorA = colour[0]*opacity, colour[1]*opacity, colour[2]*opacity, opacity
		v.Custom0, v.Custom1, v.Custom2, v.Custom3 = s.half.x, s.half.y, s.radius, s.outline
	}
}

var horizontal, up, diagonal = point{1, 0}, point{0, -1}, point{math.Sqrt2 / 2, math.Sqrt2 / 2}

// fan draws a wedge or a triangle that opens from its tip along axis. spread has the
// cosine and the sine of half its angle, which is at most a right angle.
func (m *mesh) fan(kind float32, tip, axis point, length float32, spread point, colour Colour) {
	half := point{length / 2, length * spread.y}
	if kind == KindTriangle {
		half.y /= spread.x
	}
	before := len(m.vertices)
	m.add(&shape{centre: tip.along(axis, length/2), axis: axis, half: half}, colour, 1)
	for i := before; i < len(m.vertices); i++ {
		v := &m.vertices[i]
		v.SrcX += length / 2
		v.Custom0, v.Custom1, v.Custom2, v.Custom3 = length, spread.y, spread.x, kind
	}
}

// triangle stands on its base, with its corners a radius from the centre.
func (m *mesh) triangle(at point, radius float32, colour Colour) {
	m.fan(KindTriangle, at.along(up, radius), point{0, 1}, 1.5*radius, point{0.866, 0.5}, colour)
}

// arrowhead has its tip at a point, and points in a direction.
func (m *mesh) arrowhead(tip, direction point, length float32, colour Colour) {
	m.fan(KindTriangle, tip, point{-direction.x, -direction.y}, length, point{0.92, 0.392}, colour)
}

// arrow joins two discs of a radius, from rim to rim.
func (m *mesh) arrow(from, to point, radius, width float32, colour Colour) {
	direction, head := from.headingTo(to), 3*width+2
	if from.distance(to) > 2*radius+head {
		m.line(from.along(direction, radius), to.along(direction, -radius-head+1), width, colour)
		m.arrowhead(to.along(direction, -radius), direction, head, colour)
	} else {
		m.line(from, to, width, colour)
	}
}

func (m *mesh) disc(at point, radius float32, colour Colour) { m.ring(at, radius, 0, colour) }

func (m *mesh) ring(at point, radius, width float32, colour Colour) {
	m.add(&shape{centre: at, axis: horizontal, radius: radius, outline: width}, colour, 1)
}

func (m *mesh) star(at point, radius float32, colour Colour) { m.ring(at, radius, KindStar, colour) }

func (m *mesh) square(at point, radius, outline float32, colour Colour) {
	m.add(&shape{centre: at, axis: horizontal, half: point{radius, radius}, outline: outline}, colour, 1)
}

// rectangle fills the space between its sides, if there is any.
func (m *mesh) rectangle(left, top, right, bottom float32, colour Colour) {
	if left < right && top < bottom {
		half := point{(right - left) / 2, (bottom - top) / 2}
		m.add(&shape{centre: point{left + half.x, top + half.y}, axis: horizontal, half: half}, colour, 1)
	}
}

func (m *mesh) diamond(at point, radius float32, colour Colour) {
	half := radius * 0.62
	m.add(&shape{centre: at, axis: diagonal, half: point{half, half}, radius: radius * 0.1}, colour, 1)
}

func (m *mesh) cross(at point, radius, width float32, colour Colour) {
	for _, axis := range [2]point{diagonal, {diagonal.x, -diagonal.y}} {
		m.add(&shape{centre: at, axis: axis, half: point{radius, 0}, radius: width / 2}, colour, 1)
	}
}

// fadingLine draws a line whose opacity at from is multiplied by tail.
func (m *mesh) fadingLine(from, to point, width float32, colour Colour, tail float32) {
	if length := from.distance(to); length > 0.01 {
		axis := point{(to.x - from.x) / length, (to.y - from.y) / length}
		s := shape{centre: from.towards(to, 0.5), axis: axis, half: point{length / 2, 0}, radius: width / 2}
		m.add(&s, colour, tail)
	}
}

func (m *mesh) line(from, to point, width float32, colour Colour) {
	m.fadingLine(from, to, width, colour, 1)
}

// circle draws a large outline from short lines, since a single quad would run the shader on the whole interior.
func (m *mesh) circle(centre point, radius, width float32, colour Colour) {
	pieces := int(6 * math.Sqrt(float64(radius)+4))
	from := point{centre.x + radius, centre.y}
	for i := 1; i <= pieces; i++ {
		sin, cos := math.Sincos(2 * math.Pi * float64(i) / float64(pieces))
		to := point{centre.x + radius*float32(cos), centre.y + radius*float32(sin)}
		m.line(from, to, width, colour)
		from = to
	}
}
