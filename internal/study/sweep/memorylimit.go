package sweep

import (
	"fmt"
	"runtime"
	"runtime/debug"
	"slices"
	"strings"

	"github.com/gossiplab/gossiplab/internal/sim/words"
)

// minHeapLimit is the lowest limit given to the garbage collector. Below it the collector would run all the time.
const minHeapLimit = 24e6

// LimitHeap makes the garbage collector keep the heap within limit bytes above its present size, until
// release is called. By default the collector lets the heap double.
func LimitHeap(limit float64) (release func()) {
	var stats runtime.MemStats
	runtime.ReadMemStats(&stats)
	// Reading a large file leaves garbage, which must not count towards the present size.
	if stats.HeapAlloc > minHeapLimit {
		debug.FreeOSMemory()
		runtime.ReadMemStats(&stats)
	}
	before := debug.SetMemoryLimit(-1)
	if wanted := float64(stats.HeapAlloc) + max(limit, minHeapLimit); wanted < float64(before) {
		debug.SetMemoryLimit(int64(wanted))
	}
	return func() { debug.SetMemoryLimit(before) }
}

// mostNamed bounds how many runs the error of oversizedRuns names.
const mostNamed = 10

// oversizedRuns collects the runs that passed the memory limit.
type oversizedRuns struct {
	indexes []int
	// cause is the error of the run that is first in the plan, so that it does not depend on timing.
	cause error
}

func (t *oversizedRuns) add(index int, err error) {
	at, _ := slices.BinarySearch(t.indexes, index)
	t.indexes = slices.Insert(t.indexes, at, index)
	if at == 0 {
		t.cause = err
	}
}

// err returns an error that names the runs, or nil if there are none.
func (t *oversizedRuns) err(plan Plan) error {
	count := len(t.indexes)
	if count == 0 || plan.Len() == 1 && plan.total == 1 {
		return t.cause
	}
	var names []string
	for _, index := range t.indexes[:min(count, mostNamed)] {
		names = append(names, plan.Job(index).Query())
	}
	if count > mostNamed {
		names = append(names, words.Count(count-mostNamed)+" more")
	}
	which := ""
	if count > 1 {
		which = " for the first,"
	}
	return fmt.Errorf("%s of %s finished; no record for %s:%s %w",
		words.Count(plan.Len()-count), words.Counted(plan.Len(), "run"), strings.Join(names, ", "), which, t.cause)
}
