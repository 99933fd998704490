//go:build !purego

package knowledge

import (
	"runtime"
	"syscall/js"
	"unsafe"
)

// kernels returns the available kernels, fastest first. The SIMD kernel of kernel.wat is available if the host
// put its exports in the global gossiplabKernel before it started the program.
func kernels() []kernel {
	exports := js.Global().Get("gossiplabKernel")
	if !exports.Truthy() {
		return []kernel{portable}
	}
	unite, exchange := exports.Get("unite"), exports.Get("exchange")
	differing, members := exports.Get("differing"), exports.Get("members")
	return []kernel{{
		name:  "simd128",
		block: Block - 8,
		unite: func(dst []Row, to []int32, src []Row, from []int32) {
			call(unite, len(to), start(dst), start(to), start(src), start(from), nil)
		},
		exchange: func(rows []Row, visits []visit, pathRows []Row, path []int32, want *Row) {
			call(exchange, len(visits), start(rows), start(visits), start(pathRows), start(path), unsafe.Pointer(want))
		},
		differing: func(found []int32, rows []Row, cells []int32, want *Row) int {
			return call(differing, len(cells), start(found), start(rows), start(cells), unsafe.Pointer(want), nil).Int()
		},
		members: func(found []int32, set bitSet, cells []int32) int {
			return call(members, len(cells), start(found), start(set), start(cells), nil, nil).Int()
		},
	}, portable}
}

func start[T any](table []T) unsafe.Pointer { return unsafe.Pointer(unsafe.SliceData(table)) }

// call calls a function of kernel.wat with the addresses of the tables. That is safe because the arguments of
// a function value escape to the heap, where Go does not move them.
func call(function js.Value, count int, a, b, c, d, e unsafe.Pointer) js.Value {
	if count == 0 {
		return js.ValueOf(0)
	}
	result := function.Invoke(count, uintptr(a), uintptr(b), uintptr(c), uintptr(d), uintptr(e))
	runtime.KeepAlive([...]unsafe.Pointer{a, b, c, d, e})
	return result
}
