// Package bigarray allocates large arrays that are accessed in random order.
package bigarray

import "unsafe"

// Make is make([]T, count), on huge pages where the system gives them on request.
// With small pages, most reads of a large array also miss the TLB.
func Make[T any](count int) []T {
	array := make([]T, count)
	if memory := Bytes(array); len(memory) >= 4_000_000 {
		wantHugePages(memory)
	}
	return array
}

// Bytes returns the memory of a slice whose values hold no pointers.
func Bytes[T any](values []T) []byte {
	var one T
	return unsafe.Slice((*byte)(unsafe.Pointer(unsafe.SliceData(values))), len(values)*int(unsafe.Sizeof(one)))
}
