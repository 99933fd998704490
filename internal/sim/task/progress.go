package task

import (
	"math"
	"slices"

	"github.com/gossiplab/gossiplab/internal/sim/knowledge"
)

// Progress tells how far the nodes of a run have come, which is what their colours show.
type Progress interface {
	// Survey measures the run as a whole, and the cells that the sample asks for.
	Survey(Sample) Survey
	// Contents has a bit for each of the things in each of some cells, at the start and
	// after each step. It is for runs on at most 32 nodes.
	Contents(cells [][]int32) (masks [][]uint32, things int)
	// Matrix counts who holds what among the nodes, in bins of that many nodes.
	Matrix(nodes []int32, bin int, frames Frames) Matrix
	// Follow returns the way of what starts at a node, and whether that is the node's
	// own. Where only one thing spreads, it is that thing's way for every node.
	Follow(node int32) (spread knowledge.Spread, isOwn bool)
	// Holds says what a node holds after a step. list names some nodes.
	Holds(node int32, step int, list func(nodes []int32) string) string
}

// Survey measures the first steps of a run.
func (t *Task) Survey(r *Run, steps int, sample Sample) Survey {
	if t.Progress == nil {
		return surveyBeliefs(r, steps)
	}
	return t.Progress(r, steps).Survey(sample)
}

// Sample says what to measure.
type Sample struct {
	// Nodes are all nodes, or those that stand for them in a large run.
	Nodes []int32
	// Cells lists those whose levels are wanted, at the start and after each step. It may be nil.
	Cells [][]int32
	// WithValues also asks for the numbers behind their levels, where there are any.
	WithValues bool
}

func (s Sample) cellsAt(step int) []int32 {
	if s.Cells == nil {
		return nil
	}
	return s.Cells[step]
}

// Survey is a run's progress at the start and after each step.
type Survey struct {
	// Levels matches Sample.Cells.
	Levels [][]Level
	// Known is the mean share that a healthy node holds of all that it should.
	Known []float64
	// Learned is the mean number of things that a healthy node has gained.
	Learned []float64
	// Sent counts the things in all packets so far, over those that must arrive for the run to be complete.
	Sent []float64
	// Needed counts those that must arrive.
	Needed float64
	// Followed lists the messages that were followed where they are a sample, and the rest estimates.
	Followed []int32

	// IsSigned is true where nodes close in on a number: a level then says how far above or
	// below Even a node is. Only such a task has the lists that follow.
	IsSigned bool
	// Values matches Levels.
	Values [][]float64
	// Error is the worst node's distance from the number, and Gap that between the two furthest apart.
	Error, Gap []float64
}

// Level is how much a cell holds, on a log scale from 0 to Full−1, or Full for all.
type Level = uint8

// Full is the level of a node that has come all the way.
const Full Level = math.MaxUint8

// Even is the middle of the levels, where they are signed.
const Even Level = Full / 2

// LevelOf puts a count out of a total on the log scale.
func LevelOf(count, total float64) Level {
	if count >= total {
		return Full
	}
	return Level(float64(Full-1) * math.Log(max(1, count)) / math.Log(max(2, total)))
}

// Frames numbers the states of a run, at the start and after each step. Steps
// that change nothing share a number.
type Frames []int32

// Count returns how many states there are.
func (f Frames) Count() int { return int(f[len(f)-1]) + 1 }

// IsNew reports whether a step is the first with its number.
func (f Frames) IsNew(step int) bool { return step == 0 || f[step] != f[step-1] }

// Matrix has a square for each frame, with a row for each bin of nodes.
type Matrix struct {
	// Held counts the pairs of a healthy node and a thing that it holds, in each cell.
	Held []uint32
	// Things counts those in each column.
	Things []float64
	// Columns says what they stand for, and IsPerNode whether they match the rows.
	Columns   string
	IsPerNode bool
}

// HealthyPerBin counts the healthy nodes in each bin.
func (r *Run) HealthyPerBin(nodes []int32, bin int) []float64 {
	healthy := make([]float64, (len(nodes)+bin-1)/bin)
	for i, v := range nodes {
		if r.Failures.Healthy(v) {
			healthy[i/bin]++
		}
	}
	return healthy
}

// Thinned returns the healthy ones among some nodes. If those are a sample, it keeps
// at most one block of them, spread evenly.
func (r *Run) Thinned(nodes []int32) []int32 {
	healthy := slices.DeleteFunc(slices.Clone(nodes), func(v int32) bool { return !r.Failures.Healthy(v) })
	if len(nodes) == r.N || len(healthy) <= knowledge.Block {
		return healthy
	}
	kept := make([]int32, knowledge.Block)
	for i := range kept {
		kept[i] = healthy[i*len(healthy)/len(kept)]
	}
	return kept
}
