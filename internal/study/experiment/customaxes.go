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

// This file labels and scales the axes and the lines of a custom experiment.

// axis returns the horizontal axis, and a function that gives a record's position on it.
func (o *Custom) axis(values []setting.Value) (Axis, func(run.Record) float64) {
	switch o.Vary {
	case setting.N:
		return Axis{Label: nodesAxis.Label, Log: needsLogAxis(values)}, nodes
	case setting.Degree:
		return Axis{Label: degreeAxis.Label, Log: needsLogAxis(values)}, degree
	}
	axis, scale := Axis{Label: labelOf(setting.Named(o.Vary)), Log: needsLogAxis(values)}, 1.0
	if slices.ContainsFunc(values, isShare) {
		axis.Label, scale = axis.Label+", in % of n", 100
	}
	return axis, func(r run.Record) float64 { return scale * valueIn(r, o.Vary).Number }
}

// needsLogAxis reports whether the values call for a logarithmic axis: they are positive, span a factor of ten,
// and would crowd the start of a linear axis.
func needsLogAxis(values []setting.Value) bool {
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

// valueIn returns a setting as the run was given it. The record's own field may differ: failures=5% is
// recorded as a count.
func valueIn(r run.Record, name string) setting.Value {
	s := setting.Named(name)
	value, _ := s.Parse(cmp.Or(setting.SplitQuery(r.Settings)[name], s.Default)) // a recorded setting is valid
	if name == setting.N {
		value.Number = float64(r.N)
	}
	return value
}

// lineName labels one value of a setting, as in a legend.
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

// labelOf returns a setting's label, followed by its name in links if the two differ.
func labelOf(s *setting.Setting) string {
	if strings.EqualFold(s.Label, s.Name) {
		return s.Label
	}
	return s.Label + " (" + s.Name + ")"
}

func lowerFirst(label string) string { return strings.ToLower(label[:1]) + label[1:] }
