package experiment

import (
	"cmp"
	"slices"
	"strings"

	"github.com/gossiplab/gossiplab/internal/sim/graph"
	"github.com/gossiplab/gossiplab/internal/sim/protocol"
	"github.com/gossiplab/gossiplab/internal/sim/run"
	"github.com/gossiplab/gossiplab/internal/sim/setting"
)

// axis describes the setting that varies, and places a record along it.
func (o *Own) axis(values []setting.Value) (Axis, func(run.Record) float64) {
	switch o.Vary {
	case setting.N:
		return Axis{Label: nodesAxis.Label, Log: spansDecade(values)}, nodes
	case setting.Degree:
		return Axis{Label: degreeAxis.Label, Log: spansDecade(values)}, degree
	}
	axis, scale := Axis{Label: labelOf(setting.Named(o.Vary)), Log: spansDecade(values)}, 1.0
	if slices.ContainsFunc(values, isShare) {
		axis.Label, scale = axis.Label+", in % of n", 100
	}
	return axis, func(r run.Record) float64 { return scale * valueIn(r, o.Vary).Number }
}

// spansDecade is true for positive values that a linear axis would crowd at its start.
func spansDecade(values []setting.Value) bool {
	var numbers []float64
	for _, v := range values {
		if v.Word == "" || isShare(v) {
			numbers = append(numbers, v.Number)
		}
	}
	if len(numbers) == 0 {
		return false
	}
	slices.Sort(numbers)
	least, middle, most := numbers[0], numbers[(len(numbers)-1)/2], numbers[len(numbers)-1]
	return least > 0 && most >= 10*least && middle < most/3
}

// valueIn returns what a run was asked for, where its record may say what came of that.
func valueIn(r run.Record, name string) setting.Value {
	s := setting.Named(name)
	value, _ := s.Parse(cmp.Or(setting.SplitQuery(r.Settings)[name], s.Default)) // the run took it
	if name == setting.N {
		value.Number = float64(r.N)
	}
	return value
}

func lineName(name string, value setting.Value) string {
	switch name {
	case setting.Algorithm:
		return protocol.Named(value.Word).Title
	case setting.Graph:
		return modelNamed(value.Word).Title
	}
	return name + " = " + value.String()
}

func modelNamed(name string) graph.Model {
	return graph.Models[slices.IndexFunc(graph.Models, func(m graph.Model) bool { return m.Name == name })]
}

// labelOf adds a setting's name in links to its label, where that says something else.
func labelOf(s *setting.Setting) string {
	if strings.EqualFold(s.Label, s.Name) {
		return s.Label
	}
	return s.Label + " (" + s.Name + ")"
}

func lowerFirst(label string) string { return strings.ToLower(label[:1]) + label[1:] }
