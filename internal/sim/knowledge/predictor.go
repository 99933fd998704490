package knowledge

import (
	"math"
	"math/bits"
	"slices"

	"github.com/gossiplab/gossiplab/internal/sim/bigarray"
)

// predictor guesses which messages are slow and which places are hubs. A chain is a sequence of calls along
// which a message could travel. A place with many chains to the targets probably reaches them all, and
// counting chains takes only one pass over the calls. The guesses decide only what is tried first, so they
// cannot change a result.
type predictor struct {
	*search
	// chains counts chains of calls for each cell, which is a node, a walk or a pile (see History).
	chains propagator[float32]
	// choices propagates the ranks of candidates, and shares its memory with chains. A rank is a float32 with
	// the candidate's node in its low bits.
	choices propagator[float32]
	// candidates lists the possible hubs by step. A node is listed under the last step after which its chain
	// count reaches the threshold.
	candidates [][]int32
	// stepOf has that step for each node, or 0 if the node is no candidate or has been tried.
	stepOf []int32
	// lateChains caches the chain counts after step lateStep, for the horizon lateHorizon.
	lateChains            []float32
	lateStep, lateHorizon int
}

func (s *search) newPredictor() *predictor {
	h := s.h
	cells, sent := bigarray.Make[float32](h.cells), bigarray.Make[float32](h.n)
	return &predictor{
		search: s, stepOf: make([]int32, h.n),
		chains: propagator[float32]{h, cells, sent, mergeSum}, choices: propagator[float32]{h, cells, sent, mergeMax},
	}
}

func mergeSum(dst []float32, to []int32, src []float32, from []int32) {
	from = from[:len(to)]
	for i, cell := range to {
		dst[cell] += src[from[i]]
	}
}

// mergeMax keeps the higher rank. Positive floats are ordered as their bits are, which are quicker to compare.
func mergeMax(dst []float32, to []int32, src []float32, from []int32) {
	from = from[:len(to)]
	for i, cell := range to {
		dst[cell] = math.Float32frombits(max(math.Float32bits(dst[cell]), math.Float32bits(src[from[i]])))
	}
}

// countChains returns the number of chains from each message to the targets. The result is valid until the
// next use of p. If the threshold is positive, it also finds the candidates that reach it.
func (p *predictor) countChains(threshold float32) []float32 {
	p.countLateChains()
	clear(p.stepOf)
	chainCounts := p.chains.cells[:p.h.n]
	p.candidates = nil
	for step := p.lateStep; step > 0; step-- {
		var found []int32
		for v := 0; v < len(chainCounts) && threshold > 0; v++ {
			if chainCounts[v] >= threshold && p.stepOf[v] == 0 {
				p.stepOf[v] = int32(step)
				found = append(found, int32(v))
			}
		}
		if p.candidates == nil && found != nil {
			p.candidates = make([][]int32, step+1)
		}
		if found != nil {
			p.candidates[step] = found
		}
		p.chains.stepBackward(step)
	}
	return chainCounts
}

// countLateChains counts backwards from the horizon to the last step that can have a hub, which needs at least
// one chain per target. The result does not depend on the threshold, so it is cached.
func (p *predictor) countLateChains() {
	chains, minimum := p.chains.cells, float32(len(p.targets))
	if p.lateChains != nil && p.lateHorizon == p.horizon {
		copy(chains, p.lateChains)
		return
	}
	clear(chains)
	for _, v := range p.targets {
		chains[v] = 1
	}
	p.lateStep, p.lateHorizon = p.horizon, p.horizon
	couldBeHub := func(count float32) bool { return count >= minimum }
	for ; p.lateStep > 0 && !slices.ContainsFunc(chains, couldBeHub); p.lateStep-- {
		p.chains.stepBackward(p.lateStep)
	}
	p.lateChains = append(p.lateChains[:0], chains...)
}

// bestCandidates returns up to count candidates, and marks them as tried. Each pending message votes for one
// candidate, the one with the most messages among those that hold it. The candidates with the most votes win.
func (p *predictor) bestCandidates(count int) (places []Place) {
	nodeMask := uint32(1)<<bits.Len(uint(p.h.n)) - 1
	ranks, choice := p.rankCandidates(nodeMask), p.choices.cells
	clear(choice)
	for step := len(ranks) - 1; step > 0; step-- {
		for _, rank := range ranks[step] {
			choice[rank&nodeMask] = max(choice[rank&nodeMask], math.Float32frombits(rank))
		}
		p.choices.stepBackward(step)
	}
	votes := p.choices.sent
	clear(votes)
	for _, message := range p.pending {
		if choice[message] != 0 {
			votes[math.Float32bits(choice[message])&nodeMask]++
		}
	}
	for _, v := range topIndexes(votes, 2, count) {
		places = append(places, Place{v, int(p.stepOf[v])})
		p.stepOf[v] = 0
	}
	return places
}

// rankCandidates returns, by step, a rank for each untried candidate that holds several pending messages. A
// rank is the estimated number of those messages as the bits of a float32, with the bits in mask replaced by
// the node.
func (p *predictor) rankCandidates(mask uint32) [][]uint32 {
	held, ranks := p.chains.cells, make([][]uint32, len(p.candidates))
	clear(held)
	for _, message := range p.pending {
		held[message] = 1
	}
	for step, nodes := range p.candidates {
		p.chains.stepForward(step)
		for _, v := range nodes {
			if held[v] >= 2 && p.stepOf[v] != 0 {
				ranks[step] = append(ranks[step], math.Float32bits(min(held[v], 1e9))&^mask|uint32(v))
			}
		}
	}
	return ranks
}

// topIndexes returns the indexes of up to count of the highest scores that reach the minimum. It sorts the
// scores into buckets, so scores within 6% of each other count as equal.
func topIndexes(scores []float32, minimum float32, count int) (indexes []int32) {
	level := func(score float32) uint32 { return math.Float32bits(score) >> 19 }
	var atLevel [1 << 13]int32
	for _, score := range scores {
		atLevel[level(score)]++
	}
	cutoff, remaining := level(float32(math.Inf(1))), int32(count)
	for ; cutoff > level(minimum) && atLevel[cutoff] < remaining; cutoff-- {
		remaining -= atLevel[cutoff]
	}
	for i, score := range scores {
		if level(score) == cutoff {
			remaining--
		}
		if level(score) > cutoff || level(score) == cutoff && remaining >= 0 {
			indexes = append(indexes, int32(i))
		}
	}
	return indexes
}
