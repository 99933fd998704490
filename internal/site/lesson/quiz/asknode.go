// This file solves {{ask node RULE}}, in which the reader picks the node with the least or the most of something.

package quiz

import (
	"context"
	"errors"
	"fmt"
	"maps"
	"math/bits"
	"regexp"
	"slices"
	"strconv"

	"github.com/gossiplab/gossiplab/internal/sim/graph"
	"github.com/gossiplab/gossiplab/internal/sim/knowledge"
	"github.com/gossiplab/gossiplab/internal/sim/run"
	"github.com/gossiplab/gossiplab/internal/sim/setting"
	"github.com/gossiplab/gossiplab/internal/sim/task"
	"github.com/gossiplab/gossiplab/internal/sim/words"
)

// maxPickableNodes is the largest graph whose nodes are big enough to pick, and show their numbers for keyboard users.
const maxPickableNodes = 32

// nodeMeasure gives each node of a run a number, at a step.
type nodeMeasure struct {
	name string
	of   func(l *Lesson, r *run.Run, step int) ([]float64, error)
}

var nodeMeasures = map[string]nodeMeasure{
	"neighbours": {"Neighbours", func(_ *Lesson, r *run.Run, _ int) (values []float64, _ error) {
		for _, v := range graph.Identity(r.Params.N) {
			values = append(values, float64(r.Nodes.Neighbours(v)))
		}
		return values, nil
	}},
	"called": {"Calls received", timesCalled},
	"knows":  {"Messages held", messagesHeld},
	"lost":   {"Messages lost if it fails", lostIfFailed},
}

var (
	nodeRule       = regexp.MustCompile(`^(min|max)\((\w+)\)(?: &step=(\d+))?$`)
	errTooManyTies = errors.New("more than half of the nodes would be right; try another seed or step")
)

// solveNode finds the nodes with the least or the most of something, at the step of the latest link.
func (l *Lesson) solveNode(rule string) (Solution, error) {
	parts := nodeRule.FindStringSubmatch(rule)
	if parts == nil || nodeMeasures[parts[2]].of == nil {
		return Solution{}, fmt.Errorf("ask for the min(…) or max(…) of %s, as in max(knows) &step=2",
			words.List(slices.Sorted(maps.Keys(nodeMeasures)), "or"))
	}
	_, job, err := l.paneQuestion("node")
	if err != nil {
		return Solution{}, err
	}
	if job.Params.N > maxPickableNodes {
		return Solution{}, fmt.Errorf("nodes show their numbers only up to n = %d; use a smaller graph",
			maxPickableNodes)
	}
	r := job.Start(context.Background(), 1, nil)
	record, err := r.Finish(knowledge.Effort{})
	if err != nil {
		return Solution{}, err
	}
	step := record.Steps
	for _, text := range []string{l.latestLink["step"], parts[3]} {
		if given, err := strconv.Atoi(text); err == nil {
			step = min(given, record.Steps)
		}
	}
	measure := nodeMeasures[parts[2]]
	solution := Solution{Measure: measure.name}
	solution.Values, err = measure.of(l, r, step)
	if err != nil {
		return Solution{}, err
	}
	solution.Number = slices.Max(solution.Values)
	if parts[1] == "min" {
		solution.Number = slices.Min(solution.Values)
	}
	for v, value := range solution.Values {
		if value == solution.Number {
			solution.Right = append(solution.Right, v)
		}
	}
	if 2*len(solution.Right) > record.N {
		return Solution{}, errTooManyTies
	}
	return solution, nil
}

func timesCalled(_ *Lesson, r *run.Run, step int) ([]float64, error) {
	if step == 0 {
		return nil, errors.New("there are no calls before step 1; add a step, as in &step=1")
	}
	values := make([]float64, r.Params.N)
	for call := range r.Steps[step-1].All {
		if !r.Failures.Loses(step, call.Caller, call.Callee) {
			values[call.Callee]++
		}
	}
	return values, nil
}

func messagesHeld(_ *Lesson, r *run.Run, step int) (values []float64, _ error) {
	if t := r.Algorithm.Task; t != task.Gossip && t != task.GossipSoFar {
		return nil, errors.New("knows counts messages, so it needs an algorithm for gossiping")
	}
	cells := slices.Repeat([][]int32{graph.Identity(r.Params.N)}, step+1)
	masks, _ := task.Gossip.Progress(r.ForTask(), step).Contents(cells)
	for _, mask := range masks[step] {
		values = append(values, float64(bits.OnesCount32(mask)))
	}
	return values, nil
}

// lostIfFailed returns, for each node, the messages that are lost if it fails after the step. It makes one run for
// each node.
func lostIfFailed(l *Lesson, r *run.Run, step int) (values []float64, _ error) {
	for v := range r.Params.N {
		given, failing := setting.SplitQuery(r.Config.Query()), fmt.Sprint(v, "@", step+1)
		if others := given[setting.FailNodes]; others != "" {
			failing += "+" + others
		}
		given[setting.FailNodes] = failing
		config, err := setting.ParseOne(given)
		if err != nil {
			return nil, err
		}
		record, err := l.runs.of(config)
		if err != nil {
			return nil, err
		}
		values = append(values, float64(record.Lost))
	}
	return values, nil
}
