//go:build !purego

package knowledge

import "golang.org/x/sys/cpu"

func kernels() []kernel {
	if cpu.X86.HasAVX2 {
		return []kernel{{"avx2", Block, uniteAVX2, exchangeAVX2, differingAVX2, membersPortable}, portable}
	}
	return []kernel{portable}
}

// These assembly functions check no bounds: History builds only indexes below its cell count.

//go:noescape
func uniteAVX2(dst []Row, to []int32, src []Row, from []int32)

//go:noescape
func exchangeAVX2(rows []Row, visits []visit, pathRows []Row, path []int32, want *Row)

//go:noescape
func differingAVX2(found []int32, rows []Row, cells []int32, want *Row) int
