package service

import (
	"github.com/gossiplab/gossiplab/internal/picture/film"
	"github.com/gossiplab/gossiplab/internal/picture/scene"
	"github.com/gossiplab/gossiplab/wasm/internal/still"
	"github.com/gossiplab/gossiplab/wasm/internal/worker"
)

// This file handles requests about stills, which are SVG pictures of one moment of a run.

// stillArguments come with the parts of a pane's picture as bytes, so any engine can draw any pane.
type stillArguments struct {
	still.Moment
	// Parts says what the bytes are, in their order.
	Parts []partSize `json:"parts"`
}

type partSize struct {
	Name film.PartName `json:"name"`
	Size int           `json:"size"`
}

func (a stillArguments) pane(data []byte) *scene.Pane {
	pane := &scene.Pane{}
	for _, part := range a.Parts {
		pane.Load(part.Name, data[:part.Size])
		data = data[part.Size:]
	}
	return pane
}

func drawStill(arguments stillArguments, request worker.Request) (worker.Nothing, []byte, error) {
	return nil, []byte(still.SVG(arguments.pane(request.Bytes), arguments.Moment)), nil
}

type pickArguments struct {
	stillArguments
	X float32 `json:"x"`
	Y float32 `json:"y"`
}

func pickInStill(arguments pickArguments, request worker.Request) (scene.Picked, []byte, error) {
	pane := arguments.pane(request.Bytes)
	return pane.Pick(arguments.Arrange(pane), arguments.X, arguments.Y), nil, nil
}
