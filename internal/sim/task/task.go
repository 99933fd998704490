// Package task says what algorithms set out to do. Each task has a file with all that
// differs between tasks: how it starts, when it is complete, what a node's colour
// means, its fields in a record, and its words.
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

// Task is one thing that an algorithm can set out to do.
type Task struct {
	Name Name
	// Unit is the cost in which its algorithms are usually compared.
	Unit  string
	Words Words
	// Origins picks from everyone the nodes that have something to tell at the start.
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
	// Fields names those of Result that only it has.
	Fields []string
	// LeftOut says which nodes the run left out, where that is part of the picture. It may be nil.
	LeftOut func(r *Run, steps int) LeftOut

	// remarks explain an incomplete run that has healthy nodes.
	remarks func(r *Run, steps int) []Remark
	// roles lists the nodes that had a part of their own.
	roles func(*Run) []NodeRole
	// outcome opens a few words on the result, which the number of steps ends.
	outcome func(Result) string
	// shortfall says, after a run's name, what an incomplete run lacks.
	shortfall func(Result) string
}

// Words are what the page says of a task.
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
	// Done names a node that has come all the way.
	Done string `json:"done"`
	// Scale names the colours on the way there. It is empty where a node is done at a stroke.
	Scale string `json:"scale"`
	// Origin names the node at which a followed thing starts.
	Origin string `json:"origin"`
	// Start is what a node starts with, and Learned what nodes gain.
	Start   string `json:"start"`
	Learned string `json:"learned"`
}

// LeftOut is the healthy nodes that a run failed, and the step from which that is certain.
type LeftOut struct {
	// Name is what the legend calls them.
	Name string
	From int
	// Has is nil if there are none.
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
	// Origins are those that the task picked.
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

// RandomNode returns the i-th of a run's independent uniform nodes.
func RandomNode(n int, seed uint64, i int) int32 {
	return int32(rng.New(seed, rng.Root).At(i).Below(n))
}
