package knowledge

import (
	"math"
	"math/bits"
	"slices"

	"github.com/gossiplab/gossiplab/internal/sim/bigarray"
)

// forecast counts chains of calls, to guess which messages are slow and which places
// are hubs. It only decides what is tried first, so it cannot change a result.
type forecast struct {
	*search
	chains carrier[float32]
	// choices carries ranks of hubs, in the same cells. A rank is a float with the node in its low bits.
	choices carrier[float32]
	// candidates lists, by step, the nodes whose growth reaches the bar for the last time then.
	candidates [][]int32
	stepOf     []int32
	// late has the chains after step lateStep, for the horizon lateFor. All surveys start there.
	late              []float32
	lateStep, lateFor int
}

func (s *search) newForecast() *forecast {
	h := s.h
	cells, sent := bigarray.Make[float32](h.cells), bigarray.Make[float32](h.n)
	return &forecast{
		search: s, stepOf: make([]int32, h.n),
		chains: carrier[float32]{h, cells, sent, add}, choices: carrier[float32]{h, cells, sent, raise},
	}
}

func add(dst []float32, to []int32, src []float32, from []int32) {
	from = from[:len(to)]
	for i, cell := range to {
		dst[cell] += src[from[i]]
	}
}

// raise keeps the higher rank. Positive floats are ordered as their bits are, which are quicker to compare.
func raise(dst []float32, to []int32, src []float32, from []int32) {
	from = from[:len(to)]
	for i, cell := range to {
		dst[cell] = math.Float32frombits(max(math.Float32bits(dst[cell]), math.Float32bits(src[from[i]])))
	}
}

// survey finds the candidates for a bar, and returns each message's growth, valid until
// the next use of f. The growth of a place is the number of its chains to the targets.
func (f *forecast) survey(bar float32) []float32 {
	f.surveyLateSteps()
	clear(f.stepOf)
	growth := f.chains.cells[:f.h.n]
	f.candidates = nil
	for step := f.lateStep; step > 0; step-- {
		var found []int32
		for v := 0; v < len(growth) && bar > 0; v++ {
			if growth[v] >= bar && f.stepOf[v] == 0 {
				f.stepOf[v], found = int32(step), append(found, int32(v))
			}
		}
		if f.candidates == nil && found != nil {
			f.candidates = make([][]int32, step+1)
		}
		if found != nil {
			f.candidates[step] = found
		}
		f.chains.retreat(step)
	}
	return growth
}

// surveyLateSteps goes back to where hubs can first be: each needs a chain to every target.
func (f *forecast) surveyLateSteps() {
	chains, least := f.chains.cells, float32(len(f.targets))
	if f.late != nil && f.lateFor == f.horizon {
		copy(chains, f.late)
		return
	}
	clear(chains)
	for _, v := range f.targets {
		chains[v] = 1
	}
	f.lateStep, f.lateFor = f.horizon, f.horizon
	for ; f.lateStep > 0 && !slices.ContainsFunc(chains, func(growth float32) bool { return growth >= least }); f.lateStep-- {
		f.chains.retreat(f.lateStep)
	}
	f.late = append(f.late[:0], chains...)
}

// mostWanted returns up to count candidates, each of them once. Every pending message votes
// for the fullest candidate that holds it, so no message counts for two of them.
func (f *forecast) mostWanted(count int) (places []Place) {
	node := uint32(1)<<bits.Len(uint(f.h.n)) - 1
	ranks, choice := f.rankCandidates(node), f.choices.cells
	clear(choice)
	for step := len(ranks) - 1; step > 0; step-- {
		for _, rank := range ranks[step] {
			choice[rank&node] = max(choice[rank&node], math.Float32frombits(rank))
		}
		f.choices.retreat(step)
	}
	votes := f.choices.sent
	clear(votes)
	for _, message := range f.pending {
		if choice[message] != 0 {
			votes[math.Float32bits(choice[message])&node]++
		}
	}
	for _, v := range highest(votes, 2, count) {
		places, f.stepOf[v] = append(places, Place{v, int(f.stepOf[v])}), 0
	}
	return places
}

// rankCandidates lists, by step, the untried candidates that hold several pending messages.
// Each is the bits of that number as a float, with the node in place of those in the mask.
func (f *forecast) rankCandidates(mask uint32) [][]uint32 {
	held, ranks := f.chains.cells, make([][]uint32, len(f.candidates))
	clear(held)
	for _, message := range f.pending {
		held[message] = 1
	}
	for step, nodes := range f.candidates {
		f.chains.advance(step)
		for _, v := range nodes {
			if held[v] >= 2 && f.stepOf[v] != 0 {
				ranks[step] = append(ranks[step], math.Float32bits(min(held[v], 1e9))&^mask|uint32(v))
			}
		}
	}
	return ranks
}

// highest returns the indexes of up to count of the highest scores that reach least.
// It takes scores within 6% of each other as equal.
func highest(scores []float32, least float32, count int) (indexes []int32) {
	level := func(score float32) uint32 { return math.Float32bits(score) >> 19 }
	var atLevel [1 << 13]int32
	for _, score := range scores {
		atLevel[level(score)]++
	}
	cut, room := level(float32(math.Inf(1))), int32(count)
	for ; cut > level(least) && atLevel[cut] < room; cut-- {
		room -= atLevel[cut]
	}
	for i, score := range scores {
		if level(score) == cut {
			room--
		}
		if level(score) > cut || level(score) == cut && room >= 0 {
			indexes = append(indexes, int32(i))
		}
	}
	return indexes
}
