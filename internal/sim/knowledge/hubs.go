package knowledge

import (
	"cmp"
	"slices"
)

// A hub is a place from which a broadcast reaches every target by the horizon.
// Every message that is at a hub is then complete, without being followed.

// tryHubs tests the places, drops the messages at those that are hubs, and returns
// how many were.
func (s *search) tryHubs(places []Place) int {
	places = slices.SortedFunc(slices.Values(places), byStep)
	blocks := slices.Collect(slices.Chunk(places, s.block))
	var hubs []Place
	s.eachBlock(len(blocks), func(f *flood, i int) {
		block, put := blocks[i], 0
		for step := block[0].Step; ; step++ {
			for ; put < len(block) && block[put].Step == step; put++ {
				f.put(block[put].Cell, put)
			}
			if step == s.horizon || put == len(block) && f.complete(s.targets) {
				break
			}
			f.advance(step + 1)
		}
		common, _ := f.everywhere(s.targets)

		s.mutex.Lock()
		defer s.mutex.Unlock()
		for bit, place := range block {
			if common.Has(bit) {
				hubs = append(hubs, place)
			}
		}
		s.report(len(s.pending))
	})
	held := s.h.HeldAt(hubs)
	s.drop(func(message int32) bool { return held[message] })
	return len(hubs)
}

// coverWithHubs decides as many messages as it can by hubs. A low bar gives late
// hubs, which hold many messages and may fail; a high bar gives early, safe ones.
// It lowers the bar while nearly all succeed, and later raises it for the rest.
func (s *search) coverWithHubs(bar float32) {
	const highest = 1e30          // long runs overflow the counts
	bar = min(bar, highest) / 2.5 // the slowest message seldom needs all its growth
	lowering := true
	for setbacks := 0; setbacks < 4 && s.worthShortcuts(); {
		forecasts, hubs := s.survey(bar)
		tried := make([]bool, len(hubs))
		for round := 0; ; round++ {
			wanted := s.mostWanted(forecasts, tried)
			batch := s.Threads * s.block
			if round > 0 {
				batch *= max(1, len(wanted)/batch/8)
			}
			places := make([]Place, min(batch, len(wanted)))
			for i := range places {
				places[i], tried[wanted[i]] = hubs[wanted[i]], true
			}
			before := len(s.pending)
			success := float64(s.tryHubs(places)) / float64(max(1, len(places)))
			gain := before - len(s.pending)
			if !s.worthShortcuts() {
				return
			}
			if lowering && success > 0.9 && len(wanted) > 4*batch {
				bar /= 1.4
				break
			}
			lowering = false
			if poor := gain < 2*batch; poor || success < 0.7 {
				if poor {
					setbacks++
				}
				bar *= 1.3
				break
			}
		}
	}
}

// mostWanted lists the untried hubs that two or more pending messages count on,
// those with most first.
func (s *search) mostWanted(forecasts []forecast, tried []bool) (hubs []int32) {
	votes := make([]int32, len(tried))
	for _, message := range s.pending {
		if hub := forecasts[message].hub; hub != noHub && !tried[hub] {
			if votes[hub]++; votes[hub] == 2 {
				hubs = append(hubs, hub)
			}
		}
	}
	slices.SortFunc(hubs, func(a, b int32) int { return cmp.Compare(votes[b], votes[a]) })
	return hubs
}
