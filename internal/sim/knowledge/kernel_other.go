//go:build !amd64

package knowledge

func kernels() []kernel { return []kernel{portable} }
