//go:build js

package main

import (
	"slices"
	"syscall/js"

	"github.com/gossiplab/gossiplab/internal/picture/film"
	"github.com/gossiplab/gossiplab/internal/picture/scene"
)

// This file has the functions that the page calls. They read the messages that web/src/messages/frame.ts declares.

// pane returns a pane by its index, making room for it.
func (g *game) pane(index int) *pane {
	for len(g.panes) <= index {
		g.panes = append(g.panes, &pane{})
	}
	return g.panes[index]
}

// load stores a part of a pane's picture data.
func (g *game) load(_ js.Value, args []js.Value) any {
	message := args[0]
	p, data := g.pane(message.Get("pane").Int()), make([]byte, message.Get("bytes").Length())
	js.CopyBytesToGo(data, message.Get("bytes"))
	p.Load(film.PartName(message.Get("part").String()), data)
	return nil
}

// show sets the moment to draw.
func (g *game) show(_ js.Value, args []js.Value) any {
	message, pixel := args[0], float32(args[1].Float())
	camera := message.Get("camera")
	g.look.View, g.look.Pixel = scene.ViewName(message.Get("view").String()), pixel
	g.look.Selected = int32(message.Get("selected").Int())
	g.look.Camera = scene.Camera{Zoom: number(camera, "zoom"), X: number(camera, "x"), Y: number(camera, "y")}
	g.look.TextScale = number(message, "textScale")
	scale := message.Get("scale")
	g.look.Scale = film.CallScale{
		Steps:        int32(scale.Get("steps").Int()),
		Rows:         int32(scale.Get("rows").Int()),
		CallsPerStep: int32(scale.Get("callsPerStep").Int()),
	}
	if theme := message.Get("theme"); theme.Truthy() {
		g.look.Palette = scene.NewPalette(func(name string) string { return theme.Get(name).String() })
	}
	panes := message.Get("panes")
	for i := range panes.Length() {
		p, shown := g.pane(i), panes.Index(i)
		p.Time, p.Colour = shown.Get("time").Float(), scene.ParseColour(shown.Get("colour").String())
		p.IsFirst = i == 0
		p.Box = scene.Box{
			X:      pixel * number(shown, "x"),
			Y:      pixel * number(shown, "y"),
			Width:  pixel * number(shown, "width"),
			Height: pixel * number(shown, "height"),
		}
	}
	for _, gone := range g.panes[panes.Length():] {
		gone.freeCells()
		gone.backdrop.free()
		gone.nodes.free()
	}
	clear(g.panes[panes.Length():])
	g.panes = g.panes[:panes.Length()]
	return nil
}

// pick returns the node and the walk at a place in a pane, each −1 if there is none.
func (g *game) pick(_ js.Value, args []js.Value) any {
	message := args[0]
	x, y := g.look.Pixel*number(message, "x"), g.look.Pixel*number(message, "y")
	picked := g.pane(message.Get("pane").Int()).Pick(&g.look, x, y)
	return map[string]any{"node": picked.Node, "walk": picked.Walk}
}

// locate returns a node's place in the first pane's layout, or null.
func (g *game) locate(_ js.Value, args []js.Value) any {
	if x, y, found := g.pane(0).Locate(&g.look, int32(args[0].Int())); found {
		return []any{x, y}
	}
	return nil
}

// labels returns the text of a pane as it was last drawn, or null if that has not changed since the last time.
func (g *game) labels(_ js.Value, args []js.Value) any {
	p := g.pane(args[0].Int())
	if p.sentLabels != nil && slices.Equal(p.Labels(), p.sentLabels) {
		return nil
	}
	p.sentLabels = append([]scene.Label{}, p.Labels()...)
	labels := []any{}
	for _, l := range p.sentLabels {
		labels = append(labels, []any{l.Text, l.X, l.Y, l.Size, l.Anchor, l.Colour.Hex(), l.IsInside, l.IsRotated})
	}
	return labels
}

func number(object js.Value, name string) float32 { return float32(object.Get(name).Float()) }
