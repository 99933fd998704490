package site

import (
	"bytes"
	"encoding/binary"
	"slices"
)

// These constants are from WebAssembly's binary format.
const (
	wasmHeaderSize  = 8
	wasmDataSection = 11
	wasmI32Const    = 0x41
	wasmEnd         = 0x0b
)

// joinDataSegments rewrites a WebAssembly module so that its initial memory is in one data segment. Go's linker
// leaves out every run of zeros, at the price of up to 100,000 segments, whose headers gzip far worse than the
// zeros would. Joining them saves a tenth of each program's download.
func joinDataSegments(module []byte) []byte {
	joined := slices.Clone(module[:wasmHeaderSize])
	for rest := bytes.NewBuffer(module[wasmHeaderSize:]); rest.Len() > 0; {
		id := rest.Next(1)[0]
		section := rest.Next(readLEB128(rest))
		if id == wasmDataSection {
			section = asOneSegment(section)
		}
		joined = appendSized(append(joined, id), section)
	}
	return joined
}

// asOneSegment rewrites a data section. It changes nothing unless every segment has a constant offset.
func asOneSegment(section []byte) []byte {
	var memory []byte
	rest := bytes.NewBuffer(section)
	for range readLEB128(rest) {
		if !bytes.Equal(rest.Next(2), []byte{0, wasmI32Const}) {
			return section
		}
		offset := readLEB128(rest)
		if !bytes.Equal(rest.Next(1), []byte{wasmEnd}) {
			return section
		}
		segment := rest.Next(readLEB128(rest))
		memory = append(memory, make([]byte, max(0, offset+len(segment)-len(memory)))...)
		copy(memory[offset:], segment)
	}
	return appendSized([]byte{1, 0, wasmI32Const, 0, wasmEnd}, memory)
}

// readLEB128 reads a number that is not negative.
func readLEB128(from *bytes.Buffer) int {
	number, _ := binary.ReadUvarint(from) // The module comes from Go's linker, so it is whole.
	return int(number)
}

// appendSized appends the length of part in LEB128, and then part.
func appendSized(to, part []byte) []byte {
	return append(binary.AppendUvarint(to, uint64(len(part))), part...)
}
