package wasmtune

// joinData makes one segment of a data section. Go's linker leaves out every run of
// zeros, at the price of up to 100,000 segments, whose headers gzip far worse than the
// zeros would: this saves a tenth of each program.
func joinData(section []byte) []byte {
	var memory []byte
	r := reader{bytes: section}
	for range r.number() {
		if !r.skip(0, i32Const) {
			return section
		}
		offset := r.number()
		if !r.skip(end) {
			return section
		}
		segment := r.take(r.number())
		memory = append(memory, make([]byte, max(0, offset+len(segment)-len(memory)))...)
		copy(memory[offset:], segment)
	}
	return appendSized([]byte{1, 0, i32Const, 0, end}, memory)
}
