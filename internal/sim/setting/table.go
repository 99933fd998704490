// Package setting declares every setting once. Flags, URL parameters, controls,
// validation and the reference page all come from its table.
package setting

import (
	"fmt"
	"slices"

	"github.com/gossiplab/gossiplab/internal/sim/graph"
	"github.com/gossiplab/gossiplab/internal/sim/protocol"
)

// Setting is one named choice. A value is one of its words or a number in its range.
type Setting struct {
	Name, Label, Help string
	Default           string
	Words             []string
	// Numbers is nil where only words are allowed.
	Numbers *Range
	// Text is set where a value may have a grammar of its own, such as a list of cuts.
	Text *protocol.Syntax
	// Algorithms names the algorithms that the setting affects; nil means all.
	Algorithms []string
	// Option or Constant is set for the settings that algorithms declare.
	Option   *protocol.Option
	Constant *protocol.Constant
}

// Range bounds a number.
type Range struct {
	Min, Max float64
	// Fraction allows numbers that are not whole.
	Fraction bool
	// Below excludes Max itself.
	Below bool
}

// The names of the settings that no algorithm declares, and the words that code looks for.
const (
	Algorithm = "algorithm"
	Script    = "script"
	Graph     = "graph"
	N         = "n"
	Degree    = "degree"
	Preset    = "preset"
	Failures  = "failures"
	FailAt    = "fail-at"
	FailNodes = "fail-nodes"
	Loss      = "loss"
	Cut       = "cut"
	MaxSteps  = "max-steps"
	Source    = "source"
	Seed      = "seed"

	Auto = "auto"
)

// The largest values of some settings. Seeds stop where JSON numbers stop being exact.
const (
	MaxNodes  = 5_000_000
	StepLimit = 1_000_000
	MaxSeed   = 1<<53 - 1
)

// Table lists every setting: the general ones, and those that algorithms declare.
// A query names them in this order, and in a sweep the first varies most slowly.
var Table = inQueryOrder(slices.Concat(general, algorithmSettings()))

// general lists the settings that belong to no algorithm.
var general = []*Setting{
	{Name: Algorithm, Label: "Algorithm", Default: "push-pull,fast,memory", Words: algorithmNames(),
		Help: "The algorithms to run"},
	{Name: Graph, Label: "Graph", Default: graph.GNP, Words: modelNames(),
		Help: "The kind of graph"},
	{Name: N, Label: "Nodes", Default: "1000", Numbers: &Range{Min: 2, Max: MaxNodes},
		Help: "The number of nodes"},
	{Name: Degree, Label: "Degree", Default: Auto,
		Words: []string{Auto, graph.Complete}, Numbers: &Range{Max: MaxNodes, Fraction: true},
		Help: "The mean number of neighbours in gnp, regular and preferential graphs; " +
			"auto is log² n, or 4 for preferential"},
	{
		Name:       Preset,
		Label:      "Constants",
		Default:    "tuned",
		Words:      []string{"tuned", "proof"},
		Algorithms: algorithmsWithPresets(),
		Help:       "The constants of the paper's experiments, or those of its proofs",
	},
	{Name: Loss, Label: "Lost calls", Default: "0", Numbers: &Range{Max: 1, Fraction: true, Below: true},
		Help: "The chance that a call is lost, such as 0.2 or 20%"},
	{Name: Failures, Label: "Failed nodes", Default: "0", Numbers: &Range{Max: MaxNodes},
		Help: "How many nodes, picked at random, fail: a count, or a share such as 5%"},
	{Name: FailAt, Label: "They fail at", Default: Auto,
		Words: []string{Auto, "gather", "random"}, Numbers: &Range{Min: 1, Max: StepLimit},
		Help: "The first step that they miss; gather is just before Phase II, random gives each a time of its own, " +
			"auto is gather for memory and 1 otherwise"},
	{Name: FailNodes, Label: "Also fail", Default: "none", Words: []string{"none"}, Text: failuresText,
		Help: "Particular nodes that fail: 17@5 fails node 17 before step 5"},
	{Name: MaxSteps, Label: "Most steps", Default: Auto, Words: []string{Auto}, Numbers: &Range{Max: StepLimit},
		Help: "The step after which a run is cut off; auto allows the planned steps, " +
			"or those until the last cut heals, and min(10,000, 10⁸/n) more, up to the limit"},
	{Name: Script, Label: "Script", Default: "none", Words: []string{"none"}, Text: fingerprintText,
		Algorithms: []string{protocol.Script.Name},
		Help: "Tells scripts apart in records. It is set from the script itself, " +
			"which comes by --script FILE or after a link's #"},
	{
		Name:       Source,
		Label:      "Source",
		Default:    Auto,
		Words:      []string{Auto},
		Numbers:    &Range{Max: MaxNodes - 1},
		Algorithms: algorithmsWithSource(),
		Help:       "The node at which a broadcast or a rumor starts, also by its name in your graph; auto is a random one",
	},
	{Name: Cut, Label: "Cuts", Default: "none", Words: []string{"none"}, Text: cutsText,
		Help: "0-7@31-120 parts nodes 0 to 7 from all others in steps 31 to 120"},
	{Name: Seed, Label: "Seed", Default: "1", Numbers: &Range{Max: MaxSeed},
		Help: "Fixes the graph and every random choice"},
}

func algorithmNames() (names []string) {
	for _, algorithm := range protocol.All {
		names = append(names, algorithm.Name)
	}
	return names
}

func modelNames() (names []string) {
	for _, model := range graph.Models {
		names = append(names, model.Name)
	}
	return names
}

// Named returns the setting of that name, or nil.
func Named(name string) *Setting {
	if i := index(name); i >= 0 {
		return Table[i]
	}
	return nil
}

func index(name string) int {
	return slices.IndexFunc(Table, func(s *Setting) bool { return s.Name == name })
}

// Error says which setting was refused, and why.
type Error struct{ Setting, Reason string }

func (e *Error) Error() string { return e.Setting + ": " + e.Reason }

// Refuse returns an Error about the named setting.
func Refuse(name, format string, args ...any) error {
	return &Error{Setting: name, Reason: fmt.Sprintf(format, args...)}
}
