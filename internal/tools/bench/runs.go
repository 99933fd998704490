package main

import (
	"cmp"
	"fmt"

	"github.com/gossiplab/gossiplab/internal/sim/words"
)

// measureRuns prints the time and memory of the paper's three algorithms at several sizes.
func measureRuns() {
	fmt.Println("| Run | n | Seconds | Processor seconds | Peak MB |\n|---|--:|--:|--:|--:|")
	for _, algorithm := range []string{"push-pull", "fast", "memory"} {
		for _, n := range []int{10_000, 30_000, 100_000, 300_000, 1_000_000} {
			flags := fmt.Sprintf("--algorithm %s --n %d", algorithm, n)
			if algorithm == "memory" {
				flags += fmt.Sprint(" --trees 3 --failures ", n/25)
			}
			m := simulate(flags)
			fmt.Printf("| `%s` | %s | %.2f | %.2f | %.0f |\n", algorithm, words.Count(n), m.seconds, m.cpuSeconds,
				m.megabytes)
		}
	}
}

// measureLecture compares lost calls, rumor spreading and push-sum with plain push-pull. Each time is the best of
// three.
func measureLecture() {
	fmt.Println("| Run at n = 100,000 | Seconds | Ratio to plain push-pull |\n|---|--:|--:|")
	var plain float64
	for _, algorithm := range []string{"push-pull", "push-pull --loss 0.2", "rumor", "push-sum"} {
		flags := "--algorithm " + algorithm
		seconds := bestOf(3, "--n 100000 "+flags).seconds
		plain = cmp.Or(plain, seconds)
		fmt.Printf("| `%s` | %.2f | %.2f |\n", flags, seconds, seconds/plain)
	}
}
