package knowledge_test

import (
	"fmt"
	"math"
	"math/big"
	"slices"
	"strings"

	"github.com/gossiplab/gossiplab/internal/sim/calls"
	"github.com/gossiplab/gossiplab/internal/sim/run"
)

// The naive reference: one whole set per node, copied in every step. It shares no
// code with the package under test.

type sets []*big.Int

func originals(n int) sets {
	known := make(sets, n)
	for v := range known {
		known[v] = new(big.Int).SetBit(new(big.Int), v, 1)
	}
	return known
}

func union(a, b *big.Int) *big.Int { return new(big.Int).Or(a, b) }

func (s sets) knows(v, message int32) bool { return s[v].Bit(int(message)) == 1 }

// naiveKnowledge returns what every node knows at the start and after each step.
func naiveKnowledge(n int, steps []*calls.Step) []sets {
	history := []sets{originals(n)}
	walks := map[int32]*big.Int{}
	var piles sets
	for _, step := range steps {
		before := history[len(history)-1]
		after := append(sets{}, before...)
		if step.Payload == calls.NewPile {
			piles = originals(n)
		}
		pilesBefore := append(sets{}, piles...)
		send := func(from, to int32) {
			switch step.Payload {
			case calls.Everything:
				after[to] = union(after[to], before[from])
			case calls.NewPile, calls.Pile:
				piles[to] = union(piles[to], pilesBefore[from])
				after[to] = union(after[to], pilesBefore[from])
			}
		}
		for call := range step.All {
			if call.Walk >= 0 && call.Flow == calls.Push {
				if walks[call.Walk] == nil {
					walks[call.Walk] = before[call.Caller]
				}
				after[call.Callee] = union(after[call.Callee], walks[call.Walk])
				walks[call.Walk] = after[call.Callee]
			}
			if call.Flow&calls.Push != 0 {
				send(call.Caller, call.Callee)
			}
			if call.Flow&calls.Pull != 0 {
				send(call.Callee, call.Caller)
			}
		}
		history = append(history, after)
	}
	return history
}

func (s sets) lost(messages, targets []int32) (lost int) {
	everywhere := big.NewInt(-1)
	for _, v := range targets {
		everywhere.And(everywhere, s[v])
	}
	for _, message := range messages {
		lost += 1 - int(everywhere.Bit(int(message)))
	}
	return lost
}

func (s sets) absent(messages, holders []int32) (absent int) {
	for _, message := range messages {
		held := false
		for _, v := range holders {
			held = held || s.knows(v, message)
		}
		if !held {
			absent++
		}
	}
	return absent
}

// naiveCut is read from the setting's text, and has each node by itself.
type naiveCut struct {
	has         map[int32]bool
	first, last int
}

type naiveCuts []naiveCut

func cutsOf(r *run.Run) (cuts naiveCuts) {
	for text := range strings.SplitSeq(r.Config.Get("cut").Word, "+") {
		nodes, steps, isCut := strings.Cut(text, "@")
		if !isCut {
			continue
		}
		cut := naiveCut{has: map[int32]bool{}, last: math.MaxInt}
		_, _ = fmt.Sscanf(steps, "%d-%d", &cut.first, &cut.last) // the end may be missing
		for span := range strings.SplitSeq(nodes, "/") {
			var low, high int32
			_, _ = fmt.Sscanf(span, "%d-%d", &low, &high)
			for v := low; v <= max(low, high); v++ {
				cut.has[v] = true
			}
		}
		cuts = append(cuts, cut)
	}
	return cuts
}

func (cuts naiveCuts) part(v, w int32, step int) bool {
	return slices.ContainsFunc(cuts, func(c naiveCut) bool {
		return c.first <= step && step <= c.last && c.has[v] != c.has[w]
	})
}

func (cuts naiveCuts) areToHeal(step int) bool {
	return slices.ContainsFunc(cuts, func(c naiveCut) bool { return step <= c.last && c.last != math.MaxInt })
}

// canLearn reports whether a cut is still to heal, or a call in the given step could teach a node one of the messages.
func (s sets) canLearn(r *run.Run, messages []int32, step int) bool {
	cuts := cutsOf(r)
	if cuts.areToHeal(step) {
		return true
	}
	mask := new(big.Int)
	for _, message := range messages {
		mask.SetBit(mask, int(message), 1)
	}
	for v, row := range r.Nodes.Rows {
		for _, w := range row {
			differs := new(big.Int).Xor(s[v], s[w])
			if r.Failures.Alive(v, step) && r.Failures.Alive(w, step) && differs.And(differs, mask).Sign() != 0 &&
				!cuts.part(v, w, step) {
				return true
			}
		}
	}
	return false
}
