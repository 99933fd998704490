package filming

import (
	"context"
	"math"
	"strings"

	"github.com/gossiplab/gossiplab/internal/picture/film"
	"github.com/gossiplab/gossiplab/internal/sim/calls"
	"github.com/gossiplab/gossiplab/internal/sim/membership"
	"github.com/gossiplab/gossiplab/internal/sim/protocol"
	"github.com/gossiplab/gossiplab/internal/sim/words"
)

// This file answers the questions about a membership run that need it to be replayed: the beliefs of and about one
// node, and the matrix of all beliefs.

func (b *beliefLog) watchNode(net *protocol.Network, node int32, step int) {
	if step == 0 {
		b.row, b.column = nil, nil
	}
	now, failures := net.Beliefs, net.Failures()
	for _, v := range b.drawn {
		b.row = append(b.row, beliefOf(now.Row(node)[v], failures.Alive(v, step)))
		b.column = append(b.column, beliefOf(now.Row(v)[node], failures.Alive(node, step)))
	}
}

// after returns one step's part of b.row or b.column. A run of no steps has recorded nothing, so all are Alive.
func (b *beliefLog) after(kept []film.Belief, step int) []film.Belief {
	if b.steps == 0 {
		return make([]film.Belief, b.Params.N)
	}
	return kept[step*b.Params.N:][:b.Params.N]
}

func (b *beliefLog) follow(node int32) (*film.Focus, *Reach) {
	b.replay(node)
	focus := &film.Focus{News: film.News{Subject: node}}
	for step := range b.steps + 1 {
		focus.News.Held = append(focus.News.Held, b.after(b.column, step)...)
	}
	return focus, &Reach{Name: b.NodeName(node), Nodes: []int{}}
}

// inspect returns the inspector's lines on what a node believes, and what others believe about it.
func (b *beliefLog) inspect(node int32, step int) (lines [][2]string) {
	b.replay(node)
	holds, holders := map[film.Belief][]int32{}, map[film.Belief]int{}
	for v, held := range b.after(b.row, step) {
		holds[held] = append(holds[held], int32(v))
		if int32(v) != node && b.Failures.Alive(int32(v), step) {
			holders[b.after(b.column, step)[v]&^film.Wrong]++
		}
	}
	for _, kind := range []struct {
		film.Belief
		heading, remark string
	}{
		{film.Suspect, "Suspects", ""},
		{film.Suspect | film.Wrong, "Suspects", ", wrongly"},
		{film.Dead, "Holds dead", ""},
		{film.Dead | film.Wrong, "Holds dead", ", wrongly"},
		{film.Alive | film.Wrong, "Holds alive", ", wrongly"},
	} {
		if nodes := holds[kind.Belief]; nodes != nil && b.Failures.Alive(node, step) {
			who := "node "
			if len(nodes) > 1 {
				who = words.Count(len(nodes)) + " nodes: "
			}
			lines = append(lines, [2]string{kind.heading, who + b.names(nodes) + kind.remark})
		}
	}
	if lines == nil && b.Failures.Alive(node, step) {
		lines = append(lines, [2]string{"Holds alive", "all others"})
	}
	var views []string
	for state := range membership.Dead + 1 {
		if count := holders[film.Belief(state)]; count > 0 {
			views = append(views, state.String()+" by "+words.Counted(count, "node"))
		}
	}
	if views != nil {
		lines = append(lines, [2]string{"Is held", strings.Join(views, ", ")})
	}
	return lines
}

// beliefCounts has, for each cell of a matrix, how many of its living nodes' beliefs are of each kind.
type beliefCounts [][film.BeliefShade]int32

// matrix returns the cells for each step. A cell shows its worst belief, in a deeper shade the more common that is.
func (b *beliefLog) matrix(size, bin int) (cells []uint8) {
	counts, step := make(beliefCounts, size*size), 0
	count := func(holder, of int32, state membership.State, isUp bool, by int32) {
		if b.Failures.Alive(holder, step) {
			counts[int(holder)/bin*size+int(of)/bin][beliefOf(state, isUp)] += by
		}
	}
	n := b.Params.N
	states := make([]membership.State, n*n)
	for pair := range int32(n * n) {
		count(pair/int32(n), pair%int32(n), membership.Alive, true, 1)
	}
	cells = counts.appendTo(cells)
	b.Start(context.Background(), 1, func(net *protocol.Network, steps []*calls.Step) {
		if len(steps) == 0 {
			net.Beliefs.OnChange = func(holder, of int32, state membership.State) {
				held, isUp := &states[int(holder)*n+int(of)], b.Failures.Alive(of, step)
				count(holder, of, *held, isUp, -1)
				count(holder, of, state, isUp, 1)
				*held = state
			}
			return
		}
		for _, holder := range b.drawn {
			for of := int32(0); b.Failures.FailStep(holder) == step+1 && int(of) < n; of++ {
				count(holder, of, states[int(holder)*n+int(of)], b.Failures.Alive(of, step), -1)
			}
		}
		step++
		for _, of := range b.drawn {
			for holder := int32(0); b.Failures.FailStep(of) == step && int(holder) < n; holder++ {
				count(holder, of, states[int(holder)*n+int(of)], true, -1)
				count(holder, of, states[int(holder)*n+int(of)], false, 1)
			}
		}
		cells = counts.appendTo(cells)
	})
	return cells
}

var worstFirst = []film.Belief{
	film.Dead | film.Wrong, film.Suspect | film.Wrong, film.Alive | film.Wrong, film.Suspect, film.Dead, film.Alive,
}

func (c beliefCounts) appendTo(cells []uint8) []uint8 {
	for i := range c {
		cell, all := film.Absent, int32(0)
		for _, count := range c[i] {
			all += count
		}
		for _, kind := range worstFirst {
			if count := c[i][kind]; count > 0 {
				cell = kind + film.BeliefShade*uint8(math.Ceil(film.MaxShade*float64(count)/float64(all)))
				break
			}
		}
		cells = append(cells, cell)
	}
	return cells
}
