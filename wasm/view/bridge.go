//go:build js

package main

import (
	"syscall/js"

	"github.com/gossiplab/gossiplab/wasm/internal/film"
	"github.com/gossiplab/gossiplab/wasm/internal/scene"
)

// These read the messages that web/src/picture/messages.ts declares.

// pane returns a pane by its index, making room for it.
func (g *game) pane(index int) *pane {
	for len(g.panes) <= index {
		g.panes = append(g.panes, &pane{})
	}
	return g.panes[index]
}

// load takes a part of a pane's film. A film, or no film, drops the other parts.
func (g *game) load(_ js.Value, args []js.Value) any {
	message := args[0]
	p, data := g.pane(message.Get("pane").Int()), make([]byte, message.Get("bytes").Length())
	js.CopyBytesToGo(data, message.Get("bytes"))
	switch message.Get("part").String() {
	case "film":
		p.Film, p.Focus, p.Trees, p.Matrix = decode[film.Film](data), nil, nil, nil
	case "focus":
		p.Focus = decode[film.Focus](data)
	case "trees":
		p.Trees = decode[film.Trees](data)
	case "matrix":
		p.Matrix = decode[film.Matrix](data)
	}
	return nil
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

// show takes the moment to draw.
func (g *game) show(_ js.Value, args []js.Value) any {
	message, pixel := args[0], float32(args[1].Float())
	camera := message.Get("camera")
	g.look.View, g.look.Selected, g.look.Pixel = message.Get("view").String(), int32(message.Get("selected").Int()), pixel
	g.look.Camera = scene.Camera{Zoom: number(camera, "zoom"), X: number(camera, "x"), Y: number(camera, "y")}
	if palette := message.Get("palette"); palette.Truthy() {
		g.look.Palette = scene.Palette{
			Surface: colour(palette.Get("surface")), Ink: colour(palette.Get("ink")),
			Faint: colour(palette.Get("faint")), Warning: colour(palette.Get("warning")),
			Knowledge: ramp(palette.Get("knowledge")), Time: ramp(palette.Get("time")),
		}
	}
	panes := message.Get("panes")
	for i := range panes.Length() {
		p, shown := g.pane(i), panes.Index(i)
		p.Time, p.Colour = shown.Get("time").Float(), colour(shown.Get("colour"))
		p.Box = scene.Box{X: pixel * number(shown, "x"), Y: pixel * number(shown, "y"), Width: pixel * number(shown, "width"), Height: pixel * number(shown, "height")}
	}
	for _, gone := range g.panes[panes.Length():] {
		gone.freeCells()
	}
	clear(g.panes[panes.Length():])
	g.panes = g.panes[:panes.Length()]
	return nil
}

// pick returns the node at a place in a pane, or −1.
func (g *game) pick(_ js.Value, args []js.Value) any {
	message := args[0]
	return g.pane(message.Get("pane").Int()).Pick(&g.look, g.look.Pixel*number(message, "x"), g.look.Pixel*number(message, "y"))
}

// locate returns a node's place in the first pane's layout, or null.
func (g *game) locate(_ js.Value, args []js.Value) any {
	if x, y, found := g.pane(0).Locate(&g.look, int32(args[0].Int())); found {
		return []any{x, y}
	}
	return nil
}

// places returns where the nodes of a pane are, so that the page can name them.
func (g *game) places(_ js.Value, args []js.Value) any {
	numbers := []any{}
	for _, number := range g.pane(args[0].Int()).Places(&g.look) {
		numbers = append(numbers, number)
	}
	return numbers
}

func number(object js.Value, name string) float32 { return float32(object.Get(name).Float()) }

// colour reads 0xRRGGBB.
func colour(value js.Value) scene.Colour {
	rgb := value.Int()
	return scene.Colour{float32(rgb>>16) / 255, float32(rgb>>8&255) / 255, float32(rgb&255) / 255, 1}
}

func ramp(list js.Value) scene.Ramp {
	stops := make([]scene.Colour, list.Length())
	for i := range stops {
		stops[i] = colour(list.Index(i))
	}
	return scene.NewRamp(stops)
}
