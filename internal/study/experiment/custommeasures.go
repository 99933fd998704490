package experiment

import (
	"slices"
	"strings"

	"github.com/gossiplab/gossiplab/internal/sim/protocol"
	"github.com/gossiplab/gossiplab/internal/sim/run"
	"github.com/gossiplab/gossiplab/internal/sim/task"
	"github.com/gossiplab/gossiplab/internal/study/interval"
)

// customMeasure is a quantity that a custom experiment can chart. Saved links hold the names, so they never
// change.
type customMeasure struct {
	name     string
	axis     Axis
	reading  string
	measures []measure
	// has reports whether an algorithm's records have the quantity. It is nil if all do.
	has func(*protocol.Algorithm) bool
}

var customMeasures = []customMeasure{
	{name: "steps", axis: Axis{Label: "Time in steps"},
		measures: always(func(r run.Record) float64 { return float64(r.Steps) })},
	{name: "calls-per-node", axis: callsAxis, measures: callsPerNode},
	{name: "packets-per-node", axis: packetsAxis, measures: packetsPerNode},
	{name: "calls", axis: Axis{Label: "Calls in all"},
		measures: always(func(r run.Record) float64 { return float64(r.Calls) })},
	{name: "packets", axis: Axis{Label: "Packets in all"},
		measures: always(func(r run.Record) float64 { return float64(r.Packets) })},
	{name: "complete", axis: Axis{Label: "Share of complete runs"},
		measures: []measure{{interval: interval.Wilson, of: func(r run.Record) (float64, bool) {
			if r.Complete {
				return 1, true
			}
			return 0, true
		}}}},
	{name: "lost", axis: Axis{Label: "Messages lost"},
		reading:  "A message is lost if it is a healthy node's and some healthy node lacks it at the end.",
		has:      func(a *protocol.Algorithm) bool { return a.Task == task.Gossip },
		measures: always(func(r run.Record) float64 { return float64(r.Lost) })},
	{name: "ungathered", axis: Axis{Label: "Messages left ungathered"},
		has:      func(a *protocol.Algorithm) bool { return a.Gathers },
		measures: meanOf("ungathered")},
	{name: "leaders", axis: Axis{Label: "Leaders"},
		has:      func(a *protocol.Algorithm) bool { return a.Task == task.Election },
		measures: meanOf("leaders")},
	{name: "residue", axis: Axis{Label: "Residue (uninformed / n)"}, has: reports("uninformed"),
		reading: "The residue is the share of nodes that are healthy and were never reached.",
		measures: mean(func(r run.Record) (float64, bool) {
			uninformed, has := r.Optional()["uninformed"]
			return uninformed / float64(r.N), has
		})},
	taskMeasure("error", Axis{Label: "Error at the end", Log: true}, ""),
	taskMeasure("detected", Axis{Label: "Steps until the first node notices"}, unnoticedReading),
	taskMeasure("agreed", Axis{Label: "Steps until all nodes notice"}, unnoticedReading),
	taskMeasure("mistakes", mistakesAxis, mistakesReading),
	taskMeasure("entries-per-node", entriesAxis, ""),
}

// taskMeasure is the mean of the record field of that name, which only some tasks report.
func taskMeasure(name string, axis Axis, reading string) customMeasure {
	field := strings.ReplaceAll(name, "-", "_")
	return customMeasure{name: name, axis: axis, reading: reading, has: reports(field), measures: meanOf(field)}
}

// reports returns a test of whether an algorithm's task reports the field.
func reports(field string) func(*protocol.Algorithm) bool {
	return func(a *protocol.Algorithm) bool { return slices.Contains(a.Task.Fields, field) }
}

// MeasureChoices lists the measures that every one of the algorithms has.
func (o *Custom) MeasureChoices() (offers []Choice) {
	for _, m := range customMeasures {
		if m.has == nil || !slices.ContainsFunc(o.algorithms(), func(a *protocol.Algorithm) bool { return !m.has(a) }) {
			offers = append(offers, Choice{Name: m.name, Label: m.axis.Label})
		}
	}
	return offers
}
