package main

import (
	"bytes"
	"fmt"
	"os/exec"
	"strings"
	"time"
)

// measurement is the wall time and peak memory of a whole process, which includes building the graph.
type measurement struct {
	seconds, megabytes float64
	// cpuSeconds is the processor time of all threads, in seconds.
	cpuSeconds float64
	output     []byte
}

// measure runs a command in a folder, and measures it.
func measure(folder string, command ...string) (measurement, error) {
	var output, stderr bytes.Buffer
	cmd := exec.Command(command[0], command[1:]...)
	cmd.Dir = folder
	cmd.Stdout, cmd.Stderr = &output, &stderr
	start := time.Now()
	if err := cmd.Run(); err != nil {
		return measurement{}, fmt.Errorf("%v: %w\n%s", command, err, stderr.Bytes())
	}
	return measurement{
		seconds:    time.Since(start).Seconds(),
		megabytes:  peakBytes(cmd.ProcessState) / 1e6,
		cpuSeconds: (cmd.ProcessState.UserTime() + cmd.ProcessState.SystemTime()).Seconds(),
		output:     output.Bytes(),
	}, nil
}

// binaryPath is the program under test.
const binaryPath = "bin/gossiplab"

// simulate measures `gossiplab run` with the given flags.
func simulate(flags string) measurement {
	m, err := measure(".", append([]string{binaryPath, "run", "--format", "json"}, strings.Fields(flags)...)...)
	exitOnError(err)
	return m
}

// bestOf returns the fastest of several measurements of the same run.
func bestOf(tries int, flags string) measurement {
	best := simulate(flags)
	for range tries - 1 {
		if m := simulate(flags); m.seconds < best.seconds {
			best = m
		}
	}
	return best
}
