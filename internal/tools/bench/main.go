// Command bench measures the command line and the page against the plain bit-matrix
// method, as ratios within one run. Run it as `make bench`, on an idle machine.
package main

import (
	"cmp"
	"flag"
	"fmt"
	"log"
	"math"
	"os"
	"os/exec"
	"runtime"
	"strconv"
	"strings"

	"github.com/gossiplab/gossiplab/internal/sim/words"
)

const yardstickNodes = 100_000

func main() {
	log.SetFlags(0)
	plain := flag.Int("plain", 0, "only run the plain method on this many nodes")
	only := flag.String("only", "", "measure only the `native` or the `browser` part")
	flag.Parse()
	if *plain > 0 {
		steps, err := plainPushPull(*plain)
		check(err)
		fmt.Printf("{\"steps\":%d}\n", steps)
		return
	}

	self, err := os.Executable()
	check(err)
	yardstick, err := measure(self, "-plain", strconv.Itoa(yardstickNodes))
	check(err)
	fmt.Printf("%s/%s, %d cores. The plain method at n = 100,000: %.1f s, %.0f MB.\n\n",
		runtime.GOOS, runtime.GOARCH, runtime.NumCPU(), yardstick.seconds, yardstick.megabytes)
	if *only != "browser" {
		measureRuns(yardstick)
		measureLecture()
		measureGraph()
	}
	if *only != "native" {
		page := exec.Command("node", "tools/bench.mjs", fmt.Sprint(yardstick.seconds))
		page.Dir, page.Stdout, page.Stderr = "web", os.Stdout, os.Stderr
		check(page.Run())
	}
}

func check(err error) {
	if err != nil {
		log.Fatal(err)
	}
}

func measureRuns(yardstick measurement) {
	fmt.Println("| Run | n | Seconds | Ratio to the plain method at 100,000 | Peak MB |\n|---|--:|--:|--:|--:|")
	for _, algorithm := range []string{"push-pull", "fast", "memory"} {
		for _, n := range []int{10_000, 30_000, 100_000, 300_000, 1_000_000} {
			flags := fmt.Sprintf("--algorithm %s --n %d", algorithm, n)
			if algorithm == "memory" {
				flags += fmt.Sprint(" --trees 3 --failures ", n/25)
			}
			m, err := measure(strings.Fields("bin/gossiplab run --format json " + flags)...)
			check(err)
			if algorithm == "push-pull" && n == yardstickNodes && m.Steps != yardstick.Steps {
				log.Fatalf("the tuned path finds %d steps, and the plain method %d", m.Steps, yardstick.Steps)
			}
			fmt.Printf("| `%s` | %s | %.2f | %.3f | %.0f |\n", algorithm, words.Count(n), m.seconds, m.seconds/yardstick.seconds, m.megabytes)
		}
	}
}

// measureLecture sets rumors and lost calls against plain push-pull, each at its best of three.
func measureLecture() {
	fmt.Println("\n| Run at n = 100,000 | Seconds | Ratio to plain push-pull |\n|---|--:|--:|")
	var plain float64
	for _, flags := range []string{"--algorithm push-pull", "--algorithm push-pull --loss 0.2", "--algorithm rumor", "--algorithm push-sum"} {
		seconds := math.Inf(1)
		for range 3 {
			m, err := measure(strings.Fields("bin/gossiplab run --format json --n 100000 " + flags)...)
			check(err)
			seconds = min(seconds, m.seconds)
		}
		plain = cmp.Or(plain, seconds)
		fmt.Printf("| `%s` | %.2f | %.2f |\n", flags, seconds, seconds/plain)
	}
}

// measureGraph times `graph`, which counts the edges, and a run cut off at once,
// which also looks up every node's dials.
func measureGraph() {
	counted, err := measure(strings.Fields("bin/gossiplab graph --n 100000 --format json")...)
	check(err)
	dialled, err := measure(strings.Fields("bin/gossiplab run --algorithm election --n 100000 --max-steps 0 --format json")...)
	check(err)
	fmt.Printf("\nG(n, p) at n = 100,000: %.2f s for one pass, %.2f s ready to dial.\n", counted.seconds, dialled.seconds)

	const script = "import igraph, math; igraph.Graph.Erdos_Renyi(n=100000, p=math.log2(100000)**2/100000); print('{}')"
	for _, python := range []string{"python3", "/usr/bin/python3"} {
		if igraph, err := measure(python, "-c", script); err == nil {
			fmt.Printf("igraph: %.1f s, which is %.0f× and %.0f× as long.\n\n", igraph.seconds, igraph.seconds/counted.seconds, igraph.seconds/dialled.seconds)
			return
		}
	}
	fmt.Print("Python's igraph is not installed, so there is nothing to compare that with.\n\n")
}
