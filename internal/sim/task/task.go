// Package task defines the goals of algorithms, such as gossip, broadcast and election. Each task
// has a file with everything that differs between tasks: how it starts, when it is complete, what
// a node's colour means, its fields in a record, and its text on the page.
package task

import (
	"context"

	"github.com/gossiplab/gossiplab/internal/sim/calls"
	"github.com/gossiplab/gossiplab/internal/sim/failure"
	"github.com/gossiplab/gossiplab/internal/sim/knowledge"
	"github.com/gossiplab/gossiplab/internal/sim/membership"
	"github.com/gossiplab/gossiplab/internal/sim/rng"
)

// All lists the tasks.
var All = []*Task{Gossip, Election, Broadcast, Average, Membership}

// Name identifies a task in messages and in the page's code. Readers see Words.Title.
type Name string

// Task is a goal that an algorithm can have.
type Task struct {
	Name Name
	// Unit is the cost in which its algorithms are usually compared.
	Unit  string
	Words Words
	// Origins picks the nodes that start with a message.
	Origins func(everyone []int32, seed uint64) []int32
	// End works out how long the run was, and its result apart from Stopped.
	End func(context.Context, *Run, knowledge.Effort) (Ending, error)
	// Progress tells how far each node has come in the first steps of the run. It is nil for Membership,
	// whose beliefs do not follow from the calls.
	Progress func(r *Run, steps int) Progress
	// HasSource is true if it starts at one node, which the setting source can choose.
	HasSource bool
	// CallsByID is true if any node may call any other by its id, so that only the complete graph fits.
	CallsByID bool
	// KeepsPairs is true if a run keeps state for every pair of nodes, and so has a lower limit on n.
	KeepsPairs bool
	// CountsLost is true where a run is complete exactly if nothing was lost.
	CountsLost bool
	// Fields names the fields of Result that only this task sets.
	Fields []string
	// LeftOut says which nodes the run left out, where that is part of the picture. It may be nil.
	LeftOut func(r *Run, steps int) LeftOut

	// remarks explains an incomplete run that has healthy nodes.
	remarks func(r *Run, steps int) []Remark
	// roles lists the nodes that had a special role.
	roles func(*Run) []NodeRole
	// outcome returns the start of a summary, such as "Done in". The number of steps follows it.
	outcome func(Result) string
	// shortfall says why a run is incomplete, in words that follow the run's name.
	shortfall func(Result) string
}

// Words is the text that the page shows for a task.
type Words struct {
	// Title heads the task's algorithms in a list.
	Title string `json:"title"`
	// Goal is a sentence or two on how it starts and what is wanted.
	Goal string `json:"goal"`
	// Matrix and CloseUp say how to read those pictures.
	Matrix  string `json:"matrix"`
	CloseUp string `json:"closeUp"`
	// Known follows the share that the nodes hold, as in "40% known".
	Known string `json:"known"`
	// Done describes a node that has reached the goal.
	Done string `json:"done"`
	// Scale names the colour scale. It is empty if a node is either done or not.
	Scale string `json:"scale"`
	// Origin names the node at which a followed message starts.
	Origin string `json:"origin"`
	// Start is what a node starts with, and Learned what nodes gain.
	Start   string `json:"start"`
	Learned string `json:"learned"`
}

// LeftOut describes the healthy nodes that a run missed, and the step from which that is certain.
type LeftOut struct {
	// Name is what the legend calls them.
	Name string
	From int
	// Has reports whether a node was missed. It may be nil if none was.
	Has func(v int32) bool
}

// Run is what a task may read of a run.
type Run struct {
	N        int
	Steps    []*calls.Step
	History  *knowledge.History
	Failures *failure.Plan
	*Report
}

// Report is what a protocol knows of its own run.
type Report struct {
	// Origins lists the nodes that start with a message.
	Origins []int32
	// OpenEnded is true if the last phase runs until complete, which only the task can tell.
	OpenEnded bool
	// Stalled is true if spreading ended because no further node could be reached.
	Stalled bool
	// StoppedEarly is true if a limit ended the run early.
	StoppedEarly bool
	// Remark says why a script's run ended, where that needs saying.
	Remark string
	// Gathering, Vote and Averaging are nil unless the run had one.
	Gathering *Gathering
	Vote      *Vote
	Averaging *Averaging
	// Beliefs is nil unless the task is Membership.
	Beliefs *membership.Beliefs
}

// RandomNode returns the i-th of a run's independent, uniformly random nodes.
func RandomNode(n int, seed uint64, i int) int32 {
	return int32(rng.New(seed, rng.Root).At(i).Below(n))
}
