package knowledge

import "slices"

// A hub is a place from which a broadcast reaches every target by the horizon.
// Every message that is at a hub is then complete, without being followed.

// tryHubs tests the places, drops the messages at those that are hubs, and returns
// how many were.
func (s *search) tryHubs(places []Place) int {
	slices.SortFunc(places, byStep)
	var hubs []Place
	s.probeAll(places, (*flood).spreadForward, s.targets, func(block []Place, found shortfall) {
		common := s.excused.excuse(found)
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

// followSlowest follows the messages that grow most slowly, which nearly always
// brings the horizon to its final value. It returns the least growth.
func (f *forecast) followSlowest() float32 {
	growth, slowness := f.survey(0), make([]float32, len(f.pending))
	slowest := f.pending[0]
	for i, message := range f.pending {
		if slowness[i] = 1 / growth[message]; growth[message] < growth[slowest] {
			slowest = message
		}
	}
	messages := highest(slowness, 0, f.batch())
	for k, i := range messages {
		messages[k] = f.pending[i]
	}
	surveyed := f.horizon
	if f.follow(f.take(messages), nil); f.horizon != surveyed {
		growth = f.survey(0)
	}
	return growth[slowest]
}

// coverWithHubs decides as many messages as it can by hubs. A low bar gives late hubs,
// which hold many messages and may miss targets; a high bar gives early, safe ones.
// The bar moves so that the misses cost a small share of the work.
func (f *forecast) coverWithHubs(bar float32) {
	bar /= 3 // the slowest message seldom needs all its growth
	f.survey(bar)
	count := f.batch()
	for setbacks := 0; setbacks < 3 && f.worthShortcuts(); {
		pending, excused := len(f.pending), len(f.excused.targets)
		places := f.mostWanted(count)
		failed := len(places) - f.tryHubs(places)
		gain := pending - len(f.pending)
		waste := float64(failed+len(f.excused.targets)-excused) / float64(max(1, len(places)))
		if gain < 2*count {
			setbacks++
		}
		count = f.batch()
		switch {
		case !f.worthShortcuts():
		case len(places) < count && failed < len(places)/4:
			return
		case waste > 0.7:
			bar *= 1.2
			f.survey(bar)
		case waste < 0.05 && gain > 4*len(places):
			bar /= 1.3
			f.survey(bar)
		default:
			// Choosing costs about as much as a block, so at this rate take enough for most of the rest.
			each := max(2, float64(gain)/float64(max(1, len(places))))
			count *= max(1, int(0.8*float64(len(f.pending))/each)/count)
		}
	}
}
