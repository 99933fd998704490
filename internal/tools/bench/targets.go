package main

import (
	"encoding/json"
	"fmt"
	"math"
)

const pushPull = "--algorithm push-pull "

// measureTargets measures each workload that has a speed target, and prints whether the target is met.
func measureTargets() {
	reference := referenceSeconds()
	fmt.Println("| Work | Measured | Ratio | Target | Met |\n|---|---|---|---|---|")

	m := bestOf(3, pushPull+"--graph grid --n 50000")
	printRow("Push-pull on a grid, n = 50,000", fmt.Sprintf("%.2f s", m.seconds), m.seconds/reference, "yardsticks",
		atMost(0.3))

	m = bestOf(5, pushPull+"--n 100000")
	printRow("Push-pull, n = 100,000", fmt.Sprintf("%.2f s", m.seconds), reference/m.seconds,
		"times the yardstick's speed", atLeast(22))

	measureCuts(m.seconds)

	swim := bestOf(5, "--algorithm swim --n 1000 --failures 1 --fail-at 31").seconds
	printRow("300 steps of SWIM, n = 1,000", fmt.Sprintf("%.2f s", swim), swim/m.seconds,
		"times push-pull at n = 100,000", atMost(1))

	m = simulate(pushPull + "--n 1000000")
	printRow("Push-pull, n = 1,000,000", fmt.Sprintf("%.1f s", m.seconds),
		m.seconds/reference, "yardsticks", atMost(2.5))
	printRow("The peak memory of that run", fmt.Sprintf("%.0f MB", m.megabytes), m.megabytes/1000, "GB", atMost(1))

	var frames struct{ Rate, Empty float64 }
	exitOnError(json.Unmarshal(runBrowserBench("rate", "n=100000"), &frames))
	printRow("Three panes, n = 100,000", fmt.Sprintf("%.1f frames a second, against %.1f", frames.Rate, frames.Empty),
		frames.Rate/frames.Empty, "of the empty scene's rate", atLeast(0.8))
}

// measureCuts compares the slowest of three network cuts with plain, the seconds that the run takes without a cut.
func measureCuts(plain float64) {
	slowest := 0.0
	for _, cut := range []string{"0-49999@1-20", "0-49999@5-24", "5@1-20"} {
		slowest = max(slowest, bestOf(5, pushPull+"--n 100000 --cut "+cut).seconds)
	}
	printRow("The same with a cut of 20 steps", fmt.Sprintf("%.2f s", slowest), slowest/plain,
		"times the run without", atMost(5))
}

// target is the range in which a ratio should be.
type target struct {
	text      string
	low, high float64
}

func atMost(high float64) target { return target{fmt.Sprint("at most ", high), 0, high} }
func atLeast(low float64) target { return target{fmt.Sprint("at least ", low), low, math.Inf(1)} }

func printRow(work, measured string, ratio float64, unit string, t target) {
	met := "no"
	if t.low <= ratio && ratio <= t.high {
		met = "yes"
	}
	fmt.Printf("| %s | %s | %.2f %s | %s | %s |\n", work, measured, ratio, unit, t.text, met)
}
