package knowledge

import "slices"

// excused are targets that hubs need not reach. The same few targets are the last to
// hear of most hubs, so without them hubs can be later and fewer. In return each is
// checked against all messages, by a block that runs backwards.
type excused struct {
	targets   []int32
	unchecked int
	// has is nil while no target may be excused.
	has bitSet
}

// excuse returns the bits of a block that reach all targets but the excused ones.
// It first excuses the targets of each bit that misses at most three.
func (e *excused) excuse(found shortfall) (common Row) {
	if e.has == nil {
		common = found.want
		for k := range found.rows {
			common.keep(&found.rows[k])
		}
		return common
	}
	var ones, twos, tooMany Row // a binary counter for each bit
	for k, v := range found.nodes {
		if e.has.count(v) != 0 {
			continue
		}
		for i, word := range &found.rows[k] {
			missing := found.want[i] &^ word
			tooMany[i] |= missing & ones[i] & twos[i]
			twos[i] ^= missing & ones[i]
			ones[i] ^= missing
		}
	}
	for i := range common {
		common[i] = found.want[i] &^ tooMany[i]
	}
	for k, v := range found.nodes {
		held := common
		if held.keep(&found.rows[k]); held != common && e.has.add(v) != 0 {
			e.targets, e.unchecked = append(e.targets, v), e.unchecked+1
		}
	}
	return common
}

// missingExcused returns those of the messages that miss an excused target by the horizon.
func (s *search) missingExcused(messages []int32) (missing []int32) {
	if len(messages) == 0 {
		return nil
	}
	s.probeAll(atStart(s.excused.targets), (*flood).spreadBackward, messages, func(block []Place, found shortfall) {
		missing = append(missing, found.nodes...)
		slices.Sort(missing)
		missing = slices.Compact(missing)
		s.excused.unchecked -= len(block)
		s.report(len(missing))
	})
	return missing
}

func atStart(nodes []int32) []Place {
	places := make([]Place, len(nodes))
	for i, v := range nodes {
		places[i].Cell = v
	}
	return places
}

// coverAndCheck decides all pending messages, most of them by hubs that may miss a few targets.
func (f *forecast) coverAndCheck(slowest float32) {
	covered := slices.Clone(f.pending)
	f.excused.has = newBitSet(f.h.n)
	f.coverWithHubs(slowest)
	f.tryHubs(atStart(f.pending))
	covered = without(covered, f.pending, f.h.n)
	f.follow(f.take(f.pending), nil)
	f.follow(f.missingExcused(covered), nil)
}
