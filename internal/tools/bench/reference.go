package main

import (
	"encoding/json"
	"flag"
	"fmt"
	"log"
	"os"
	"path/filepath"
	"sync"
)

const referenceNodes = "100000"

var baseline = flag.String("baseline", "", "a C++ `file` to time in place of the plain method; its argument is n")

// referenceSeconds returns the time that the reference program takes at n = 100,000. The reference is
// plainPushPull, or the C++ program that -baseline names. The output calls this time the yardstick.
var referenceSeconds = sync.OnceValue(func() float64 {
	name, timed := "the plain method", timePlain
	if *baseline != "" {
		name, timed = filepath.Base(*baseline), timeBaseline
	}
	m, err := timed()
	exitOnError(err)
	fmt.Printf("The yardstick is %s at n = 100,000: %.1f s, %.0f MB.\n\n", name, m.seconds, m.megabytes)
	return m.seconds
})

func timePlain() (measurement, error) {
	self, err := os.Executable()
	if err != nil {
		return measurement{}, err
	}
	m, err := measure(".", self, "-plain", referenceNodes)
	if err == nil {
		checkSameSteps(m, simulate("--algorithm push-pull --n "+referenceNodes))
	}
	return m, err
}

func timeBaseline() (measurement, error) {
	folder, err := os.MkdirTemp("", "gossiplab-bench")
	if err != nil {
		return measurement{}, err
	}
	defer os.RemoveAll(folder)
	program := filepath.Join(folder, "baseline")
	if _, err := measure(".", "c++", "-std=c++17", "-O3", "-march=native", "-o", program, *baseline); err != nil {
		return measurement{}, err
	}
	return measure(".", program, referenceNodes)
}

// checkSameSteps stops the benchmark if the plain method and the simulator disagree on the number of steps.
func checkSameSteps(plain, simulator measurement) {
	var want, got struct{ Steps int }
	exitOnError(json.Unmarshal(plain.output, &want))
	exitOnError(json.Unmarshal(simulator.output, &got))
	if got != want {
		log.Fatalf("the command line finds %d steps, and the plain method %d", got.Steps, want.Steps)
	}
}
