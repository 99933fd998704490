package layout

// quadtree sums the repulsion of far groups of points as if each were one heavy
// point (Barnes and Hut, 1986). Its cells are listed depth first.
type quadtree struct {
	cells  []cell
	points []vector
}

type cell struct {
	centre vector
	mass   float64
	// openWithin is the squared distance within which the cell must be opened.
	openWithin float64
	// next is the next cell that is not inside this one.
	next int
}

func (t *quadtree) build(points []vector) {
	t.cells, t.points = t.cells[:0], append(t.points[:0], points...)
	t.add(t.points)
}

func (t *quadtree) add(points []vector) {
	if len(points) == 0 {
		return
	}
	c := cell{mass: float64(len(points))}
	for _, p := range points {
		c.centre.x += p.x / c.mass
		c.centre.y += p.y / c.mass
	}
	for _, p := range points {
		if dx, dy := p.x-c.centre.x, p.y-c.centre.y; 3*(dx*dx+dy*dy) > c.openWithin {
			c.openWithin = 3 * (dx*dx + dy*dy)
		}
	}
	index := len(t.cells)
	t.cells = append(t.cells, c)
	if c.openWithin > 1e-9 {
		left, right := split(points, func(p vector) bool { return p.x < c.centre.x })
		for _, half := range [][]vector{left, right} {
			top, bottom := split(half, func(p vector) bool { return p.y < c.centre.y })
			t.add(top)
			t.add(bottom)
		}
	}
	t.cells[index].next = len(t.cells)
}

func split(points []vector, first func(vector) bool) (yes, no []vector) {
	count := 0
	for i, p := range points {
		if first(p) {
			points[i], points[count] = points[count], p
			count++
		}
	}
	return points[:count], points[count:]
}

// repulsion falls with distance, and has a hard core so that no two nodes overlap.
func (t *quadtree) repulsion(p vector) (force vector) {
	for i := 0; i < len(t.cells); {
		c := &t.cells[i]
		dx, dy := p.x-c.centre.x, p.y-c.centre.y
		square := dx*dx + dy*dy
		if square < c.openWithin {
			i++
			continue
		}
		inverse := 1 / (square + 0.02)
		strength := c.mass * inverse * (1 + inverse)
		force.x += dx * strength
		force.y += dy * strength
		i = c.next
	}
	return force
}
