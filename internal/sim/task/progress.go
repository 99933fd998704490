package task

import (
	"math"
	"slices"

	"github.com/gossiplab/gossiplab/internal/sim/knowledge"
)

// This file has what pictures and curves read of a run. An item is whatever the task spreads, such as a
// message. A cell is a node or another store of messages, as in package knowledge.

// Progress tells how far the nodes of a run have come, which is what their colours show.
type Progress interface {
	// Survey measures the run as a whole, and the cells that the sample asks for.
	Survey(Sample) Survey
	// Contents returns a bit mask of the items in each of the given cells, at the start and after each step,
	// and the number of items. It supports runs on at most 32 nodes.
	Contents(cells [][]int32) (masks [][]uint32, items int)
	// Matrix counts which of the nodes hold which items, in bins of that many nodes.
	Matrix(nodes []int32, bin int, frames Frames) Matrix
	// Follow returns the spread of the item that starts at a node, and true. If the task has only one item, it
	// returns that item's spread for every node, and false.
	Follow(node int32) (spread knowledge.Spread, isOwn bool)
	// Describe describes what a node holds after a step. list formats a list of nodes.
	Describe(node int32, step int, list func(nodes []int32) string) string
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
	// Nodes lists all nodes or, in a large run, a sample of them.
	Nodes []int32
	// Cells lists the cells whose levels are wanted, at the start and after each step. It may be nil.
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
	// Levels has a level for each of Sample.Cells.
	Levels [][]Level
	// Known is the mean share of the items that a healthy node holds.
	Known []float64
	// Learned is the mean number of items that a healthy node has gained.
	Learned []float64
	// Sent is the number of items in all packets so far, divided by Needed.
	Sent []float64
	// Needed is the number of items that must arrive for the run to be complete.
	Needed float64
	// Followed lists the followed messages if they are only a sample. The other fields are then estimates.
	Followed []int32

	// IsSigned is true if the nodes converge on a number. A level then says how far above or below that number
	// a node is, with Even in the middle. Only such a task sets the fields below.
	IsSigned bool
	// Values has the estimate behind each of Levels.
	Values [][]float64
	// Error is the largest distance of a node from the number, and Gap the largest distance between two nodes.
	Error, Gap []float64
}

// Level is how much a cell holds, on a log scale from 0 to Full−1, or Full for all.
type Level = uint8

// Full is the level of a node that is done.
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
	// Held counts, for each entry of each square, the pairs of a healthy node and an item that it holds.
	Held []uint32
	// Items counts the items in each column.
	Items []float64
	// Columns names what the columns stand for. IsPerNode is true if they are the same bins of nodes as the
	// rows.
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

// SampleHealthy returns the healthy nodes in a list. If the list is only a sample of the nodes, it keeps at most one
// block of them, evenly spaced.
func (r *Run) SampleHealthy(nodes []int32) []int32 {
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
