package experiment

import (
	"errors"
	"fmt"
	"slices"

	"github.com/gossiplab/gossiplab/internal/sim/graph"
	"github.com/gossiplab/gossiplab/internal/sim/protocol"
	"github.com/gossiplab/gossiplab/internal/sim/run"
	"github.com/gossiplab/gossiplab/internal/sim/setting"
	"github.com/gossiplab/gossiplab/internal/sim/task"
)

// This file fills the form for a custom experiment: the choices in its menus, and the values that it suggests.

// Choice is one choice in a menu of the form.
type Choice struct {
	Name  string `json:"name"`
	Label string `json:"label"`
	// IsConstant sets the many constants of the algorithms apart from the other settings.
	IsConstant bool `json:"isConstant,omitempty"`
}

// valuesInUse returns the values that a setting has in the runs: one for each series, or else its one fixed value.
func (o *Custom) valuesInUse(name string) []setting.Value {
	if name == o.Series {
		if list, err := setting.Named(name).ParseList(o.SeriesValues); err == nil {
			return list
		}
	}
	return o.compared.List(name)[:1]
}

// algorithms returns the algorithms of the runs.
func (o *Custom) algorithms() (algorithms []*protocol.Algorithm) {
	for _, value := range o.valuesInUse(setting.Algorithm) {
		algorithms = append(algorithms, o.compared.At(0).Named(value.Word))
	}
	return algorithms
}

// isMembership reports whether some runs have the membership task, which allows only small complete graphs.
func (o *Custom) isMembership() bool {
	return slices.ContainsFunc(o.algorithms(), func(a *protocol.Algorithm) bool { return a.Task == task.Membership })
}

// applies reports whether a setting can change any of the runs.
func (o *Custom) applies(s *setting.Setting) bool {
	switch graphs := o.valuesInUse(setting.Graph); s.Name {
	case setting.N:
		return slices.ContainsFunc(graphs, func(v setting.Value) bool { return v.Word != graph.File })
	case protocol.Duration.Name:
		return o.isMembership()
	case setting.Graph:
		return !o.isMembership()
	case setting.Degree:
		return !o.isMembership() &&
			slices.ContainsFunc(graphs, func(v setting.Value) bool { return modelNamed(v.Word).HasDegree })
	}
	params := o.fixedParams()
	return s.Algorithms == nil || slices.ContainsFunc(o.algorithms(), func(a *protocol.Algorithm) bool {
		return slices.ContainsFunc(a.Parts(params), func(part *protocol.Algorithm) bool {
			return slices.Contains(s.Algorithms, part.Name)
		})
	})
}

// fixedParams returns the parameters that the fixed settings give.
func (o *Custom) fixedParams() protocol.Params {
	fixed := o.compared.At(0)
	return fixed.Params(fixed.Int(setting.N))
}

// offers lists the settings that keep accepts and that affect the runs. It leaves out the seed, which varies
// among the runs of each point.
func (o *Custom) offers(keep func(*setting.Setting) bool) (offers []Choice) {
	for _, s := range setting.Table {
		if s.Name != setting.Seed && s.Name != setting.Script && !s.TakesText() && keep(s) && o.applies(s) {
			offers = append(offers, Choice{s.Name, labelOf(s), s.Constant != nil})
		}
	}
	return offers
}

// VaryChoices lists the settings that can go along the horizontal axis.
func (o *Custom) VaryChoices() []Choice {
	return o.offers(func(s *setting.Setting) bool { return s.Numbers != nil })
}

// SeriesChoices lists the settings that can tell lines apart.
func (o *Custom) SeriesChoices() []Choice {
	return o.offers(func(*setting.Setting) bool { return true })
}

// WordChoices lists the values of a setting that takes only a few words, and is empty for others.
func (o *Custom) WordChoices(name string) []Choice {
	offers, s := []Choice{}, setting.Named(name)
	if s == nil || s.Numbers != nil || name == setting.FailNodes || name == setting.Cut {
		return offers
	}
	for _, word := range s.Words {
		offer := Choice{Name: word, Label: word}
		if name == setting.Algorithm || name == setting.Graph {
			offer.Label = lineName(name, setting.Value{Word: word})
		}
		isSupplied := word == graph.File || word == protocol.Script.Name || word == protocol.ByHand.Name
		if !isSupplied || slices.Contains(o.compared.List(name), setting.Value{Word: word}) {
			offers = append(offers, offer)
		}
	}
	return offers
}

