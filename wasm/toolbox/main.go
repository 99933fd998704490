//go:build js

// Command toolbox is the engine with the interpreter, the readers of files and the experiments, as a Web Worker.
package main

import (
	"github.com/gossiplab/gossiplab/wasm/internal/toolbox"
	"github.com/gossiplab/gossiplab/wasm/internal/worker"
)

func main() { worker.Serve(toolbox.WithEngine()) }
