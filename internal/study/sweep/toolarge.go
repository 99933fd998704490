package sweep

import (
	"fmt"
	"slices"
	"strings"

	"github.com/gossiplab/gossiplab/internal/sim/words"
)

// mostNamed keeps the message about runs past the memory limit readable.
const mostNamed = 10

// tooLarge collects the runs that passed the memory limit.
type tooLarge struct {
	indexes []int
	// cause is the error of the first in the plan's order, whichever ended first.
	cause error
}

func (t *tooLarge) add(index int, err error) {
	at, _ := slices.BinarySearch(t.indexes, index)
	if t.indexes = slices.Insert(t.indexes, at, index); at == 0 {
		t.cause = err
	}
}

// err names them, and is nil if there are none.
func (t *tooLarge) err(plan Plan) error {
	count := len(t.indexes)
	if count == 0 || plan.Len() == 1 && plan.whole == 1 {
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
