package setting

import (
	"slices"
	"strings"

	"github.com/gossiplab/gossiplab/internal/sim/protocol"
)

// A script's fingerprint starts with a letter, so that no spreadsheet takes it for a number.
// A protocol that is written in Go has the fingerprint "go".
var fingerprintText = &protocol.Syntax{
	Allowed: "a script's fingerprint",
	Normalize: func(text string) (string, bool) {
		isHash := len(text) == 13 && text[0] == 's' && strings.Trim(text[1:], "0123456789abcdef") == ""
		return text, isHash || text == "go"
	},
}

// IsScripted reports whether the run is that of a script.
func (c Config) IsScripted() bool { return c.Get(Algorithm).Word == protocol.Script.Name }

// Algorithm returns the run's algorithm.
func (c Config) Algorithm() *protocol.Algorithm { return c.Named(c.Get(Algorithm).Word) }

// Named is protocol.Named, but with the script that was given, if one was.
func (c Config) Named(algorithm string) *protocol.Algorithm {
	if script := c.Get(Script).script; script != nil && algorithm == script.Name {
		return script
	}
	return protocol.Named(algorithm)
}

// SetScript sets the program that algorithm=script runs. A nil program changes nothing.
func (c Config) SetScript(program *protocol.Program) {
	if program != nil {
		c[index(Script)] = Value{Word: program.ID, script: program.Algorithm()}
	}
}

// WithScript returns a copy of the sweep with the program set for every run.
func (s Sweep) WithScript(program *protocol.Program) Sweep {
	first := s.At(0)
	first.SetScript(program)
	s.lists = slices.Clone(s.lists)
	s.lists[index(Script)] = []Value{first.Get(Script)}
	return s
}

// Algorithms returns the algorithms that the sweep runs.
func (s Sweep) Algorithms() (algorithms []*protocol.Algorithm) {
	for _, value := range s.List(Algorithm) {
		algorithms = append(algorithms, s.At(0).Named(value.Word))
	}
	return algorithms
}
