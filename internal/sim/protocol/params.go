package protocol

import (
	"math"

	"github.com/gossiplab/gossiplab/internal/sim/graph"
	"github.com/gossiplab/gossiplab/internal/sim/portable"
)

// Params are the settings that protocols read.
type Params struct {
	N    int
	Seed uint64
	// Proof chooses the constants of the paper's proofs over those of its experiments.
	Proof bool
	// HasStepLimit is true if max-steps was set.
	HasStepLimit bool
	// Source is where a broadcast starts, if that was chosen.
	Source *int32
	// Names are for what a script prints, and for its errors.
	Names graph.Names
	// Options has the values of the options that were set, by name.
	Options map[string]string
	// Constants has the constants that were set, by name. The others follow from the preset.
	Constants map[string]float64
}

// log and logLog are the paper's log n and log log n: base 2, and at least 1.
func (p Params) log() float64    { return max(1, portable.Log2(float64(p.N))) }
func (p Params) logLog() float64 { return max(1, portable.Log2(p.log())) }

// byPreset returns the value for the chosen preset.
func (p Params) byPreset(tuned, proof float64) float64 {
	if p.Proof {
		return proof
	}
	return tuned
}

var ceil, floor = portable.Ceil, portable.Floor

// Unlimited is the value of a constant that was set to its UnlimitedWord.
const Unlimited = math.MaxInt32

// Constant is a number in an algorithm that can be set. Each becomes a setting.
type Constant struct {
	// Name is for flags and links, and Label for its field or slider.
	Name, Label, Help string
	// Tuned and Proof are its formulas under the two presets, as shown to users. L is log n, and LL is log log
	// n.
	Tuned, Proof string
	Min, Max     float64
	// Fraction is true where it need not be whole.
	Fraction bool
	// UnlimitedWord is the word for Unlimited, where that is allowed.
	UnlimitedWord string

	formula func(Params) float64
}

// maxSteps bounds every constant that counts steps or rounds.
const maxSteps = 100_000

// Value returns the constant as set, or else as the preset has it.
func (c *Constant) Value(p Params) float64 {
	if value, set := p.Constants[c.Name]; set {
		return value
	}
	return c.formula(p)
}

func (c *Constant) count(p Params) int { return int(c.Value(p)) }

// Formulas says what the constant is under each preset.
func (c *Constant) Formulas() string {
	if c.Tuned == c.Proof {
		return "Both presets: " + c.Tuned
	}
	return "Tuned: " + c.Tuned + "; proof: " + c.Proof
}
