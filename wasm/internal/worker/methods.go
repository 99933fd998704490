// Package worker lets a Go program in a Web Worker answer the page's questions. The
// page's types are generated from the methods.
package worker

import (
	"encoding/json"
	"fmt"
)

// Request is a question from the page: JSON arguments, and bytes for some.
type Request struct {
	Method    string
	Arguments []byte
	Bytes     []byte
	// Script is the source of the user's script, or empty if there is none.
	Script string
	// Notify sends a progress message before the answer, and lets other requests be handled meanwhile.
	Notify func(news any, bytes []byte)
}

// Reply is a value that goes to the page as JSON, and bytes that go as they are.
type Reply struct {
	Value any
	Bytes []byte
}

// Method handles one kind of request.
type Method struct {
	// Arguments and Answer are nil pointers that stand for their types.
	Arguments, Answer any

	call func(Request) (Reply, error)
}

// Methods has the requests that a program handles, by name.
type Methods map[string]Method

// Answer carries out a request.
func (m Methods) Answer(request Request) (Reply, error) {
	if method, found := m[request.Method]; found {
		return method.call(request)
	}
	return Reply{}, fmt.Errorf("the engine has no method %q", request.Method)
}

// NewMethod wraps a handler, which takes decoded arguments and returns an answer and optional bytes.
func NewMethod[Arguments, Answer any](answer func(Arguments, Request) (Answer, []byte, error)) Method {
	return Method{(*Arguments)(nil), (*Answer)(nil), func(request Request) (Reply, error) {
		var arguments Arguments
		if err := json.Unmarshal(request.Arguments, &arguments); err != nil {
			return Reply{}, err
		}
		value, bytes, err := answer(arguments, request)
		return Reply{value, bytes}, err
	}}
}

// Nothing is null, as the arguments or the answer of a method.
type Nothing = *struct{}
