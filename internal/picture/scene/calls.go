package scene

import (
	"math"
	"strconv"
	"unicode/utf8"

	"github.com/gossiplab/gossiplab/internal/picture/film"
)

// This file draws the calls view: a row for each node, a column for each step, and a mark for each call. Every call
// takes the same area in every pane, so the amount of ink is the cost.

// Sizes of the calls view, in CSS pixels.
const (
	// AxisHeight is the room for the axis above the first pane's grid. web/src/styles/pane.css makes that pane
	// so much taller than the others.
	AxisHeight = 20
	// phaseRow is the room for the phases' names below each grid.
	phaseRow = 20
	// nameColumn is the room for the nodes' names. They are written in rows that are at least minNamedRow high.
	nameColumn  = 26
	minNamedRow = 12
	maxRow      = 22
	maxColumn   = 48
	// Steps are merged until a column is at least minColumn wide.
	minColumn = 2
)

// callGrid places the cells of the calls view, in device pixels. It depends only on the size of the pane and on the
// shared scale, so the grids of stacked panes line up.
type callGrid struct {
	// left is where step 1 begins. It lies outside the pane when the camera has moved on.
	left, top              float32
	columnWidth, rowHeight float32
	columnGap, rowGap      float32
	stepsPerColumn         int
	hasNames               bool
}

func round(x float32) float32 { return float32(math.Round(float64(x))) }
func floor(x float32) float32 { return float32(math.Floor(float64(x))) }

// x returns where the grid is after that many steps.
func (g callGrid) x(steps float32) float32 {
	return g.left + g.columnWidth*steps/float32(g.stepsPerColumn)
}

func (g callGrid) y(row int) float32 { return g.top + float32(row)*g.rowHeight }

func (p *Pane) callGrid() callGrid {
	// The shared scale may already be that of the next runs, while this pane still shows the last.
	scale := p.Scale.Union(film.CallScale{Steps: int32(max(1, p.Film.Steps())), Rows: int32(len(p.Calls.Rows))})
	text := p.Pixel * p.TextScale
	g := callGrid{left: p.Box.X, top: p.Box.Y, stepsPerColumn: int(p.Calls.StepsPerColumn)}
	if p.IsFirst {
		g.top += AxisHeight * text
	}
	// Rows and wide columns take a whole number of pixels, or else equal marks would look unequal.
	room := round(p.Box.Y + p.Box.Height - phaseRow*text - g.top)
	g.top, g.rowHeight = round(g.top), max(0.25, min(maxRow*text, room/float32(scale.Rows)))
	if g.rowHeight >= 1 {
		g.rowHeight = floor(g.rowHeight)
	}
	if g.rowHeight >= 3 {
		g.rowGap = round(max(1, g.rowHeight/8))
	}
	g.hasNames = g.rowHeight >= minNamedRow*text
	if g.hasNames {
		g.left += nameColumn * text
	}

	width := min(p.Box.X+p.Box.Width-g.left, maxColumn*text*float32(scale.Steps))
	perStep := max(1, width) * p.Camera.Zoom / float32(scale.Steps)
	for perStep*float32(g.stepsPerColumn) < minColumn*p.Pixel {
		g.stepsPerColumn *= 2
	}
	g.columnWidth = perStep * float32(g.stepsPerColumn)
	if g.columnWidth >= 5*p.Pixel {
		g.columnWidth = floor(g.columnWidth)
		g.columnGap = round(max(p.Pixel, g.columnWidth/16))
	}
	// The camera only magnifies the steps, and its range from side to side covers all of them.
	middle := 0.5 + p.Camera.X/(2*maxWidening)
	g.left = round(g.left + width/2 - middle*width*p.Camera.Zoom)
	return g
}

// pickCaller returns the node of the row at a point.
func (p *Pane) pickCaller(at point) int32 {
	g := p.callGrid()
	if row := int(floor((at.y - g.top) / g.rowHeight)); 0 <= row && row < len(p.Calls.Rows) {
		return p.Calls.Rows[row].Node
	}
	return -1
}

func (p *Pane) drawCallGrid() {
	g, time := p.callGrid(), float32(p.step-1)+p.progress
	now, bottom := g.x(time), g.y(len(p.Calls.Rows))
	// The panel grows with time, so that it does not give away how long the run will be.
	p.rectangle(g.left-g.columnGap, g.top-g.rowGap, now, bottom, p.Palette.Surface.towards(p.Palette.Ink, 0.045))
	p.rectangle(g.left-g.columnGap-p.Pixel, g.top-g.rowGap, g.left-g.columnGap, bottom, p.Palette.Faint.faded(0.5))
	for _, cut := range p.Film.Cuts {
		p.drawCutSpan(g, cut, time)
	}
	for column := 0; column*g.stepsPerColumn < p.step; column++ {
		p.drawCallColumn(g, column, now)
	}
	for row, node := range p.Calls.Rows {
		p.drawCallRow(g, row, node, now)
	}
	p.labelPhases(g, time)
	if p.IsFirst {
		p.labelSteps(g)
	}
}

// drawCallColumn draws the marks of one column, as far as now. A mark is as wide as its share of the calls that
// would fill the cell.
func (p *Pane) drawCallColumn(g callGrid, column int, now float32) {
	first, end := column*g.stepsPerColumn, (column+1)*g.stepsPerColumn
	left, right := g.x(float32(first)), g.x(float32(end))-g.columnGap
	if right < p.low.x || left > p.high.x {
		return
	}
	perCall := (right - left) / float32(g.stepsPerColumn*int(max(1, p.Scale.CallsPerStep)))
	if p.isFinished() {
		now = right // The last column may be cut short by the end of the run, and its calls still count in full.
	}
	rows, stored := len(p.Calls.Rows), int(p.Calls.StepsPerColumn)
	for row := range rows {
		var made, lost int32
		for step := first; step < min(end, p.step); step += stored {
			cell := p.Calls.Cells[step/stored*rows+row]
			made, lost = made+cell.Made, lost+cell.Lost
		}
		middle := min(now, left+perCall*float32(made-lost))
		p.drawCallMark(g, row, left, middle, p.Colour)
		p.drawCallMark(g, row, middle, min(now, left+perCall*float32(made)), p.Palette.Ink)
	}
}

