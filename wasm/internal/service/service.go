// Package service is the engine's side of its conversation with the page, free of
// the browser. web/src/engine/messages.ts has the page's side.
package service

import (
	"encoding/json"
	"fmt"

	"github.com/gossiplab/gossiplab/wasm/internal/filming"
)

// Request is a question from the page: JSON arguments, and bytes for some.
type Request struct {
	Method    string
	Arguments []byte
	Bytes     []byte
	// Tell sends news before the answer, and lets other requests in.
	Tell func(Reply)
}

// Reply is a value that goes to the page as JSON, and bytes that go as they are.
type Reply struct {
	Value any
	Bytes []byte
}

// Service answers requests. It holds the run of one pane at most.
type Service struct {
	pane    *filming.Run
	proceed func()
}

// Answer carries out a request.
func (s *Service) Answer(request Request) (Reply, error) {
	switch request.Method {
	case "plan":
		return with(request, plan)
	case "verdict":
		return with(request, compare)
	case "readGraph":
		return with(request, readGraph)
	case "firstDials":
		return with(request, firstDials)
	case "play":
		return with(request, s.play)
	case "proceed":
		return with(request, s.goOn)
	case "focus":
		return with(request, s.focus)
	case "trees":
		return with(request, s.trees)
	case "matrix":
		return with(request, s.matrix)
	case "find":
		return with(request, s.find)
	case "inspect":
		return with(request, s.inspect)
	case "experimentRuns":
		return with(request, experimentRuns)
	case "record":
		return with(request, record)
	case "points":
		return with(request, points)
	case "writeRecords":
		return with(request, writeRecords)
	case "readRecords":
		return with(request, readRecords)
	}
	return Reply{}, fmt.Errorf("the engine has no method %q", request.Method)
}

func with[Arguments any](request Request, method func(Arguments, Request) (Reply, error)) (Reply, error) {
	var arguments Arguments
	if err := json.Unmarshal(request.Arguments, &arguments); err != nil {
		return Reply{}, err
	}
	return method(arguments, request)
}

// nothing is the arguments of a method that takes none.
type nothing struct{}
