// Package service is the engine's side of its conversation with the page, free of
// the browser. The page's types are generated from Methods.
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
	Tell func(News, []byte)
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

// Method is one kind of question.
type Method struct {
	// Arguments and Answer are nil pointers that stand for their types.
	Arguments, Answer any

	call func(Request) (Reply, error)
}

// Methods lists the questions that the service answers, by name.
func (s *Service) Methods() map[string]Method {
	return map[string]Method{
		"plan":           method(plan),
		"verdict":        method(compare),
		"readGraph":      method(readGraph),
		"firstDials":     method(firstDials),
		"play":           method(s.play),
		"proceed":        method(s.goOn),
		"focus":          method(s.focus),
		"trees":          method(s.trees),
		"matrix":         method(s.matrix),
		"find":           method(s.find),
		"inspect":        method(s.inspect),
		"experimentRuns": method(experimentRuns),
		"record":         method(record),
		"points":         method(points),
		"writeRecords":   method(writeRecords),
		"readRecords":    method(readRecords),
	}
}

// Answer carries out a request.
func (s *Service) Answer(request Request) (Reply, error) {
	if method, found := s.Methods()[request.Method]; found {
		return method.call(request)
	}
	return Reply{}, fmt.Errorf("the engine has no method %q", request.Method)
}

func method[Arguments, Answer any](answer func(Arguments, Request) (Answer, []byte, error)) Method {
	return Method{(*Arguments)(nil), (*Answer)(nil), func(request Request) (Reply, error) {
		var arguments Arguments
		if err := json.Unmarshal(request.Arguments, &arguments); err != nil {
			return Reply{}, err
		}
		value, bytes, err := answer(arguments, request)
		return Reply{value, bytes}, err
	}}
}

// nothing is null, as the arguments or the answer of a method.
type nothing = *struct{}
