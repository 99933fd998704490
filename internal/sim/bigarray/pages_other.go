//go:build !linux

package bigarray

func wantHugePages([]byte) {}
