//go:build !amd64

package rng

const hasWide = false

func quickJumps([]int64, *[layers]quick, Key) uint64 { return 0 }
func land(*int32, []int64, int64, int64) int         { return 0 }
