package main

import (
	"runtime"
	"strconv"
	"strings"

	"github.com/spf13/pflag"

	"github.com/gossiplab/gossiplab/internal/sim/run"
	"github.com/gossiplab/gossiplab/internal/sim/setting"
	"github.com/gossiplab/gossiplab/internal/sim/words"
)

// This file parses the flags that divide the work: --threads, --memory and --shard.

const mostThreads = 4096

func parseThreads(text string) (int, error) {
	if text == "" {
		return runtime.GOMAXPROCS(0), nil
	}
	return parseCount("threads", text, mostThreads)
}

func addMemoryFlag(flags *pflag.FlagSet, text *string) {
	flags.StringVar(text, "memory", words.Bytes(run.Native.Memory), "Work within this `SIZE`, such as 500MB or 32GB")
}

var sizeUnits = map[string]float64{
	"m": 1e6, "mb": 1e6, "mib": 1 << 20,
	"g": 1e9, "gb": 1e9, "gib": 1 << 30,
	"t": 1e12, "tb": 1e12, "tib": 1 << 40,
}

// parseLimits returns the native limits with that much memory.
func parseLimits(memory string) (run.Limits, error) {
	unit := strings.TrimLeft(memory, "0123456789.")
	amount, err := strconv.ParseFloat(strings.TrimSuffix(memory, unit), 64)
	limits := run.Native
	if setting.IsGrouped(strings.TrimSuffix(memory, unit), ".") {
		return limits, setting.Refuse(
			"memory",
			"%s is ambiguous, since a point may mark thousands or decimals; write it without one, or with fewer decimals",
			words.Quote(memory),
		)
	}
	limits.Memory = amount * sizeUnits[strings.ToLower(strings.TrimSpace(unit))]
	if err != nil || limits.Memory < 1e6 {
		return limits, setting.Refuse("memory",
			"%s is not allowed; use a size of 1MB or more with its unit, such as 500MB or 32GB",
			words.Quote(memory))
	}
	return limits, nil
}

// parseShard reads i/k.
func parseShard(text string) (i, k int, err error) {
	first, second, _ := strings.Cut(text, "/")
	i, firstErr := strconv.Atoi(first)
	k, secondErr := strconv.Atoi(second)
	if firstErr != nil || secondErr != nil || i < 1 || i > k {
		return 0, 0, setting.Refuse("shard",
			"%s is not allowed; use i/k with i from 1 to k, such as 2/8",
			words.Quote(text))
	}
	return i, k, nil
}
