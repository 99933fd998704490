// This file evaluates the numbers that a lesson quotes, such as {{steps &n=256}}, by making the runs.

package quiz

import (
	"context"
	"errors"
	"fmt"
	"maps"
	"math"
	"regexp"
	"runtime"
	"slices"
	"strconv"
	"strings"

	"github.com/gossiplab/gossiplab/internal/sim/graph"
	"github.com/gossiplab/gossiplab/internal/sim/knowledge"
	"github.com/gossiplab/gossiplab/internal/sim/run"
	"github.com/gossiplab/gossiplab/internal/sim/setting"
	"github.com/gossiplab/gossiplab/internal/sim/task"
	"github.com/gossiplab/gossiplab/internal/sim/words"
)

// measurement is a number read from one run, or from several seeds.
type measurement struct {
	number float64
	// isCount is false for ratios and means, which keep a decimal even when whole.
	isCount bool
	// values has the number of each run, where it is their mean.
	values []float64
}

func (m measurement) String() string {
	switch {
	case m.isCount || m.number >= 99.95 || m.number == 0:
		return words.Count(m.number)
	case m.number >= 0.995:
		return strconv.FormatFloat(m.number, 'f', 1, 64)
	case m.number >= 0.0995:
		return strconv.FormatFloat(m.number, 'f', 2, 64)
	case m.number >= 0.0001:
		return strconv.FormatFloat(m.number, 'g', 2, 64)
	}
	digits, power, _ := strings.Cut(strconv.FormatFloat(m.number, 'e', 1, 64), "e-")
	return digits + "×10⁻" + superscripts.Replace(strings.TrimLeft(power, "0"))
}

var superscripts = strings.NewReplacer(
	"0", "⁰", "1", "¹", "2", "²", "3", "³", "4", "⁴", "5", "⁵", "6", "⁶", "7", "⁷", "8", "⁸", "9", "⁹",
)

var statisticOfField = regexp.MustCompile(`^(min|max|sum)\((.*)\)$`)

// measure evaluates FIELD SETTINGS. Over several runs that is the mean, unless
// FIELD is wrapped in min(), max() or sum().
func (l *Lesson) measure(expression string) (measurement, error) {
	name, query, _ := strings.Cut(expression, " ")
	statistic := "mean"
	if match := statisticOfField.FindStringSubmatch(name); match != nil {
		statistic, name = match[1], match[2]
	}
	field, err := parseField(name)
	if err != nil {
		return measurement{}, err
	}
	sweep, err := l.sweep(query)
	if err != nil {
		return measurement{}, err
	}

	values, sum := make([]float64, sweep.Len()), 0.0
	for i := range values {
		values[i], err = l.runs.read(field, sweep.At(i))
		if err != nil {
			return measurement{}, err
		}
		sum += values[i]
	}
	number := sum
	switch statistic {
	case "min":
		number = slices.Min(values)
	case "max":
		number = slices.Max(values)
	case "sum":
	default:
		return measurement{sum / float64(len(values)), field.isCount(sum) && len(values) == 1, values}, nil
	}
	return measurement{number: number, isCount: field.isCount(number)}, nil
}

var runsSetting = &setting.Setting{Name: "runs", Numbers: &setting.Range{Min: 1, Max: 1000}}

// sweep parses a placeholder's settings. If there are none, or they start with &, it starts from the settings of the
// latest link, so that a link and its numbers cannot drift apart.
func (l *Lesson) sweep(query string) (setting.Sweep, error) {
	given := map[string]string{}
	if query == "" || query[0] == '&' {
		if l.isLinkBroken {
			return setting.Sweep{}, errAlreadyReported
		}
		if l.latestLink == nil {
			return setting.Sweep{}, errors.New(
				"no simulator link comes before it; give its settings in full, as in algorithm=fast&n=256",
			)
		}
		maps.Copy(given, l.latestLink)
		maps.DeleteFunc(given, func(name, _ string) bool { return setting.Named(name) == nil })
	}
	own, err := parseQuery(query)
	if err != nil {
		return setting.Sweep{}, err
	}
	maps.Copy(given, own)

	runs := setting.Value{Number: 1}
	if text, repeats := given[runsSetting.Name]; repeats {
		if runs, err = runsSetting.Parse(text); err != nil {
			return setting.Sweep{}, err
		}
		delete(given, runsSetting.Name)
	}
	sweep, err := setting.Parse(given, int(runs.Number))
	if varied := sweep.Varied(); len(varied) > 0 {
		return sweep, setting.Refuse(varied[0], "it has several values; pick one, as in &%s=%s", varied[0],
			sweep.List(varied[0])[0])
	}
	return sweep, err
}

// RunCache holds the records of the runs made so far, by their query.
type RunCache map[string]run.Record

func (cache RunCache) of(config setting.Config) (run.Record, error) {
	if record, known := cache[config.Query()]; known {
		return record, nil
	}
	job, err := run.NewJob(config, nil, run.Browser)
	if err != nil {
		return run.Record{}, err
	}
	record, err := job.Execute(context.Background(), runtime.GOMAXPROCS(0))
	if err == nil {
		cache[config.Query()] = record
	}
	return record, err
}

func (cache RunCache) read(f field, config setting.Config) (float64, error) {
	record, err := cache.of(config)
	if err != nil {
		return 0, err
	}
	if f.name != sentField {
		return f.read(record)
	}
	job, err := run.NewJob(config, nil, run.Browser)
	if err != nil {
		return 0, err
	}
	r := job.Start(context.Background(), 1, nil)
	if _, err := r.Finish(knowledge.Effort{}); err != nil {
		return 0, err
	}
	return r.Sent(record.Steps, graph.Identity(record.N)), nil
}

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
