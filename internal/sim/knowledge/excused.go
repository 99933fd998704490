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

// excuse takes the targets that lack some of a flood's bits, and returns those that
// count against them. It excuses those of each bit that misses at most three.
func (e *excused) excuse(f *flood, lacking []int32) []int32 {
	if e.has == nil {
		return lacking
	}
	lacking = slices.DeleteFunc(lacking, func(v int32) bool { return e.has.count(v) != 0 })
	var ones, twos, tooMany Row // a binary counter for each bit
	for _, v := range lacking {
		for i, word := range &f.cells[v] {
			missing := f.want[i] &^ word
			tooMany[i] |= missing & ones[i] & twos[i]
			twos[i] ^= missing & ones[i]
			ones[i] ^= missing
		}
	}
	return slices.DeleteFunc(lacking, func(v int32) bool {
		for i, word := range &f.cells[v] {
			if f.want[i]&^word&^tooMany[i] != 0 {
				e.has.add(v)
				e.targets, e.unchecked = append(e.targets, v), e.unchecked+1
				return true
			}
		}
		return false
	})
}

// missingExcused returns those of the messages that miss an excused target by the horizon.
func (s *search) missingExcused(messages []int32) (missing []int32) {
	blocks := slices.Collect(slices.Chunk(s.excused.targets, s.block))
	s.eachBlock(len(blocks), func(f *flood, i int) {
		f.putAll(blocks[i])
		for step := s.horizon; step > 0; step-- {
			f.retreat(step)
		}
		lacking := f.lacking(messages)

		s.mutex.Lock()
		defer s.mutex.Unlock()
		missing = append(missing, lacking...)
		slices.Sort(missing)
		missing = slices.Compact(missing)
		s.excused.unchecked -= len(blocks[i])
		s.report(len(missing))
	})
	return missing
}

// coverAndCheck decides all pending messages, most of them by hubs that may miss a few targets.
func (f *forecast) coverAndCheck(slowest float32) {
	covered := slices.Clone(f.pending)
	f.excused.has = newBitSet(f.h.n)
	f.coverWithHubs(slowest)
	covered = without(covered, f.pending, f.h.n)
	f.follow(f.take(f.pending), nil)
	f.follow(f.missingExcused(covered), nil)
}
