//go:build js

// Command engine is the simulator as a Web Worker.
package main

import (
	"github.com/gossiplab/gossiplab/wasm/internal/service"
	"github.com/gossiplab/gossiplab/wasm/internal/worker"
)

func main() { worker.Serve(new(service.Service).Methods()) }
