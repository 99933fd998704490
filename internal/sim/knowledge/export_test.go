package knowledge

// WithBlock shrinks the blocks, so that runs small enough for the naive reference
// take the same shortcuts as large ones.
func (e Effort) WithBlock(block int) Effort {
	e.block = block
	return e
}

// KernelNames lists the kernels that this processor can run.
func KernelNames() (names []string) {
	for _, k := range kernels() {
		names = append(names, k.name)
	}
	return names
}

// UseKernel switches all trackers to a kernel until restore is called.
func UseKernel(name string) (restore func()) {
	before := activeKernel
	for _, k := range kernels() {
		if k.name == name {
			activeKernel = k
		}
	}
	return func() { activeKernel = before }
}