// defaultVary chooses the setting for the horizontal axis when the link names none.
func (o *Custom) defaultVary() string {
	for _, name := range []string{setting.N, setting.Degree} {
		if name != o.Series && o.applies(setting.Named(name)) && (name != setting.N || len(o.usualSizes()) > 2) {
			return name
		}
	}
	if o.Series == setting.Failures {
		return setting.MaxSteps
	}
	return setting.Failures
}

// suggestions has lists for the settings whose allowed range says little about which values are worth trying.
var suggestions = map[string]string{
	setting.Degree: "8..256:x2", setting.Failures: "0%..50%:10%",
	setting.FailAt: "1..10", setting.MaxSteps: "2..20:2",
}

// usualSizes lists the sizes to suggest, without those that lack a node which the fixed settings need.
func (o *Custom) usualSizes() (sizes []int) {
	smallest, largest := 32, 2048
	if o.isMembership() {
		smallest, largest = 8, 256
	}
	needsNodes := []string{setting.Cut, setting.FailNodes, setting.Source, setting.Failures, protocol.Placed.Name}
	for n := smallest; n <= largest; n *= 2 {
		config := o.compared.At(0)
		config.Set(setting.N, float64(n))
		_, err := run.NewJob(config, nil, run.Browser)
		refused, isRefused := errors.AsType[*setting.Error](err)
		if !isRefused || !slices.Contains(needsNodes, refused.Setting) || refused.Setting == o.Series {
			sizes = append(sizes, n)
		}
	}
	return sizes
}

// suggestValues suggests values for the horizontal axis. It takes the comparison's list if that is long enough
// to draw a line.
func (o *Custom) suggestValues(s *setting.Setting) string {
	if s == nil || s.Numbers == nil {
		return ""
	}
	list := o.compared.List(s.Name)
	if len(list) > 2 && checkAxis(s.Name, list) == nil {
		return setting.Format(list)
	}
	fixed, r := list[0].Number, s.Numbers
	if s.Constant != nil {
		fixed = s.Constant.Value(o.fixedParams())
	}
	candidates := []string{suggestions[s.Name]}
	switch {
	case s.Name == setting.N && len(o.usualSizes()) > 2:
		return fmt.Sprintf("%d..%d:x2", slices.Min(o.usualSizes()), slices.Max(o.usualSizes()))
	case s.Name == setting.N && o.isMembership():
		return setting.Format(slices.Compact([]setting.Value{list[0], {Number: float64(run.Browser.Members)}}))
	case s.Name == setting.N:
		return fmt.Sprintf("%.0f..%.0f:x2", fixed, min(4*fixed, float64(run.Browser.Nodes)))
	case r.Fraction && fixed > 0 && fixed < 0.01:
		candidates = append(candidates, "1e-8..1e-1:x10")
	case r.Fraction && r.Max <= 1:
		candidates = append(candidates, "0..0.8:0.1", "0.1..0.9:0.1")
	case r.Fraction && fixed > 0:
		candidates = append(candidates, fmt.Sprintf("%.2g..%.2g:x2", fixed/4, fixed*4.4))
	case fixed > 6:
		low, high := max(r.Min, fixed/4), min(r.Max, 2*fixed)
		candidates = append(candidates, fmt.Sprintf("%.0f..%.0f:%.0f", low, high, fixed/4))
	}
	for _, text := range candidates {
		if _, err := s.ParseList(text); err == nil {
			return text
		}
	}
	return fmt.Sprintf("%v..%v", r.Min, min(r.Max, r.Min+7))
}

// suggestSeries returns the comparison's list if it has one, and otherwise a few values.
func (o *Custom) suggestSeries() string {
	s := setting.Named(o.Series)
	if s == nil {
		return ""
	}
	switch list := o.compared.List(s.Name); {
	case len(list) > 1 || s.Name == setting.Algorithm:
		return setting.Format(list)
	case s.Name == setting.Graph && list[0].Word == graph.File:
		return "file,ring,complete"
	case s.Name == setting.Graph:
		return "ring,grid,hypercube,complete"
	case s.Name == setting.FailNodes:
		return "none,0@1"
	case s.Name == setting.Cut:
		return "none,0@1-20"
	case s.Numbers == nil:
		return setting.Format(wordValues(s))
	}
	list, _ := s.ParseList(o.suggestValues(s)) // a suggestion is always allowed
	return setting.Format(slices.Compact([]setting.Value{list[0], list[len(list)/2], list[len(list)-1]}))
}

func wordValues(s *setting.Setting) (values []setting.Value) {
	for _, word := range s.Words {
		values = append(values, setting.Value{Word: word})
	}
	return values
}
