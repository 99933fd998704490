// Package filming turns a run into what the page shows: a film (the picture data of every step, see package film) for
// the view, and numbers for the panes, the timeline and the charts.
package filming

import (
	"context"
	"slices"

	"github.com/gossiplab/gossiplab/internal/picture/film"
	"github.com/gossiplab/gossiplab/internal/sim/calls"
	"github.com/gossiplab/gossiplab/internal/sim/failure"
	"github.com/gossiplab/gossiplab/internal/sim/graph"
	"github.com/gossiplab/gossiplab/internal/sim/knowledge"
	"github.com/gossiplab/gossiplab/internal/sim/protocol"
	"github.com/gossiplab/gossiplab/internal/sim/rng"
	"github.com/gossiplab/gossiplab/internal/sim/run"
	"github.com/gossiplab/gossiplab/internal/sim/task"
	"github.com/gossiplab/gossiplab/wasm/internal/layout"
)

// Up to MaxDrawn nodes the picture is exact. Beyond that it shows a sample of
// sampleSize nodes, and follows a sample of messages.
const (
	MaxDrawn   = 5000
	sampleSize = 4000
)

// Run holds a run and answers the page's questions about it.
type Run struct {
	*run.Run
	// steps is the length of the last film.
	steps int
	// progress says how far each node has come in the last film.
	progress task.Progress
	// drawn maps each slot, the index of a drawn node, to its node. slots is the inverse, with −1 for a node that is
	// not drawn.
	drawn  []int32
	slots  []int32
	layout film.Layout

	// frame has the frame of the start and of each step made so far.
	frame    []int32
	marks    []calls.Mark
	hasFacts bool
	// links has every link that each slot has had, and memory the links that it currently remembers.
	links   [][]film.Link
	memory  [][]memoryEntry
	printed printLog
	// beliefs is nil unless the task is membership. It then takes the place of progress.
	beliefs *beliefLog
	replayCache
	filmCache
}

// filmCache keeps what has been worked out about the last film.
type filmCache struct {
	waves map[*calls.Wave]knowledge.Spread
	// usedShare[s] is the share of the graph's edges that have carried a call by step s.
	usedShare []float64
	leftOut   task.LeftOut
}

// Start begins a run. Its layout is that of the graph like, which has as many nodes, so that panes with different
// graphs can show each node in the same position.
func Start(ctx context.Context, job *run.Job, like graph.Spec) *Run {
	r := &Run{drawn: Sample(job.Params)}
	r.slots = slices.Repeat([]int32{-1}, job.Params.N)
	for slot, v := range r.drawn {
		r.slots[v] = int32(slot)
	}
	if job.Algorithm.Task == task.Membership {
		r.beliefs = &beliefLog{Run: r}
	}
	r.Run = job.Start(ctx, 1, r.watch)
	r.layout = layout.Of(like, func() graph.Graph {
		if like == job.Graph {
			return r.Nodes
		}
		return like.Build()
	}, r.drawn)
	return r
}

// Sample lists the nodes that are drawn. It depends on n and the seed alone, and has every node that can be a random
// root. It takes one from each block of consecutive nodes. So when the reader draws a cut across the picture, each
// drawn node can stand for its block, and every node that is not drawn gets a side too.
func Sample(p protocol.Params) []int32 {
	if p.N <= MaxDrawn {
		return graph.Identity(p.N)
	}
	needed := append(protocol.PossibleRoots(p.N, p.Seed), 0)
	slices.Sort(needed)
	needed = slices.Compact(needed)
	var drawn []int32
	for block := range sampleSize {
		first, end := failure.BlockStart(block, sampleSize, p.N), failure.BlockStart(block+1, sampleSize, p.N)
		if len(needed) == 0 || needed[0] >= end {
			drawn = append(drawn, first+int32(rng.New(p.Seed, rng.Drawing).At(block).Below(int(end-first))))
		}
		for len(needed) > 0 && needed[0] < end {
			drawn, needed = append(drawn, needed[0]), needed[1:]
		}
	}
	return drawn
}

func (r *Run) isSampled() bool { return len(r.drawn) < r.Params.N }

// watch records the marks, links and beliefs at the start and after each step. Consecutive steps without a call
// share one frame, since fast-gossiping has thousands of them with the constants of the paper's proof (preset=proof).
func (r *Run) watch(net *protocol.Network, steps []*calls.Step) {
	last := len(steps) - 1
	if last < 0 {
		r.printed.capture(net, graph.Nobody)
	}
	if r.beliefs != nil {
		r.beliefs.watch(net)
	} else if last > 0 && steps[last].Count()+steps[last-1].Count() == 0 && steps[last].Stage == steps[last-1].Stage {
		r.frame = append(r.frame, r.frame[last])
		return
	}
	r.frame = append(r.frame, int32(len(r.marks)/len(r.drawn)))
	for _, v := range r.drawn {
		r.marks = append(r.marks, net.Marks(v))
	}
	r.watchLinks(net, len(steps))
	r.hasFacts = r.hasFacts || net.Facts(0) != nil
}

func (r *Run) frames() task.Frames { return r.frame[:r.steps+1] }
