package bigarray

import "syscall"

// wantHugePages asks the kernel to back the memory with huge pages. A refusal only costs speed.
func wantHugePages(memory []byte) { _ = syscall.Madvise(memory, syscall.MADV_HUGEPAGE) }
