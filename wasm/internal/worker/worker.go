//go:build js

package worker

import (
	"encoding/json"
	"runtime/debug"
	"syscall/js"
)

// Serve carries messages between the page and the methods, for ever.
func Serve(methods Methods) {
	// A WebAssembly memory never shrinks, so collect early once it is large.
	debug.SetMemoryLimit(700 << 20)
	js.Global().Set("answer", js.FuncOf(func(_ js.Value, args []js.Value) any {
		go answer(methods, args[0])
		return nil
	}))
	loop.Get("port1").Set("onmessage", js.FuncOf(func(js.Value, []js.Value) any {
		looped <- struct{}{}
		return nil
	}))
	select {}
}

var loop, looped = js.Global().Get("MessageChannel").New(), make(chan struct{})

// listen goes once round the event loop. Browsers would stretch a sleep to 4 ms.
func listen() {
	loop.Get("port2").Call("postMessage", nil)
	<-looped
}

func answer(methods Methods, message js.Value) {
	id := message.Get("id")
	request := Request{Method: message.Get("method").String(), Arguments: []byte(message.Get("json").String())}
	request.Script = message.Get("script").String()
	if bytes := message.Get("bytes"); bytes.Truthy() {
		request.Bytes = make([]byte, bytes.Length())
		js.CopyBytesToGo(request.Bytes, bytes)
	}
	request.Tell = func(news any, bytes []byte) {
		post(id, "news", Reply{Value: news, Bytes: bytes})
		listen()
	}
	if reply, err := methods.Answer(request); err != nil {
		post(id, "refusal", Reply{Value: err.Error()})
	} else {
		post(id, "answer", reply)
	}
}

func post(id js.Value, kind string, reply Reply) {
	text, err := json.Marshal(reply.Value)
	if err != nil {
		panic(err)
	}
	bytes := js.Global().Get("Uint8Array").New(len(reply.Bytes))
	js.CopyBytesToJS(bytes, reply.Bytes)
	message := map[string]any{"id": id, "kind": kind, "json": string(text), "bytes": bytes}
	js.Global().Call("postMessage", message, []any{bytes.Get("buffer")})
}
