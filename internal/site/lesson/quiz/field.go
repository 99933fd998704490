package quiz

import (
	"fmt"
	"math"
	"slices"
	"strings"

	"github.com/gossiplab/gossiplab/internal/sim/run"
	"github.com/gossiplab/gossiplab/internal/sim/task"
	"github.com/gossiplab/gossiplab/internal/sim/words"
)

// field names a number in a record, such as steps, or in one phase: II.steps.
type field struct{ phase, name string }

const perNode = "_per_node"

// sentField is computed from a run, as no record has it: the messages in all packets, divided by the messages that
// must arrive.
const sentField = "sent_per_needed"

var (
	phaseFields  = []string{"steps", "calls", "calls" + perNode, "packets", "packets" + perNode}
	recordFields = slices.Concat(
		phaseFields,
		[]string{"complete", "lost", "ungathered", "leaders", "uninformed", "error", sentField},
		task.Membership.Fields,
	)
)

func parseField(text string) (field, error) {
	f, allowed := field{name: text}, recordFields
	if phase, name, inPhase := strings.Cut(text, "."); inPhase {
		f, allowed = field{phase, name}, phaseFields
	}
	if !slices.Contains(allowed, f.name) {
		return f, fmt.Errorf("there is no field %s; use %s", words.Quote(f.name), words.List(allowed, "or"))
	}
	return f, nil
}

// isCount reports whether a value of the field is shown as a whole number. That depends on the value, since "detected"
// and "agreed" are means if several nodes fail.
func (f field) isCount(value float64) bool {
	return !strings.Contains(f.name, "_per_") && f.name != "error" && value == math.Trunc(value)
}

func (f field) read(record run.Record) (float64, error) {
	cost, err := f.cost(record)
	if err != nil {
		return 0, err
	}
	values := map[string]float64{
		"steps": float64(cost.Steps), "calls": float64(cost.Calls), "packets": float64(cost.Packets),
		"complete": 0, "lost": float64(record.Lost),
	}
	if record.Complete {
		values["complete"] = 1
	}
	if value, present := record.Optional()[f.name]; present {
		return value, nil
	}
	name, isPerNode := strings.CutSuffix(f.name, perNode)
	value, present := values[name]
	if !present {
		return 0, fmt.Errorf("this run of %s has no %s", record.Algorithm, f.name)
	}
	if isPerNode {
		value /= float64(record.N)
	}
	return value, nil
}

// cost returns the steps, calls and packets of the field's phase, or of the whole run.
func (f field) cost(record run.Record) (run.Phase, error) {
	if f.phase == "" {
		return run.Phase{Steps: record.Steps, Calls: record.Calls, Packets: record.Packets}, nil
	}
	var names []string
	for _, phase := range record.Phases {
		if phase.Name == f.phase {
			return phase, nil
		}
		names = append(names, phase.Name)
	}
	return run.Phase{}, fmt.Errorf("this run of %s has no phase %s; use %s", record.Algorithm, words.Quote(f.phase),
		words.List(names, "or"))
}
