package setting

import (
	"slices"

	"github.com/gossiplab/gossiplab/internal/sim/protocol"
)

// This file converts between settings and package protocol: the options and constants that algorithms declare
// become settings, and the values of a run become protocol.Params.

// algorithmSettings makes a setting of each option and constant. Several algorithms may share one.
func algorithmSettings() (settings []*Setting) {
	for _, algorithm := range protocol.All {
		for _, s := range slices.Concat(optionSettings(algorithm), constantSettings(algorithm)) {
			i := slices.IndexFunc(settings, func(other *Setting) bool { return other.Name == s.Name })
			if i < 0 {
				i = len(settings)
				settings = append(settings, s)
			}
			settings[i].Algorithms = append(settings[i].Algorithms, algorithm.Name)
		}
	}
	return settings
}

// algorithmsWithPresets names the algorithms that the preset can change.
func algorithmsWithPresets() (names []string) {
	for _, algorithm := range protocol.All {
		if slices.ContainsFunc(algorithm.Constants, func(c *protocol.Constant) bool { return c.Tuned != c.Proof }) {
			names = append(names, algorithm.Name)
		}
	}
	return names
}

// algorithmsWithSource names the algorithms that start at one node, as a script may.
func algorithmsWithSource() (names []string) {
	for _, algorithm := range protocol.All {
		if algorithm.Task.HasSource || algorithm == protocol.Script {
			names = append(names, algorithm.Name)
		}
	}
	return names
}

func optionSettings(algorithm *protocol.Algorithm) (settings []*Setting) {
	for _, o := range algorithm.Options {
		s := &Setting{Name: o.Name, Label: o.Label, Help: o.Help, Default: o.Default, Text: o.Text, Option: o}
		for _, phrase := range o.Phrases {
			s.Words = append(s.Words, phrase[0])
		}
		if s.Words == nil {
			s.Numbers = &Range{Min: o.Min, Max: o.Max, Fraction: o.Fraction}
		}
		settings = append(settings, s)
	}
	return settings
}

func constantSettings(algorithm *protocol.Algorithm) (settings []*Setting) {
	for _, c := range algorithm.Constants {
		settings = append(settings, &Setting{
			Name: c.Name, Label: c.Label, Help: c.Help, Default: Auto, Constant: c,
			Words:   slices.DeleteFunc([]string{Auto, c.UnlimitedWord}, func(word string) bool { return word == "" }),
			Numbers: &Range{Min: c.Min, Max: c.Max, Fraction: c.Fraction},
		})
	}
	return settings
}

// Params returns what protocols read of the settings, on n nodes.
func (c Config) Params(n int) protocol.Params {
	p := protocol.Params{
		N:            n,
		Seed:         uint64(c.Get(Seed).Number),
		Proof:        c.Get(Preset).Word == "proof",
		HasStepLimit: c.Get(MaxSteps).Word != Auto,
		Options:      map[string]string{},
		Constants:    map[string]float64{},
	}
	if c.Get(Source).Word != Auto {
		p.Source = new(int32(c.Int(Source)))
	}
	for i, s := range Table {
		switch value := c[i]; {
		case s.Option != nil:
			p.Options[s.Name] = value.String()
		case s.Constant == nil || value.Word == Auto:
		case value.Word == "":
			p.Constants[s.Name] = value.Number
		default:
			p.Constants[s.Name] = protocol.Unlimited
		}
	}
	return p
}
