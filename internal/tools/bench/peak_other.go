//go:build !unix

package main

import (
	"math"
	"os"
)

// peakBytes returns NaN, since peak memory is measured only on Unix.
func peakBytes(*os.ProcessState) float64 { return math.NaN() }