// drawCallMark draws a mark from left to right. One that is narrower than a pixel is drawn paler instead.
func (p *Pane) drawCallMark(g callGrid, row int, left, right float32, colour Colour) {
	if width := right - left; width > 0 {
		p.rectangle(left, g.y(row), left+max(1, width), g.y(row+1)-g.rowGap, colour.faded(min(1, width)))
	}
}

// drawCallRow draws what a row has besides its marks: its node's name, failure and selection.
func (p *Pane) drawCallRow(g callGrid, row int, node film.CallRow, now float32) {
	top, bottom := g.y(row), g.y(row+1)-g.rowGap
	middle := (top + bottom) / 2
	// Where rows are lower than their names, only every second has one.
	if g.hasNames && g.left > p.Box.X && (row%2 == 0 || g.rowHeight >= minTextSize*p.TextScale*p.Pixel) {
		name := []rune(node.Name)
		p.addLabel(string(name[:min(3, len(name))]), point{g.left - 6*p.Pixel, middle}, 1, p.softInk())
	}
	if int(node.FailsAt) <= max(1, p.step) {
		from, size := g.x(float32(max(0, node.FailsAt-1))), max(3*p.Pixel, 0.3*g.rowHeight)
		p.rectangle(from, floor(middle), now, floor(middle)+1, p.Palette.Faint)
		p.cross(point{from + size, middle}, size, 1.3*p.Pixel, p.Palette.Ink)
	}
	if node.Node == p.Selected {
		p.rectangle(g.left, top-p.Pixel, now, top, p.Palette.Ink)
		p.rectangle(g.left, bottom, now, bottom+p.Pixel, p.Palette.Ink)
		p.arrowhead(point{now, middle}, point{-1, 0}, 9*p.Pixel, p.Palette.Ink)
	}
}

// drawCutSpan tints the steps of a cut, and draws a line where it begins and where it heals.
func (p *Pane) drawCutSpan(g callGrid, cut film.Cut, time float32) {
	top, bottom := g.top-g.rowGap-2*p.Pixel, g.y(len(p.Calls.Rows))+p.Pixel
	from, to := float32(cut.First-1), float32(cut.Last)
	if time < from {
		return
	}
	p.rectangle(g.x(from), top, g.x(min(to, time)), bottom, p.Palette.Warning.faded(0.16))
	for _, edge := range [2]float32{from, to} {
		if edge <= time {
			p.rectangle(g.x(edge)-1.5*p.Pixel, top, g.x(edge), bottom, p.Palette.Warning)
		}
	}
}

func (p *Pane) softInk() Colour { return p.Palette.Ink.towards(p.Palette.Surface, 0.3) }

// textWidth estimates the width of a label, since only the page can measure it.
func (p *Pane) textWidth(text string) float32 {
	return 0.55 * minTextSize * p.Pixel * p.TextScale * float32(utf8.RuneCountInString(text))
}

// labelPhases underlines each phase that has begun, and names it. A name moves right to clear the one before, and
// is left out if that takes it past its phase.
func (p *Pane) labelPhases(g callGrid, time float32) {
	y, free, gap := g.y(len(p.Calls.Rows))+2*p.Pixel, p.low.x, 12*p.Pixel
	for _, phase := range p.Calls.Phases {
		if int(phase.First) > p.step {
			return
		}
		left, right := g.x(float32(phase.First-1)), g.x(float32(phase.Last))
		if right-left < 4*p.Pixel {
			continue
		}
		p.rectangle(left, y, min(right-3*p.Pixel, g.x(time)), y+p.Pixel, p.Colour.faded(0.6))
		width := p.textWidth(phase.Label)
		x := min(max(left, free), p.high.x-width)
		if x >= free && x < right && left < p.high.x {
			p.addLabel(phase.Label, point{x, y + 9*p.Pixel*p.TextScale}, 0, p.Colour)
			free = x + width + gap
		}
	}
}

// labelSteps draws the axis of steps that all panes share, with ticks at round numbers.
func (p *Pane) labelSteps(g callGrid) {
	title := "steps"
	if g.stepsPerColumn > 1 {
		title += ", " + strconv.Itoa(g.stepsPerColumn) + " to a column"
	}
	perStep, stride := g.columnWidth/float32(g.stepsPerColumn), 1
	for i := 0; float32(stride)*perStep < 56*p.Pixel*p.TextScale; i++ {
		stride = [3]int{2 * stride, 5 * stride / 2, 2 * stride}[i%3]
	}
	start, y := max(p.low.x, g.left), g.top-11*p.Pixel*p.TextScale
	p.addLabel(title, point{start, y}, 0, p.softInk())
	for step := stride; step <= int(p.Scale.Steps); step += stride {
		text := strconv.Itoa(step)
		x, half := g.x(float32(step)), p.textWidth(text)/2
		if x-half > start+p.textWidth(title+" ") && x+half < p.high.x {
			p.addLabel(text, point{x, y}, 0.5, p.softInk())
			p.rectangle(x-p.Pixel, g.top-g.rowGap-3*p.Pixel, x, g.top-g.rowGap, p.Palette.Faint)
		}
	}
}
