package setting

import (
	"slices"

	"github.com/gossiplab/gossiplab/internal/sim/graph"
	"github.com/gossiplab/gossiplab/internal/sim/protocol"
	"github.com/gossiplab/gossiplab/internal/sim/words"
)

// WhyUnused says why a setting that is not at its default changes none of the sweep's runs, as in "it is only
// for memory". It returns "" for any other setting.
func (s Sweep) WhyUnused(name string) string {
	setting := Named(name)
	switch {
	case Format(s.List(name)) == setting.Default:
		return ""
	case name == FailAt && !slices.ContainsFunc(s.List(Failures), func(v Value) bool { return v.Number > 0 }):
		return "it times the nodes of the setting failures, which is 0"
	case name == Degree && !slices.ContainsFunc(s.List(Graph), hasDegree):
		return "the graph decides the degrees"
	case setting.Algorithms == nil || name == Script:
		return ""
	}
	for _, algorithm := range s.parts() {
		if setting.affects(algorithm) {
			return ""
		}
	}
	users := slices.Clone(setting.Algorithms)
	if i := slices.Index(users, protocol.Script.Name); i >= 0 {
		users = append(slices.Delete(users, i, i+1), "some scripts")
	}
	return "it is only for " + words.List(users, "and")
}

func hasDegree(model Value) bool { return graph.Spec{Model: model.Word}.HasDegree() }

// parts returns the algorithms of the sweep, and those that an option makes a part of one.
func (s Sweep) parts() []*protocol.Algorithm {
	parts := s.Algorithms()
	for _, algorithm := range s.Algorithms() {
		for _, option := range algorithm.Options {
			for _, phrase := range option.Phrases {
				if word := phrase[0]; slices.Contains(s.List(option.Name), Value{Word: word}) {
					chosen := protocol.Params{Options: map[string]string{option.Name: word}}
					parts = append(parts, algorithm.Parts(chosen)...)
				}
			}
		}
	}
	return parts
}

// affects reports whether an algorithm reads the setting. For a script, that depends on its task.
func (s *Setting) affects(algorithm *protocol.Algorithm) bool {
	switch {
	case s.Name == Source:
		return algorithm.Task.HasSource
	case s.Option == protocol.Duration && algorithm.Program != nil:
		return algorithm.Program.Membership != nil
	case s.Option != nil:
		return slices.Contains(algorithm.Options, s.Option)
	}
	return slices.Contains(s.Algorithms, algorithm.Name)
}
