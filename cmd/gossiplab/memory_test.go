package main

import (
	"fmt"
	"os"
	"os/exec"
	"runtime"
	"strings"
	"testing"
)

// measureEnv names the environment variable that makes the test binary run a command line and report its own
// peak memory. The peak that the operating system reports to a parent would include the parent's memory.
const measureEnv = "GOSSIPLAB_TEST_MEASURED"

func TestRunsOfUnknownLengthStayWithinTheMemoryLimit(t *testing.T) {
	if runtime.GOOS != "linux" {
		t.Skip("the peak is read from /proc")
	}
	if line := os.Getenv(measureEnv); line != "" {
		fmt.Print(succeed(t, line).stdout, contentOf(t, "/proc/self/status"))
		return
	}
	const limit = 150e6
	process := exec.Command(os.Args[0], "-test.run=^"+t.Name()+"$")
	process.Env = append(
		os.Environ(),
		measureEnv+"=run --n 4k --graph star --algorithm broadcast-push --max-steps 6000 --runs 3 --threads 3 --format json --memory 150MB",
	)
	output, err := process.CombinedOutput()
	_, status, _ := strings.Cut(string(output), "VmHWM:")
	var kibibytes float64
	_, scanErr := fmt.Sscan(status, &kibibytes)
	if err != nil || scanErr != nil || strings.Count(string(output), `"settings"`) != 3 {
		t.Fatalf("%v, %v: %s", err, scanErr, output)
	}
	// A peak far below the limit would mean that these runs no longer test it.
	if peak := kibibytes * 1024; peak > 1.25*limit || peak < limit/2 {
		t.Errorf("the peak is %.0f MB", peak/1e6)
	}
}

func TestATightLimitChangesNoRecord(t *testing.T) {
	const line = "run --n 300 --graph star,ring --algorithm broadcast-push,push-pull --runs 3 --format json"
	if tight := succeed(t, line+" --memory 6MB --threads 8"); tight != succeed(t, line+" --threads 1") {
		t.Errorf("got %+v", tight)
	}
}

func TestASweepFinishesAroundRunsPastTheMemoryLimit(t *testing.T) {
	const line = "run --algorithm push-pull --graph ring --n 20,2000,30 --runs 2 --resume --out results.csv"
	var messages []string
	for _, threads := range []string{"1", "4"} {
		workWith(t, nil)
		got := invoke(line+" --memory 3MB --threads "+threads, "")
		expectText(t, got.stderr, "4 of 6 runs finished", "n=2000&seed=1", "n=2000&seed=2", "limit of 3 MB", "--memory")
		kept := parseRecords(t, contentOf(t, "results.csv"))
		if got.code != exitBadInput || len(kept) != 4 || kept[3].N != 30 {
			t.Errorf("exit %d, with %+v", got.code, kept)
		}
		messages = append(messages, got.stderr)
	}
	if messages[0] != messages[1] {
		t.Errorf("the threads change the message: %q", messages)
	}
	succeed(t, line)
	if len(parseRecords(t, contentOf(t, "results.csv"))) != 6 {
		t.Error("more memory did not add the missing runs")
	}
	expectRefusal(t, "run --n 100k --memory 9MB", "--memory raises the limit")
}
