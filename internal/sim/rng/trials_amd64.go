package rng

import "golang.org/x/sys/cpu"

var hasWide = cpu.X86.HasAVX512F && cpu.X86.HasAVX512DQ && cpu.X86.HasAVX512VL

// quickJumps writes quickJump of key.At(0), key.At(1) and so on, and returns a bit for
// each key that is not quick. The jumps must be 8, 16 … or 64.
//
//go:noescape
func quickJumps(jumps []int64, table *[layers]quick, key Key) (slow uint64)

// land takes those jumps from at, and writes the landings that are below to. It writes nothing beyond them.
//
//go:noescape
func land(landings *int32, jumps []int64, at, to int64) (count int)
