package site

import (
	"encoding/binary"
	"slices"
)

// Bytes of the WebAssembly binary format.
const (
	wasmHeaderSize = 8
	dataSection    = 11
	i32Const       = 0x41
	endOfOffset    = 0x0b
)

// joinData makes one segment of a module's data. Go's linker leaves out every run of
// zeros, at the price of up to 100,000 segments, whose headers gzip far worse than the
// zeros would: this saves a tenth of each program. A module of another form is left as it is.
func joinData(module []byte) []byte {
	for at := wasmHeaderSize; at < len(module); {
		size, length := binary.Uvarint(module[at+1:])
		start, end := at+1+length, at+1+length+int(size)
		if module[at] != dataSection {
			at = end
			continue
		}
		memory, ok := readData(module[start:end])
		if !ok {
			break
		}
		segment := append(binary.AppendUvarint([]byte{1, 0, i32Const, 0, endOfOffset}, uint64(len(memory))), memory...)
		return slices.Concat(module[:at], binary.AppendUvarint([]byte{dataSection}, uint64(len(segment))), segment, module[end:])
	}
	return module
}

// readData returns the memory that a section of segments at fixed places describes.
func readData(section []byte) (memory []byte, ok bool) {
	next := func() int {
		number, length := binary.Uvarint(section)
		section = section[length:]
		return int(number)
	}
	for range next() {
		if next() != 0 || next() != i32Const {
			return nil, false
		}
		offset := next() // it is signed, and never negative
		if next() != endOfOffset {
			return nil, false
		}
		size := next()
		memory = append(memory, make([]byte, max(0, offset+size-len(memory)))...)
		section = section[copy(memory[offset:], section[:size]):]
	}
	return memory, true
}
