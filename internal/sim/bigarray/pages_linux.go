package bigarray

import "syscall"

// wantHugePages is only a hint, so a refusal changes nothing but speed.
func wantHugePages(memory []byte) { _ = syscall.Madvise(memory, syscall.MADV_HUGEPAGE) }
