//go:build js

package worker

import (
	"syscall/js"

	"github.com/gossiplab/gossiplab/internal/sim/knowledge"
)

// hire is Request.Hire. web/src/engine/helpers.ts starts the Workers.
func hire(bytes float64, runs int) (helpers []knowledge.Helper, dismiss func()) {
	started := js.Global().Call("startHelpers", bytes, runs)
	for i := range started.Length() {
		helpers = append(helpers, func(pieces [][]byte) <-chan []byte {
			answer := make(chan []byte, 1)
			var hear js.Func
			hear = js.FuncOf(func(_ js.Value, args []js.Value) any {
				hear.Release()
				answer <- fromJS(args[0])
				return nil
			})
			started.Index(i).Call("ask", toJS(pieces...), hear)
			return answer
		})
	}
	return helpers, func() {
		for i := range started.Length() {
			started.Index(i).Call("stop")
		}
	}
}
