package scene

import (
	"fmt"
	"testing"

	"github.com/gossiplab/gossiplab/internal/picture/film"
	"github.com/gossiplab/gossiplab/internal/sim/calls"
)

// onePush is a film in which node 10, on the left, pushes to node 20, on the right.
func onePush() (*Pane, *Look) {
	made := &film.Film{
		Nodes:      []int32{10, 20},
		Layout:     film.Layout{Points: []film.Point{{X: -1}, {X: 1}}, Spacing: 2},
		Frame:      []int32{0, 1},
		Levels:     []film.Level{0, 0, 0, film.Full},
		Marks:      make([]calls.Mark, 4),
		PulsesEnd:  []int32{0, 1},
		Pulses:     []film.Pulse{{Callee: 1, Payload: film.Messages, Flow: calls.Push}},
		WalkersEnd: []int32{0, 0},
		FailsAt:    []int32{film.Never, film.Never},
		LeftOutAt:  []int32{film.Never, film.Never},
	}
	look := &Look{View: Network, Camera: Camera{Zoom: 1}, Pixel: 1, TextScale: 1, Selected: -1}
	return &Pane{Parts: film.Parts{Film: made}, Box: Box{X: 99, Width: 224, Height: 224}}, look
}

func TestPickFindsNodesThroughTheCamera(t *testing.T) {
	pane, look := onePush()
	at := func(x float32) int32 { return pane.Pick(look, x, 111).Node }
	if left, middle, right := at(121), at(211), at(301); left != 10 || middle != -1 || right != 20 {
		t.Errorf("picks %d, %d and %d", left, middle, right)
	}
	x, y, _ := pane.Locate(look, 20)
	look.Camera = Camera{Zoom: 5, X: x, Y: y}
	if middle := pane.Pick(look, 211, 111).Node; middle != 20 {
		t.Errorf("zoomed in on node 20, the middle has %d", middle)
	}
}

func TestACallDarkensTowardsTheCallee(t *testing.T) {
	pane, look := onePush()
	pane.Time, pane.Film.PulsesPerFullStep, look.Palette.Ink = 0.5, 2, Colour{0, 0, 0, 1}
	line := pane.Shapes(look)[:4]
	if line[0].DstX > line[1].DstX || line[0].ColorA >= line[1].ColorA {
		t.Errorf("the call runs from %+v to %+v", line[0], line[1])
	}
}

func TestDrawingAFrameAllocatesNothing(t *testing.T) {
	pane, look := onePush()
	pane.Time = 0.5
	if allocations := testing.AllocsPerRun(10, func() { pane.Shapes(look) }); allocations > 0 {
		t.Errorf("%v allocations", allocations)
	}
}

func TestBatchesKeepOtherShapesFromThePlainShader(t *testing.T) {
	m := mesh{high: point{9, 9}}
	for _, discs := range []int{100, 3, 0, 60} {
		for range discs {
			m.disc(point{}, 1, Colour{})
		}
		m.star(point{}, 1, Colour{})
	}
	var got []string
	for vertices := m.vertices; len(vertices) > 0; {
		quads, isPlain := Batch(vertices)
		got, vertices = append(got, fmt.Sprint(quads, isPlain)), vertices[4*quads:]
	}
	if want := "[100 true 6 false 60 true 1 false]"; fmt.Sprint(got) != want {
		t.Errorf("got %v, want %s", got, want)
	}
}
