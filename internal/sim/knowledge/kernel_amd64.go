package knowledge

import features "golang.org/x/sys/cpu"

func kernels() []kernel {
	if features.X86.HasAVX2 {
		return []kernel{{"avx2", uniteAVX2, exchangeAVX2}, portable}
	}
	return []kernel{portable}
}

// These check no bounds: History builds only indexes below its cell count.

//go:noescape
func uniteAVX2(dst []Row, to []int32, src []Row, from []int32)

//go:noescape
func exchangeAVX2(rows []Row, node, depth []int32, pathRows []Row, path []int32)
