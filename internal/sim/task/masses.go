package task

import (
	"math"

	"github.com/gossiplab/gossiplab/internal/sim/calls"
)

// mass is a node's sum and weight in push-sum, both multiplied by 2^(500·scale). Lost calls keep shrinking
// them, and without the scale they would underflow to zero in a long run.
type mass struct {
	sum, weight float64
	scale       int
}

const rescale = 0x1p500

func (m mass) estimate() float64 { return m.sum / m.weight }

// unscaled returns the sum and the weight, which may round to zero.
func (m mass) unscaled() (sum, weight float64) {
	return math.Ldexp(m.sum, -500*m.scale), math.Ldexp(m.weight, -500*m.scale)
}

// Each product below is rounded by a conversion, so that no platform fuses it with a sum.

func (m *mass) halve() {
	m.sum, m.weight = float64(m.sum*0.5), float64(m.weight*0.5)
	if m.weight < 1/rescale {
		m.sum, m.weight, m.scale = float64(m.sum*rescale), float64(m.weight*rescale), m.scale+1
	}
}

func (m *mass) add(other mass) {
	if other.scale < m.scale {
		*m, other = other, *m
	}
	for ; other.scale > m.scale; other.scale-- {
		other.sum, other.weight = float64(other.sum/rescale), float64(other.weight/rescale)
	}
	m.sum, m.weight = m.sum+other.sum, m.weight+other.weight
}

// masses has the mass of every node. sent is scratch space for applyStep.
type masses struct{ of, sent []mass }

func newMasses(values []float64) *masses {
	m := &masses{of: make([]mass, len(values))}
	for v, value := range values {
		m.of[v] = mass{sum: value, weight: 1}
	}
	return m
}

// applyStep halves every caller, and adds the halves that arrive in the order of their senders.
func (m *masses) applyStep(step *calls.Step) {
	for _, v := range step.ByFlow[calls.None].Caller {
		m.of[v].halve()
	}
	arrived := step.ByFlow[calls.Push]
	m.sent = m.sent[:0]
	for _, v := range arrived.Caller {
		m.of[v].halve()
		m.sent = append(m.sent, m.of[v])
	}
	for i, u := range arrived.Callee {
		m.of[u].add(m.sent[i])
	}
}

// span is the lowest and the highest of some estimates.
type span struct{ low, high float64 }

var noSpan = span{math.Inf(1), math.Inf(-1)}

func (s span) with(estimate float64) span { return span{min(s.low, estimate), max(s.high, estimate)} }

func (s span) width() float64 { return max(0, s.high-s.low) }

func (m *masses) spanOf(nodes []int32) span {
	s := noSpan
	for _, v := range nodes {
		s = s.with(m.of[v].estimate())
	}
	return s
}
