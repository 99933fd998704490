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
	yieldChannel.Get("port1").Set("onmessage", js.FuncOf(func(js.Value, []js.Value) any {
		yielded <- struct{}{}
		return nil
	}))
	select {}
}

var yieldChannel, yielded = js.Global().Get("MessageChannel").New(), make(chan struct{})

// yieldToEventLoop lets the browser's event loop run once. It uses a message, since browsers stretch a sleep to 4 ms.
func yieldToEventLoop() {
	yieldChannel.Get("port2").Call("postMessage", nil)
	<-yielded
}

func answer(methods Methods, message js.Value) {
	id := message.Get("id")
	request := Request{Method: message.Get("method").String(), Arguments: []byte(message.Get("json").String())}
	request.Script = message.Get("script").String()
	if bytes := message.Get("bytes"); bytes.Truthy() {
		request.Bytes = make([]byte, bytes.Length())
		js.CopyBytesToGo(request.Bytes, bytes)
	}
	request.Notify = func(news any, bytes []byte) {
		post(id, "news", Reply{Value: news, Bytes: bytes})
		yieldToEventLoop()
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
