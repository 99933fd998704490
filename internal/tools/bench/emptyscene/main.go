//go:build js

// Command emptyscene is the reference for frame rates: ebiten with nothing to draw.
package main

import (
	"log"
	"syscall/js"

	"github.com/hajimehoshi/ebiten/v2"
)

type empty struct{ frames int }

func (*empty) Update() error                       { return nil }
func (*empty) Layout(width, height int) (int, int) { return width, height }

func (e *empty) Draw(*ebiten.Image) {
	e.frames++
	js.Global().Set("framesDrawn", e.frames)
}

func main() {
	if err := ebiten.RunGame(&empty{}); err != nil {
		log.Fatal(err)
	}
}
